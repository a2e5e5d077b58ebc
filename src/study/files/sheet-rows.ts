import { membership } from "../../core/agent-lists.js";
import { demand } from "../../core/options.js";
import { grouped } from "../../core/text.js";
import { toCell } from "../../tables/cells.js";
import type { Cell } from "../../tables/csv-text.js";
import { briefsOf } from "../briefs.js";
import { kindIn } from "../method.js";
import type { AnyGame } from "../method-types.js";
import type { StudyView } from "../study.js";
import { sheetMark } from "./sheet-mark.js";

/** What a round's sheet holds besides its terms. */
export interface SheetOptions {
  /** Whether to add the brief of each agent whose answer is needed. */
  readonly briefs?: boolean;
  /** In a game of offers: write a row for each `agent` and each one that it is `offered`, for a database to load. */
  readonly pairs?: boolean;
}

const MOST_PAIRS = 20_000_000;

/** A round as one table, with a row for each agent. Each row stands by itself, so the rows may be sorted freely. */
export function* sheetRows(
  study: StudyView<AnyGame>,
  round: number,
  { briefs, pairs }: SheetOptions = {},
): Generator<Cell[]> {
  const { plan } = study.run;
  const { game, reads } = study.run.askedIn(round);

  const nameCell = (agent: number): string => toCell(plan.roster.name(agent));
  const kind = kindIn(plan.method, game);
  const mark = sheetMark(plan.method, round, game);
  if (pairs) {
    demand(kind.lists !== undefined, "--pairs is for games of offers. This round has no lists.");
    demand(!briefs, "A sheet of pairs has no room for briefs. Use --brief-folder beside it.");
    let rows = 0;
    for (const { others } of kind.lists(game)) {
      rows += others.length;
      demand(
        rows <= MOST_PAIRS,
        `This round has over ${grouped(MOST_PAIRS)} pairs. Leave out --pairs, or start a study with --neighbours or --list-size.`,
      );
    }
    yield ["agent", "offered", "sheet"];
    for (const { agent, others } of kind.lists(game))
      for (const other of others) yield [nameCell(agent), nameCell(other), mark];
    return;
  }
  const { listSize, neighbours } = plan.options;
  const terms = kind.columns(game, nameCell, (listSize ?? neighbours) !== undefined);
  const isNeeded = membership(reads, game.agents);
  const briefOf = briefs ? briefsOf(plan, round, game) : undefined;
  yield [
    "agent",
    ...terms.header,
    "needed",
    ...(briefOf ? ["brief"] : []),
    "sheet",
    plan.method.describe.answers.column,
  ];
  for (let agent = 0; agent < game.agents; agent++) {
    const brief = briefOf ? [isNeeded[agent] ? briefOf(agent).text : ""] : [];
    yield [nameCell(agent), ...terms.of(agent), isNeeded[agent] ? "yes" : "no", ...brief, mark, ""];
  }
}

/** A round as the protocol's message. */
export function wireRound(study: StudyView<AnyGame>, round: number, { briefs }: SheetOptions = {}): { round: number } {
  const { game } = study.run.askedIn(round);
  const message = { type: "round", round, game: kindIn(study.run.plan.method, game).toWire(game) };
  if (!briefs) return message;
  return Object.assign(message, {
    briefs: study.briefs(round).map(({ index, text, twin }) => ({ agent: index, text, twin })),
  });
}

import { realpathSync } from "node:fs";
import { membership } from "../../core/agent-lists.js";
import { demand } from "../../core/errors.js";
import type { BaseGame } from "../../core/kind.js";
import { type OptionsOf, toggle } from "../../core/options.js";
import { grouped, quoted } from "../../core/text.js";
import { fileError } from "../../disk/system-error.js";
import { type Cell, toCell } from "../../tables/cells.js";
import { briefsOf } from "../briefs.js";
import { kindIn, type Method } from "../method.js";
import type { AnyGame } from "../method-types.js";
import { optionsOf } from "../plan.js";
import { digestOf } from "../store/blobs.js";
import type { StudyView } from "../study.js";

export const SHEET_OPTIONS = {
  briefs: toggle("add each needed agent's round in words"),
  pairs: {
    ...toggle("write a row for each agent and each one that it is offered, for a database to load"),
    conflicts: ["json", "briefs"],
  },
};

/** What a round's sheet holds besides its terms. */
export interface SheetOptions extends OptionsOf<typeof SHEET_OPTIONS> {}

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

// Every row of a round sheet carries a mark of its round and game, so that it cannot be recorded for another.

export function sheetMark(method: Method, round: number, game: BaseGame): string {
  return `round-${round}-${digestOf(method, game).slice(0, 6)}`;
}

/** Refuses a row whose `sheet` cell holds another mark than this round's. */
export function checkSheetMark(path: string, line: number, sheet: string | undefined, mark: string): void {
  if (sheet === undefined || sheet === mark || !/^round-\d+-[0-9a-f]{6}$/.test(sheet)) return;
  const cause = "It is for another round, another study, or answers that were since undone.";
  throw fileError(path, line, `this is the sheet ${quoted(sheet)}, but this round's is ${quoted(mark)}. ${cause}`);
}

/** What tells a study's outputs from another's. Two folders are two studies, even with the same options. */
export function identityOf(study: StudyView<AnyGame>): string {
  const plan = study.run.firstPlan;
  if ("folder" in study) return `study ${realpathSync(String(study.folder))} ${plan.setting.seed}`;
  return JSON.stringify([optionsOf(plan), plan.roster.names ?? plan.roster.size]);
}

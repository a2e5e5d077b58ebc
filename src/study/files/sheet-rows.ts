import { membership } from "../../core/agent-lists.js";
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
}

/** A round as one table, with a row for each agent. Each row stands by itself, so the rows may be sorted freely. */
export function* sheetRows(study: StudyView<AnyGame>, round: number, { briefs }: SheetOptions = {}): Generator<Cell[]> {
  const { plan } = study.run;
  const { game, reads } = study.run.questionOf(round);

  const nameCell = (agent: number): string => toCell(plan.roster.name(agent));
  const terms = kindIn(study.run.plan.method, game).columns(game, nameCell);
  const isNeeded = membership(reads, game.agents);
  const mark = sheetMark(plan.method, round, game);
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
  const { game } = study.run.questionOf(round);
  const message = { type: "round", round, game: kindIn(study.run.plan.method, game).toWire(game) };
  if (!briefs) return message;
  return Object.assign(message, {
    briefs: study.briefs(round).map(({ index, text, twin }) => ({ agent: index, text, twin })),
  });
}

import type { AnyGame } from "../games/game.js";
import { kindOf, roundMessage } from "../games/kinds.js";
import { membership } from "../model/agent-lists.js";
import { demand } from "../model/options.js";
import { briefsOf } from "../study/briefs.js";
import type { StudyView } from "../study/study.js";
import { toCell } from "../tables/cells.js";
import type { Cell } from "../tables/csv-text.js";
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
  demand(
    !plan.setting.twins || !study.briefs(round).some(({ twin }) => twin),
    "This round asks twins, which a sheet cannot say. Go on with run, or write the round as JSON.",
  );
  const nameCell = (agent: number): string => toCell(plan.roster.name(agent));
  const terms = kindOf(game).columns(game, nameCell);
  const isNeeded = membership(reads, game.agents);
  const mark = sheetMark(round, game);
  const briefOf = briefs ? briefsOf(plan, round, game) : undefined;
  yield ["agent", ...terms.header, "needed", ...(briefOf ? ["brief"] : []), "sheet", terms.answer ?? "deviated"];
  for (let agent = 0; agent < game.agents; agent++) {
    const brief = briefOf ? [isNeeded[agent] ? briefOf(agent).text : ""] : [];
    yield [nameCell(agent), ...terms.of(agent), isNeeded[agent] ? "yes" : "no", ...brief, mark, ""];
  }
}

/** A round as the protocol's message. */
export function wireRound(study: StudyView<AnyGame>, round: number, { briefs }: SheetOptions = {}): { round: number } {
  const message = roundMessage(round, study.run.questionOf(round).game);
  if (!briefs) return message;
  return Object.assign(message, {
    briefs: study.briefs(round).map(({ index, text, twin }) => ({ agent: index, text, twin })),
  });
}

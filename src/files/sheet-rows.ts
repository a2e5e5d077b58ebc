/** A round as one table, with a row for each agent. Each row stands by itself, so the rows may be sorted freely. */

import type { Cell } from "../games/kind.js";
import { kindOf } from "../games/kinds.js";
import { membership } from "../model/agent-lists.js";
import type { Roster } from "../model/roster.js";
import type { Round } from "../study/study.js";
import { toCell } from "../tables/cells.js";
import { sheetMark } from "./sheet-mark.js";

export function* sheetRows({ round, game, needs }: Round, roster: Roster): Generator<Cell[]> {
  const nameCell = (agent: number): string => toCell(roster.name(agent));
  const terms = kindOf(game).columns(game, nameCell);
  const isNeeded = membership(needs, game.agents);
  const mark = sheetMark(round, game);
  yield ["agent", ...terms.header, "needed", "sheet", "deviated"];
  for (let agent = 0; agent < game.agents; agent++) {
    yield [nameCell(agent), ...terms.of(agent), isNeeded[agent] ? "yes" : "no", mark, ""];
  }
}

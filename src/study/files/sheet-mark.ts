/** Every row of a round sheet carries a mark of its round and game, so that it cannot be recorded for another. */

import type { BaseGame } from "../../core/kind.js";
import { quoted } from "../../core/text.js";
import { fileError } from "../../disk/system-error.js";
import type { Method } from "../method.js";
import { digestOf } from "../store/digest.js";

export function sheetMark(method: Method, round: number, game: BaseGame): string {
  return `round-${round}-${digestOf(method, game).slice(0, 6)}`;
}

/** Refuses a row whose `sheet` cell holds another mark than this round's. */
export function checkSheetMark(path: string, line: number, sheet: string | undefined, mark: string): void {
  if (sheet === undefined || sheet === mark || !/^round-\d+-[0-9a-f]{6}$/.test(sheet)) return;
  const cause = "It is for another round, another study, or answers that were since undone.";
  throw fileError(path, line, `this is the sheet ${quoted(sheet)}, but this round's is ${quoted(mark)}. ${cause}`);
}

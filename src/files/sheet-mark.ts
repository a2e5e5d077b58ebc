/** Every row of a round sheet carries a mark of its round and game, so that it cannot be recorded for another. */

import { digestOf } from "../disk/digest.js";
import type { AnyGame } from "../games/game.js";

export function sheetMark(round: number, game: AnyGame): string {
  return `round-${round}-${digestOf(game).slice(0, 6)}`;
}

export function isSheetMark(text: string): boolean {
  return /^round-\d+-[0-9a-f]{6}$/.test(text);
}

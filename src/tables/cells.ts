/** How a name is written in a sheet, so that a spreadsheet does not run it and a terminal does not obey it. */

import { printable } from "../model/text.js";

/** A spreadsheet takes text that starts this way for a formula. Apostrophes are included so that adding one can be undone. */
const FORMULA = /^'*[=+\-@＝＋－＠]/;

/** No two names give the same cell. */
export function toCell(name: string): string {
  const text = printable(name.replace(/\\(?=u[0-9a-f]{4})/g, "\\u005c"), "\n\t");
  return FORMULA.test(text) ? `'${text}` : text;
}

export function fromCell(cell: string): string {
  const text = cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  return text.replace(/\\u([0-9a-f]{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export const AS_TEXT = "Format the column as text, and enter the names again.";

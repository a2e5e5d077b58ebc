/** Names and spreadsheets: how a name is written so that nothing runs it, and how to tell that one has changed it. */

import { stringify } from "csv-stringify/sync";
import { plainNumber, printable, quoted } from "../core/text.js";

/** A spreadsheet takes text that starts this way for a formula. Apostrophes are included so that adding one can be undone. */
const FORMULA = /^'*[=+\-@＝＋－＠]/;

/** No two names give the same cell. */
export function toCell(name: string): string {
  const text = printable(name.replace(/\\(?=u[0-9a-f]{4})/g, "\\u005c"), "\n\t");
  return FORMULA.test(text) ? `'${text}` : text;
}

export function fromCell(cell: string): string {
  const text = cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
  // A long log comes through here twice a row, and hardly any cell holds an escape.
  if (text.length < 6 || !text.includes("\\u")) return text;
  return text.replace(/\\u([0-9a-f]{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

export const AS_TEXT = "Format the column as text, and enter the names again.";

const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
const DATE = new RegExp(`^(\\d\\d?[- ]${MONTH}(-\\d{2,4})?|${MONTH}-\\d\\d|\\d{1,4}([/.-])\\d\\d?\\5\\d{2,4})$`, "i");
const BECOMES_DATE = new RegExp(
  `^(\\d{1,4}[/-]\\d\\d?|\\d\\d?:\\d\\d|(${MONTH}|march|april|june|july|sept)[- ]?\\d\\d?)$`,
  "i",
);

/** How databases and data tools write a missing value as text. */
export function isNull(text: string): boolean {
  const first = text.charCodeAt(0);
  // Every row of a long log comes through here, and most ids start otherwise.
  if (text.length > 9 || (first > 47 && first < 58) || (first > 96 && first < 110)) return false;
  // Only pandas' own spelling of NaT counts, since "nat" is a real bidder.
  return text === "NaT" || /^([(<[]?(null|none|nil|n\/?a|nan)[)>\]]?|-nan|undefined|\\{1,2}N|ᴺᵁᴸᴸ)$/i.test(text);
}

export function isErrorValue(text: string): boolean {
  return /^(#(N\/A|NV|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG)!|NAME\?|#{3,})|Err:\d{3})$/.test(text);
}

/** If the name is what a spreadsheet leaves of a long id or of a failed formula, a sentence that says so. */
export function nameDamage(name: string, allowErrors = false): string | undefined {
  if (name[0] === "#" || name[0] === "E") {
    if (allowErrors || !isErrorValue(name)) return undefined;
    return `${quoted(name)} is a spreadsheet's error, not a name. Mend the formula, or remove this row.`;
  }
  if (!/^\d([.,]\d+)?E\+\d{2,3}$/i.test(name)) return undefined;
  return `${quoted(name)} looks like a long id that a spreadsheet or another tool has turned into a number, losing digits. ${AS_TEXT}`;
}

export function isDateLike(name: string): boolean {
  return name.length <= 11 && DATE.test(name);
}

/** Whether a spreadsheet that opens a CSV file would make a date or another number of this name. */
export function spreadsheetChanges(name: string): boolean {
  const isNumber = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(name);
  return isNumber ? String(Number(name)) !== name || name.length > 11 : isDateLike(name) || BECOMES_DATE.test(name);
}

/** The commonest cell of a long log, and one that needs no closer look. */
export function isDigits(text: string): boolean {
  for (let index = 0; index < text.length; index++) if ((text.charCodeAt(index) - 48) >>> 0 > 9) return false;
  return text.length > 0;
}

export type Cell = string | number;

const BATCH = 5_000;

/** Rows as text, a batch at a time. Any usual delimiter is quoted, as a spreadsheet may be set to split on another. */
export function* csvText(rows: Iterable<readonly Cell[]>, delimiter = ","): Generator<string> {
  const options = { delimiter, quoted_match: /[,;\t]/, cast: { number: plainNumber } };
  let batch: (readonly Cell[])[] = [];
  for (const row of rows) {
    if (batch.push(row) < BATCH) continue;
    yield stringify(batch, options);
    batch = [];
  }
  yield stringify(batch, options);
}

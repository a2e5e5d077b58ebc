/** Small pieces of wording, and the escapes that keep a user's text from acting on a terminal. */

/** Control characters, line separators, direction overrides, and code points that XML cannot hold. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The text with each unprintable character spelled out, as in `\u001b`, but for those in `keep`. */
export function printable(text: string, keep = ""): string {
  return text.replace(UNPRINTABLE, (character) => (keep.includes(character) ? character : escaped(character)));
}

/** A user's text inside a message: quoted, printable and of modest length. */
export function quoted(text: string): string {
  return `"${printable(text.length > 80 ? `${text.slice(0, 77)}...` : text)}"`;
}

/** `1234567` as `1,234,567`. Loading `Intl` for this would slow every command's start. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(12))}%`;
}

/** The first `most` items, and how many of `total` are left out. */
export function listed(items: readonly string[], most: number, total: number = items.length): string {
  const shown = items.slice(0, most);
  return shown.join(", ") + (total > shown.length ? ` and ${grouped(total - shown.length)} more` : "");
}

/** An amount without the last digits that binary arithmetic leaves. */
export function cleanNumber(value: number): number {
  return Number(value.toPrecision(15));
}

/** A clean amount in plain digits, with no exponent. */
export function plainNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  const text = String(cleanNumber(value));
  const [digits, exponent] = text.split("e");
  if (exponent === undefined || Number(exponent) > 0) return text;
  return `${value < 0 ? "-" : ""}0.${"0".repeat(-Number(exponent) - 1)}${digits.replace(/[-.]/g, "")}`;
}

/** A rough count, to two digits. */
export function about(count: number): string {
  return grouped(Math.round(Number(count.toPrecision(2))));
}

/** The value of a JSON text, or undefined if it is none. */
export function parsed(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

/** A table's rows as indented lines, with the cells to the right in the columns that hold figures. */
export function aligned(table: readonly string[][], hasFigures = (column: number): boolean => column > 0): string[] {
  const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const align = (cell: string, column: number): string =>
    hasFigures(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return table.map((cells) => `  ${cells.map(align).join("  ")}`.trimEnd());
}

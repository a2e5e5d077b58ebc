/** Finding a table's header among its first rows. */

import { fileError } from "../disk/system-error.js";
import { cleanName } from "../model/roster.js";
import { listed, quoted } from "../model/text.js";

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Wanted {
  /** The headers that must be there. The first is the agent's. */
  readonly columns: readonly string[];
  /** For each column, the flag that names another header. */
  readonly flags: readonly string[];
  /** Whether a list of names with no header will do. */
  readonly bareList: boolean;
}

/** A table ready to be read. */
export interface Rows {
  /** Undefined for a bare list. */
  readonly header: Row | undefined;
  /** The first rows that hold text. */
  readonly sample: readonly Row[];
  /** Visits the rows after the header. */
  forEach(visit: (cells: readonly string[], line: number) => void): Promise<void>;
}

/** How far down the header is looked for. */
export const SAMPLE_ROWS = 200;

export function headerKey(text: string): string {
  return cleanName(text).toLowerCase();
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

export function filledCells(row: Row): number {
  return row.cells.filter((cell) => cell.trim() !== "").length;
}

function has(row: Row, column: string): boolean {
  return row.cells.some((cell) => headerKey(cell) === headerKey(column));
}

export function findHeader(sample: readonly Row[], wanted: Wanted): Row | undefined {
  return sample.find((row) => wanted.columns.every((column) => has(row, column)));
}

/** The rows above the header. In a single column they could as well be names, so there they must look like a title. */
export function titleAbove(name: string, sample: readonly Row[], header: Row): Row[] {
  const above = sample.filter((row) => row.line < header.line);
  const isSetOff = (above.at(-1)?.line ?? 0) < header.line - 1;
  const isProse = above.every((row) => /\S\s+\S/.test(row.cells.join(" ")));
  if (filledCells(header) > 1 || above.length <= 1 || isSetOff || (isProse && above.length <= 5)) return above;
  throw fileError(
    name,
    header.line,
    `${quoted(header.cells.join("").trim())} could be the header or an agent's name. Put the header on the first line.`,
  );
}

/** `samples` are the ways in which the file's first rows can be read. */
export function missingHeader(name: string, samples: readonly (readonly Row[])[], wanted: Wanted): Error {
  const score = (row: Row): number =>
    1000 * wanted.columns.filter((column) => has(row, column)).length + filledCells(row);
  const [likeliest] = samples.flatMap((sample) => sample.slice(0, 10)).sort((a, b) => score(b) - score(a));
  if (!likeliest)
    return fileError(name, undefined, `it is empty. It needs the header ${wanted.columns.map(quoted).join(", ")}.`);
  const missing = wanted.columns.findIndex((column) => !has(likeliest, column));
  const found = listed(likeliest.cells.filter((cell) => cell.trim() !== "").map(quoted), 8);
  return fileError(
    name,
    likeliest.line,
    `there is no column ${quoted(wanted.columns[missing])}; this row has ${found}. Add that header, or name another with ${wanted.flags[missing]}.`,
  );
}

/** What the table reader is asked for, and what each format gives it. */

import { MAX_NAME_LENGTH } from "../core/limits.js";
import { grouped } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import type { ReadOptions } from "./options.js";

export interface Column {
  readonly header: string;
  /** The flag that names another header. */
  readonly flag?: string;
  readonly isOptional?: boolean;
  /** Whether it holds names, which are refused when a spreadsheet has visibly changed them. */
  readonly holdsNames?: boolean;
  /** What other files call it, the likeliest first. It is only ever offered as a hint. */
  readonly alike?: readonly RegExp[];
}

/** Which rows below the header are data. Exports add titles, totals, row counts and footers. */
export type RowPolicy =
  /** Each row is an agent that nobody has named yet, so one is skipped only on evidence. */
  | { readonly rows: "new-names" }
  /** The row of a known name is always data. With `refuseHidden`, hidden rows are refused for that reason. */
  | { readonly rows: "known-names"; readonly isKnown: (name: string) => boolean; readonly refuseHidden?: string }
  /** Rows are events, and one that looks like a total or a remark is skipped. */
  | { readonly rows: "events" };

/** All that the reader has to tell, in the order that it happens. */
export type TableNote =
  /** Something was assumed, or may make the table's result wrong. */
  | { readonly about: "assumption" | "warning"; readonly text: string }
  /** Rows were skipped: how many and why, or those same rows in a sentence. */
  | { readonly about: "skipped-rows"; readonly cause: string; readonly rows: number }
  | { readonly about: "skipped"; readonly text: string }
  /** The same, for records of another kind, which are ordinary in a log. */
  | { readonly about: "skipped-records"; readonly text: string }
  | { readonly about: "skipped-file"; readonly name: string; readonly cause: string }
  /** A file begins; and its rows are about to be visited, with each column's place in `indices`, or -1. */
  | { readonly about: "file"; readonly name: string }
  | { readonly about: "table"; readonly rows: Rows; readonly indices: readonly number[] }
  | { readonly about: "progress"; readonly share: number };

export interface TableRequest extends ReadOptions {
  readonly columns: readonly Column[];
  readonly policy: RowPolicy;
  /** Whether a list with no header will do for the first column. */
  readonly bareList?: boolean;
  readonly limits?: { readonly rows: number; readonly noun: string; readonly bytes: number };
  /** For a JSON record in a form that it knows, it gives the rows, with a value for each column, or else why it has none. */
  readonly unnest?: (record: Record<string, unknown>) => unknown[][] | string | undefined;
  /** For a long table, it may take plain lines of text straight, with no cells made of them. */
  readonly shortcut?: (layout: LineLayout) => TakeLine | undefined;
  /** By default `inSentences`. */
  readonly listen?: (note: TableNote) => void;
}

/** How many cells a line has, what splits them, and each column's place among them, or -1. */
export interface LineLayout {
  readonly width: number;
  readonly delimiter: string;
  readonly indices: readonly number[];
}

/** Takes the line `[from, to)` of the text, which has no quotes, if it is surely data. Otherwise it is read as any other. */
export type TakeLine = (text: string, from: number, to: number, line: number) => boolean;

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export type Visit = (cells: readonly string[], line: number) => void;

/** A table ready to be read. */
export interface Rows {
  /** Undefined for a bare list. */
  readonly header: Row | undefined;
  /** The first rows that hold text. */
  readonly sample: readonly Row[];
  /** Whether the format has real numbers, so that a point is always a decimal point. */
  readonly hasNumbers?: boolean;
  /** Of a text table. */
  readonly delimiter?: string;
  /** Whether the format names its fields. Its rows then have just the columns asked for, and no titles or totals. */
  readonly isRecords?: boolean;
  /** Why a cell cannot be used, where its text does not show that. */
  fault?(line: number, index: number, holdsNames: boolean): string | undefined;
  /** Visits the rows after the header. */
  forEach(visit: Visit, takeLine?: TakeLine): Promise<void>;
}

/** How far down the header is looked for. */
export const SAMPLE_ROWS = 200;
export const MAX_ROW_LENGTH = 1_000_000;

export function tellNote(request: TableRequest, note: TableNote): void {
  if (request.listen) request.listen(note);
  else inSentences(request, note);
}

/** Gives `onNote` the notes that a user should read. Without it, a skipped row still gets a warning on the console. */
export function inSentences({ onNote }: ReadOptions, note: TableNote): void {
  if (note.about === "skipped-file") onNote?.(located(note.name, undefined, `passed over, as it is ${note.cause}.`));
  else if ("text" in note && onNote) onNote(note.text);
  else if (note.about === "skipped" || note.about === "skipped-records") console.warn(`cahoots: ${note.text}`);
}

export function passRow(request: TableRequest, name: string, line: number, cause: string, sentence: string): void {
  tellNote(request, { about: "skipped-rows", cause, rows: 1 });
  tellNote(request, { about: "skipped", text: located(name, line, `${sentence}, so it is passed over.`) });
}

/** A log may be read while it is being written. */
export function passHalfLine(request: TableRequest, name: string, line: number): void {
  passRow(request, name, line, "a half-written last line", "this last line is only half written");
}

export function isKnownName({ policy }: TableRequest, name: string): boolean {
  return policy.rows === "known-names" && policy.isKnown(name);
}

export function isBlank(cells: readonly string[]): boolean {
  for (let index = 0; index < cells.length; index++) if (cells[index].trim() !== "") return false;
  return true;
}

export function filled(cells: readonly string[]): string[] {
  return cells.map((cell) => cell.trim()).filter((cell) => cell !== "");
}

export function rowTooLong(name: string, line: number, orElse = ""): Error {
  const limits = `A name has a limit of ${grouped(MAX_NAME_LENGTH)} characters, and a row of 1 MB`;
  return fileError(name, line, `this row is too long${orElse}. ${limits}.`);
}

export function checkRowCount(name: string, rows: number, limit: { rows: number; noun: string }): void {
  if (rows <= limit.rows) return;
  throw fileError(name, undefined, `it has more rows than the limit of ${grouped(limit.rows)} ${limit.noun}.`);
}

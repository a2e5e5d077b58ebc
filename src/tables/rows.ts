/** What the table reader is asked for, and what each format gives it. */

import { fileError } from "../disk/system-error.js";
import { MAX_NAME_LENGTH } from "../model/limits.js";
import { grouped } from "../model/text.js";

export interface EncodingOptions {
  /** The encoding of a text file with no byte order mark, such as `windows-1250`. By default UTF-8, or windows-1252. */
  readonly encoding?: string;
  /** Told of whatever was passed over or assumed, such as a title or a row of totals. */
  readonly onNote?: (note: string) => void;
}

export interface ReadOptions extends EncodingOptions {
  /** Which sheet of a workbook. By default, the one that has the headers. */
  readonly sheet?: string;
  /** Take every row below the header as it stands, even one such as `Total`, and every group, even `NA`. */
  readonly literal?: boolean;
}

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

export interface TableRequest extends ReadOptions {
  readonly columns: readonly Column[];
  /** Whether a list with no header will do for the first column. */
  readonly bareList?: boolean;
  /** Whether the caller knows this name, so that its row is no header, total or footer. */
  readonly isKnown?: (name: string) => boolean;
  /** Why hidden rows are refused. Without it they are read, with a note. */
  readonly refuseHidden?: string;
  readonly limits?: { readonly rows: number; readonly noun: string; readonly bytes: number };
  /** For a JSON record in a form that it knows, it gives the rows, with a value for each column, or else why it has none. */
  readonly unnest?: (record: Record<string, unknown>) => unknown[][] | string | undefined;
  /** Told of each file of the table before its rows, and of each that is no part of it. */
  readonly onFile?: (name: string) => void;
  readonly onPassedFile?: (name: string, cause: string) => void;
  /** Told of rows that are not visited, by their cause. Without this or `onNote`, those get a warning on the console. */
  readonly onPassed?: (cause: string, rows: number) => void;
  /** Told of what may make the table's result wrong. */
  readonly onWarning?: (warning: string) => void;
  /** Sees the table before its rows are visited. `indices` has each column's place, or -1. */
  readonly onTable?: (rows: Rows, indices: readonly number[]) => void;
  readonly onProgress?: (share: number) => void;
}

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
  readonly isAscii?: boolean;
  /** Whether the format names its fields. Its rows then have just the columns asked for, and no titles or totals. */
  readonly isRecords?: boolean;
  /** Why a cell cannot be used, where its text does not show that. */
  fault?(line: number, index: number, holdsNames: boolean): string | undefined;
  /** Visits the rows after the header. */
  forEach(visit: Visit): Promise<void>;
}

/** How far down the header is looked for. */
export const SAMPLE_ROWS = 200;
export const MAX_ROW_LENGTH = 1_000_000;

/** A row is never passed over in silence. */
export function tellPassed({ onNote, onPassed }: TableRequest, note: string): void {
  if (onNote) onNote(note);
  else if (!onPassed) console.warn(`cahoots: ${note}`);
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

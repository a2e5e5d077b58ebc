/** From records that name their fields, as in JSON Lines and Parquet, to rows of cells. */

import { InputError } from "../core/errors.js";
import { counted, listed, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { missingColumns } from "./header.js";
import { addPaths, isNested, Paths } from "./paths.js";
import { type TableRequest, tellNote, type Visit } from "./rows.js";

type Fields = Record<string, unknown>;

/** How many records are looked through for the paths that a file has. */
const SAMPLED = 200;

function unpadded(text: string): string {
  return text.endsWith("\0") ? text.replace(/(?<!\0)\0+$/, "") : text;
}

/** Text that a column of fixed width has padded, or else the bytes in hex. */
function bytesAsText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = unpadded(buffer.toString());
  return /[\p{Cc}\ufffd]/u.test(text) || (text === "" && bytes.length > 0) ? `0x${buffer.toString("hex")}` : text;
}

function asText(value: unknown): string {
  if (typeof value === "string") return unpadded(value);
  if (value instanceof Uint8Array) return bytesAsText(value);
  if (value === null || value === undefined) return "";
  // Past this, JSON's numbers lose digits. That is shown as a spreadsheet would show it, so that an id is refused.
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential().toUpperCase();
  return value instanceof Date ? (value.toJSON() ?? "") : String(value);
}

export class Records {
  readonly #paths: Paths;
  readonly #isSeen: boolean[];
  readonly #known = new Set<string>();
  #records = 0;
  /** The fields of some records that have every column, and how often each other field stands in for a missing one. */
  readonly #usual = new Set<string>();
  #whole = 0;
  #skipped = 0;
  readonly #instead = new Map<string, number>();

  constructor(
    readonly name: string,
    readonly request: TableRequest,
    readonly visit: Visit,
  ) {
    this.#paths = new Paths(request.columns.map(({ header }) => header));
    this.#isSeen = request.columns.map(({ isOptional }) => Boolean(isOptional));
  }

  add(record: Fields, line: number): void {
    const { unnest } = this.request;
    let rows: unknown[][];
    try {
      const flat = unnest?.(record);
      if (typeof flat === "string") return void this.skip(flat);
      if (flat) this.#isSeen.fill(true);
      rows = flat ?? this.#paths.rowsOf(record);
      if (!flat && this.#records++ < SAMPLED) addPaths(this.#known, record);
    } catch (error) {
      throw error instanceof InputError ? fileError(this.name, line, error.message) : error;
    }
    for (const row of rows) this.#addRow(row, record, line);
  }

  skip(cause = "another kind of record"): void {
    this.#skipped++;
    tellNote(this.request, { about: "skipped-rows", cause, rows: 1 });
  }

  #addRow(row: unknown[], record: Fields, line: number): void {
    const { columns } = this.request;
    let hasNames = true;
    let hasValues = false;
    let lacksValues = false;
    const cells = columns.map(({ holdsNames, isOptional }, column) => {
      const value = row[column];
      if (isNested(value)) throw this.#nested(record, row, column, line);
      if (value !== undefined) this.#isSeen[column] = true;
      if (holdsNames && !isOptional) hasNames &&= value !== undefined;
      else if (!isOptional && value === undefined) lacksValues = true;
      else if (!isOptional) hasValues = true;
      return value === undefined && isOptional ? undefined : asText(value);
    });
    if (!hasNames && hasValues) this.#checkColumns(line);
    if (!hasNames && !hasValues) return void this.skip();
    if (lacksValues) {
      for (const field of Object.keys(record).filter((each) => Number.parseFloat(String(record[each])) > 0)) {
        if (this.#instead.size < SAMPLED || this.#instead.has(field))
          this.#instead.set(field, (this.#instead.get(field) ?? 0) + 1);
      }
    } else if (this.#whole++ < SAMPLED) for (const field of Object.keys(record)) this.#usual.add(field);
    this.visit(cells as string[], line);
  }

  finish(): void {
    if (this.#records > 0) this.#checkColumns(undefined);
    if (this.#skipped > 0) {
      const note = `passed over ${counted(this.#skipped, "record")} with no ${quoted(this.request.columns[0].header)}.`;
      tellNote(this.request, { about: "skipped-records", text: located(this.name, undefined, note) });
    }
    const { header } = this.request.columns.find((column) => !column.holdsNames) ?? {};
    const [field, count = 0] = [...this.#instead].find(([each]) => !this.#usual.has(each)) ?? [];
    if (field === undefined || header === undefined) return;
    tellNote(this.request, {
      about: "warning",
      text:
        `${counted(count, "line")} had no amount in ${quoted(header)}, but a number in ${quoted(field)}. ` +
        "If the field was renamed, those bids are missing: give it one name throughout.",
    });
  }

  #checkColumns(line: number | undefined): void {
    const missing = this.request.columns.filter(
      ({ header }, column) => !this.#isSeen[column] && !this.#known.has(header),
    );
    if (missing.length > 0)
      throw missingColumns(this.name, line, missing, [...this.#known], this.request, "its records have");
  }

  #nested(record: Fields, row: readonly unknown[], column: number, line: number): Error {
    const wanted = this.request.columns[column];
    const paths = new Set<string>();
    addPaths(paths, record);
    const inside = [...paths].filter((path) => path.toLowerCase().startsWith(`${wanted.header.toLowerCase()}.`));
    const cause = `${quoted(wanted.header)} is a nested value, with ${listed(inside.map(quoted), 8) || "nothing in it"}.`;
    const others = this.request.columns.filter(
      (each, rank) => each !== wanted && (isNested(row[rank]) || (row[rank] === undefined && !this.#isSeen[rank])),
    );
    return missingColumns(this.name, line, [wanted, ...others], [...paths], this.request, "", cause);
  }
}

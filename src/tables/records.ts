/** From records that name their fields, as in JSON Lines and Parquet, to rows of cells. */

import { groupBy } from "../core/collections.js";
import { InputError } from "../core/errors.js";
import type { Json } from "../core/json.js";
import { counted, listed, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { missingColumns, placesOf } from "./header.js";
import { type TableRequest, tellNote, type Visit } from "./rows.js";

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

  add(record: Json, line: number): void {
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

  #addRow(row: unknown[], record: Json, line: number): void {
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

  #nested(record: Json, row: readonly unknown[], column: number, line: number): Error {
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

// Values inside nested records, by dotted paths such as `bids.bidder.name`. A list gives one row for each of its items.

interface Wanted {
  readonly column: number;
  readonly path: string;
}

const MOST_PATHS = 500;

export function isNested(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !(value instanceof Date) && !ArrayBuffer.isView(value);
}

/** The field that a path starts with, and the rest of the path. A field's own name may hold a dot. */
export function firstStep(fields: readonly string[], path: string): [string, string] | undefined {
  for (let end = path.length; end > 0; end = path.lastIndexOf(".", end - 1)) {
    const step = path.slice(0, end);
    const field = fields.includes(step) ? step : fields[placesOf(fields, step.replace(/\[\*?\]$/, ""))[0]];
    if (field !== undefined) return [field, path.slice(end + 1)];
  }
  return undefined;
}

class Paths {
  readonly #wanted: readonly Wanted[];
  /** Records of one file have few shapes, and matching a field loosely is slow. */
  readonly #steps = new Map<string, [string, string] | undefined>();

  constructor(readonly paths: readonly string[]) {
    this.#wanted = paths.map((path, column) => ({ column, path }));
  }

  /** A value for each path. It is undefined where the record has no such field. */
  rowsOf(record: Json): unknown[][] {
    return this.#rows(record, this.#wanted);
  }

  #rows(value: unknown, wanted: readonly Wanted[]): unknown[][] {
    if (Array.isArray(value)) {
      const byIndex = groupBy(wanted, ({ path }) => /^\d+(?=\.|$)/.exec(path)?.[0]);
      return [...byIndex].reduce<unknown[][]>(
        (rows, [index, some]) => {
          if (index === undefined)
            return sideBySide(rows, value.length === 0 ? [[]] : value.flatMap((item) => this.#rows(item, some)), "");
          const inner = some.map((each) => ({ ...each, path: each.path.slice(index.length + 1) }));
          return sideBySide(rows, this.#rows(value[Number(index)], inner), index);
        },
        [[]],
      );
    }
    const own: unknown[] = [];
    const below = new Map<string, Wanted[]>();
    for (const { column, path } of wanted) {
      const [field, rest] = (path !== "" && isNested(value) && this.#step(value, path)) || [];
      const inner = field === undefined ? undefined : (value as Json)[field];
      if (path === "" || value === null) own[column] = value;
      else if (rest === "" && !Array.isArray(inner)) own[column] = inner;
      else if (field !== undefined) below.set(field, [...(below.get(field) ?? []), { column, path: rest ?? "" }]);
    }
    let rows = [own];
    for (const [field, inner] of below) rows = sideBySide(rows, this.#rows((value as Json)[field], inner), field);
    return rows;
  }

  #step(record: Json, path: string): [string, string] | undefined {
    if (Object.hasOwn(record, path)) return [path, ""];
    const fields = Object.keys(record);
    const key = `${path}\0${fields.join("\0")}`;
    if (this.#steps.size > MOST_PATHS) this.#steps.clear();
    if (!this.#steps.has(key)) this.#steps.set(key, firstStep(fields, path));
    return this.#steps.get(key);
  }
}

/** One value goes with every item of a list. Two lists of one length go item by item, as a database exports them. */
function sideBySide(left: unknown[][], right: unknown[][], field: string): unknown[][] {
  if (left.length > 1 && right.length > 1 && left.length !== right.length) {
    throw new InputError(`the list ${quoted(field)} has ${right.length} items, and the one beside it ${left.length}.`);
  }
  return Array.from({ length: Math.max(left.length, right.length) }, (_, rank) =>
    // A copy by `slice` keeps its holes, which a later list must not be given as values.
    Object.assign((left[rank] ?? left[0]).slice(), right[rank] ?? right[0]),
  );
}

/** Adds the path of each plain value inside `value`. */
function addPaths(paths: Set<string>, value: unknown, path = ""): void {
  if (paths.size >= MOST_PATHS) return;
  if (!isNested(value)) paths.add(path);
  else if (Array.isArray(value)) for (const item of value.slice(0, 20)) addPaths(paths, item, path);
  else for (const [field, inner] of Object.entries(value)) addPaths(paths, inner, path ? `${path}.${field}` : field);
}

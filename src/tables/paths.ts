/** Values inside nested records, by dotted paths such as `bids.bidder.name`. A list gives one row for each of its items. */

import { InputError } from "../core/errors.js";
import { groupBy } from "../core/group-by.js";
import { quoted } from "../core/text.js";
import { placesOf } from "./header.js";

type Fields = Record<string, unknown>;

interface Wanted {
  readonly column: number;
  readonly path: string;
}

const MOST_PATHS = 500;

export function isNested(value: unknown): value is Fields {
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

export class Paths {
  readonly #wanted: readonly Wanted[];
  /** Records of one file have few shapes, and matching a field loosely is slow. */
  readonly #steps = new Map<string, [string, string] | undefined>();

  constructor(readonly paths: readonly string[]) {
    this.#wanted = paths.map((path, column) => ({ column, path }));
  }

  /** A value for each path. It is undefined where the record has no such field. */
  rowsOf(record: Fields): unknown[][] {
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
      const inner = field === undefined ? undefined : (value as Fields)[field];
      if (path === "" || value === null) own[column] = value;
      else if (rest === "" && !Array.isArray(inner)) own[column] = inner;
      else if (field !== undefined) below.set(field, [...(below.get(field) ?? []), { column, path: rest ?? "" }]);
    }
    let rows = [own];
    for (const [field, inner] of below) rows = sideBySide(rows, this.#rows((value as Fields)[field], inner), field);
    return rows;
  }

  #step(record: Fields, path: string): [string, string] | undefined {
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
export function addPaths(paths: Set<string>, value: unknown, path = ""): void {
  if (paths.size >= MOST_PATHS) return;
  if (!isNested(value)) paths.add(path);
  else if (Array.isArray(value)) for (const item of value.slice(0, 20)) addPaths(paths, item, path);
  else for (const [field, inner] of Object.entries(value)) addPaths(paths, inner, path ? `${path}.${field}` : field);
}

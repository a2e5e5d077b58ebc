/** The rows of a JSON array of objects, and of JSON Lines, also with a logger's date and level before each object. */

import { parsed as jsonOf, quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { decode, type Encoding } from "./decode.js";
import { isNested } from "./paths.js";
import { Records } from "./records.js";
import { MAX_ROW_LENGTH, passHalfLine, type Rows, rowTooLong, type TableRequest, tellNote } from "./rows.js";
import type { Source } from "./source.js";

const MOST_ARRAY_BYTES = 200_000_000;
const STAMP = /^\[?\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:\d\d[^\n{"]*/;
/** A long whole number is an id, and keeps its digits only as text. */
const LONG_NUMBER = /(?<=[^\\]"\s*:\s*)\d{16,}(?=\s*[,}])/g;

export function isJsonLines(head: string): boolean {
  const lines = head.split("\n", 20);
  const isLogged = (line: string): boolean => STAMP.test(line) && /^\{["}]/.test(line.replace(STAMP, ""));
  return /^\s*\{\s*["}]/.test(head) || (STAMP.test(lines[0]) && lines.some(isLogged));
}

export function isJsonArray(head: string): boolean {
  return /^\s*\[\s*\{\s*["}]/.test(head);
}

/** An array is read whole, and an item's number stands for its line. */
async function itemsOf(source: Source, encoding: Encoding): Promise<Record<string, unknown>[]> {
  const refuse = (cause: string): Error => fileError(source.name, undefined, cause);
  if (source.size > MOST_ARRAY_BYTES)
    throw refuse(
      `it is over the limit of ${MOST_ARRAY_BYTES / 1e6} MB for a JSON array. Save it as JSON Lines, with one object a line.`,
    );
  let text = "";
  for await (const piece of decode(source, encoding)) text += piece;
  try {
    const items = JSON.parse(text.replace(LONG_NUMBER, '"$&"'));
    if (items.every((item: unknown) => isNested(item) && !Array.isArray(item))) return items;
  } catch {
    // The message below says more than the parser's.
  }
  throw refuse("it is cut off, or is not a JSON array with an object for each row.");
}

export function jsonRows(source: Source, encoding: Encoding, request: TableRequest, isArray: boolean): Rows {
  const { name } = source;
  const parsed = (text: string, line: number): Record<string, unknown> => {
    try {
      const json = JSON.parse(/\d{16}/.test(text) ? text.replace(LONG_NUMBER, '"$&"') : text);
      if (typeof json === "object" && json && !Array.isArray(json)) return json;
    } catch {
      // The message below says more than the parser's.
    }
    const rule = "JSON Lines has one whole object on each line";
    throw fileError(name, line, `${quoted(text.trim())} is not a JSON object, or is cut off. ${rule}.`);
  };

  const forEach: Rows["forEach"] = async (visit) => {
    const records = new Records(name, request, visit);
    if (isArray) {
      for (const [index, item] of (await itemsOf(source, encoding)).entries()) records.add(item, index + 1);
      return records.finish();
    }
    let line = 0;
    const read = (text: string): void => {
      line++;
      if (text.length > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      // Files that were joined keep each one's byte order mark, which `trim` takes off.
      const whole = text.trim();
      const json = whole[0] === "{" ? whole : whole.replace(STAMP, "");
      if (json !== whole && json[0] !== "{") records.skip();
      else if (json !== "") records.add(parsed(json, line), line);
    };
    let rest = "";
    for await (const piece of decode(source, encoding, (share) => tellNote(request, { about: "progress", share }))) {
      const lines = (rest + piece).split("\n");
      rest = lines.pop() ?? "";
      for (const text of lines) read(text);
      if (rest.length > MAX_ROW_LENGTH) read(rest);
    }
    const isHalf =
      request.policy.rows === "events" && line > 0 && rest.includes("{") && !jsonOf(rest.trim().replace(STAMP, ""));
    if (isHalf) passHalfLine(request, name, line + 1);
    else read(rest);
    records.finish();
  };
  return {
    header: { line: 0, cells: request.columns.map(({ header }) => header) },
    sample: [],
    forEach,
    hasNumbers: true,
    isRecords: true,
  };
}

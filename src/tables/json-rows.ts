/** The rows of a JSON array of objects, of indented objects, and of JSON Lines, also with a logger's date and level before each object. */

import { closingQuote } from "../core/last-answer.js";
import { MAX_NESTING } from "../core/limits.js";
import { parsed as jsonOf, quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { piecesOf, textOfSource } from "./decode.js";
import type { JsonValue } from "./json-values.js";
import { isTooDeep, jsonValues, tooDeep, withoutRemarks } from "./json-values.js";
import type { ReadOptions } from "./options.js";
import { isNested, Records } from "./records.js";
import { MAX_ROW_LENGTH, passHalfLine, type Rows, rowTooLong, type TableRequest } from "./rows.js";
import type { Source } from "./source.js";

const MOST_ARRAY_BYTES = 200_000_000;
const STAMP = /^\[?\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:\d\d[^\n{"]*/;
type JsonForm = "lines" | "array" | "indented";

/** Undefined for any other text. */
export function jsonFormOf(start: string): JsonForm | undefined {
  const head = withoutRemarks(start);
  if (/^\s*\[\s*\{\s*["}]/.test(head)) return "array";
  const lines = head.trimStart().split("\n", 20);
  if (/^\s*\{\s*["}]/.test(head)) return lines.length > 1 && /[{[,]$/.test(lines[0].trimEnd()) ? "indented" : "lines";
  const isLogged = (line: string): boolean => STAMP.test(line) && /^\{["}]/.test(line.replace(STAMP, ""));
  return STAMP.test(lines[0]) && lines.some(isLogged) ? "lines" : undefined;
}

/** A file that is not in lines is read whole. In an array, an item's number stands for its line. */
async function itemsOf(source: Source, options: ReadOptions, form: JsonForm): Promise<JsonValue[]> {
  const refuse = (cause: string): Error => fileError(source.name, undefined, cause);
  if (source.size > MOST_ARRAY_BYTES)
    throw refuse(
      `it is over the limit of ${MOST_ARRAY_BYTES / 1e6} MB for a JSON array or object. Save it as JSON Lines, with one object a line.`,
    );
  const text = await textOfSource(source, options, MOST_ARRAY_BYTES);
  const values = jsonValues(source.name, withPlainNumbers(withoutRemarks(text)));
  const items =
    form === "array"
      ? values.flatMap(({ value }) => value).map((value, index) => ({ value, line: index + 1 }))
      : values;
  if (items.every(({ value }) => isNested(value) && !Array.isArray(value))) return items;
  throw refuse("it is cut off, or is not a JSON array with an object for each row.");
}

export function jsonRows(source: Source, request: TableRequest, form: JsonForm): Rows {
  const { name } = source;
  const parsed = (text: string, line: number): Record<string, unknown> => {
    const json = jsonOf(withPlainNumbers(text));
    if (text.length > 2 * MAX_NESTING && isTooDeep(json)) throw tooDeep(name, line);
    if (isNested(json) && !Array.isArray(json)) return json;
    const rule = "JSON Lines has one whole object on each line";
    throw fileError(name, line, `${quoted(text.trim())} is not a JSON object, or is cut off. ${rule}.`);
  };

  const forEach: Rows["forEach"] = async (visit) => {
    const records = new Records(name, request, visit);
    if (form !== "lines") {
      for (const { value, line } of await itemsOf(source, request, form))
        records.add(value as Record<string, unknown>, line);
      return records.finish();
    }
    let line = 0;
    const read = (text: string): void => {
      line++;
      if (text.length > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      // Files that were joined keep each one's byte order mark, which `trim` takes off.
      const whole = text.trim();
      const json = whole[0] === "{" ? whole : withoutRemarks(whole).replace(STAMP, "");
      if (json !== whole && json[0] !== "{") records.skip();
      else if (json !== "") records.add(parsed(json, line), line);
    };
    let rest = "";
    for await (const piece of piecesOf(source, request)) {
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

/** A long whole number is an id, and keeps its digits only as text. Python writes NaN for a missing number. */
function withPlainNumbers(text: string): string {
  if (!/\d{16}|NaN/.test(text)) return text;
  const tokens = /"|NaN|-?\d[\d.eE+-]*/g;
  let done = "";
  let from = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[0] === '"') tokens.lastIndex = closingQuote(text, token.index) + 1;
    else if (/^(NaN|-?\d{16,})$/.test(token[0])) {
      done += text.slice(from, token.index) + (token[0] === "NaN" ? "null" : `"${token[0]}"`);
      from = tokens.lastIndex;
    }
  }
  return done + text.slice(from);
}

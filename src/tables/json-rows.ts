/** The rows of JSON Lines, also as a logger writes them, with a date and a level before each object. */

import { fileError } from "../disk/system-error.js";
import { quoted } from "../model/text.js";
import { decode, type Encoding } from "./decode.js";
import { Records } from "./records.js";
import { MAX_ROW_LENGTH, type Rows, rowTooLong, type TableRequest } from "./rows.js";
import type { Source } from "./source.js";

const STAMP = /^\[?\d{4}[-/]\d\d[-/]\d\d[ T]\d\d:\d\d[^\n{"]*/;
/** A long whole number is an id, and keeps its digits only as text. */
const LONG_NUMBER = /(?<=[^\\]"\s*:\s*)\d{16,}(?=\s*[,}])/g;

export function isJsonLines(head: string): boolean {
  const lines = head.split("\n", 20);
  const isLogged = (line: string): boolean => STAMP.test(line) && /^\{["}]/.test(line.replace(STAMP, ""));
  return /^\s*\{/.test(head) || (STAMP.test(lines[0]) && lines.some(isLogged));
}

export function jsonRows(source: Source, encoding: Encoding, request: TableRequest): Rows {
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
    let line = 0;
    const read = (text: string): void => {
      line++;
      if (text.length > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      // Files that were joined keep each one's byte order mark, which `trim` takes off.
      const whole = text.trim();
      const json = whole[0] === "{" ? whole : whole.replace(STAMP, "");
      if (json !== whole && json[0] !== "{") request.onPassed?.("another kind of record", 1);
      else if (json !== "") records.add(parsed(json, line), line);
    };
    let rest = "";
    for await (const piece of decode(source, encoding, request.onProgress)) {
      const lines = (rest + piece).split("\n");
      rest = lines.pop() ?? "";
      for (const text of lines) read(text);
      if (rest.length > MAX_ROW_LENGTH) read(rest);
    }
    read(rest);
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

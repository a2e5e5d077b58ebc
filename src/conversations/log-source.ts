/** The values of one file of conversations: JSON, a table, or lines of `Name: words`. */

import { InputError } from "../core/errors.js";
import { fileError } from "../disk/system-error.js";
import { textOfSource } from "../tables/decode.js";
import type { JsonValue } from "../tables/json-values.js";
import { jsonValues } from "../tables/json-values.js";
import type { ReadOptions } from "../tables/rows.js";
import type { Source } from "../tables/source.js";
import { readRecords } from "../tables/table.js";
import { NEEDS } from "./log/episodes.js";
import type { LogOptions } from "./log/fields.js";
import { NAMES } from "./log/fields.js";
import { messagesInLines } from "./log/find.js";

const MOST_BYTES = 200_000_000;

export async function valuesOf(source: Source, options: ReadOptions & LogOptions): Promise<JsonValue[]> {
  const isWorkbook = source.head.toString("latin1", 0, 2) === "PK";
  const text = isWorkbook ? "" : await textOfSource(source, options, MOST_BYTES);
  if (!isWorkbook && /^\s*(\{|\[\s*([[{\]"]|$)|$)/.test(text.slice(0, 1000))) return jsonValues(source.name, text);

  const header = (isWorkbook ? "" : text.slice(0, 5000)).toLowerCase();
  const headers =
    options.textColumn === undefined
      ? NAMES.text.filter((name) => isWorkbook || header.includes(name))
      : [options.textColumn];
  let fault: unknown;
  for (const name of headers) {
    const records = await readRecords(source, name, options).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      fault ??= error;
    });
    if (records) return records;
  }
  const messages = messagesInLines(text);
  if (messages) return [{ value: messages, line: 1 }];
  if (fault && (isWorkbook || options.textColumn !== undefined)) throw fault;
  throw fileError(
    source.name,
    undefined,
    `it is not JSON, a table with a header, or lines of "Name: words". ${NEEDS} Name a table's columns with --from-column, --to-column and --text-column.`,
  );
}

/** The values of one file of conversations: JSON, a table, or lines of `Name: words`. */

import { InputError } from "../core/errors.js";
import { located } from "../disk/system-error.js";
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
import { NoConversation } from "./message-error.js";

const MOST_BYTES = 200_000_000;

/** Settings are lines of `name: value` too, and may hold a key. */
const SETTINGS = /(\.(ya?ml|toml|ini|cfg|conf|properties)|(^|[/\\.])env)$/i;

/** Lines of text count only in a file that `isNamed` by itself, and not in one that was found in a folder or an archive. */
export async function valuesOf(
  source: Source,
  options: ReadOptions & LogOptions,
  isNamed: boolean,
): Promise<JsonValue[]> {
  if (SETTINGS.test(source.name))
    throw new NoConversation(
      located(source.name, undefined, "it is a file of settings, and no conversation."),
      "a file of settings",
    );
  const isWorkbook = source.head.toString("latin1", 0, 2) === "PK";
  const text = isWorkbook ? "" : await textOfSource(source, options, MOST_BYTES);
  if (!isWorkbook && /^\s*(\{|\[\s*([[{\]"]|$)|$)/.test(text.slice(0, 1000))) return jsonValues(source.name, text);

  const header = (isWorkbook ? "" : text.slice(0, 5000)).toLowerCase();
  const headers =
    options.textColumn === undefined
      ? NAMES.text.flatMap((name) =>
          isWorkbook ? name : [...new Set(header.match(new RegExp(`\\b${name}s?\\b`, "g")))],
        )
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
  if (messages && !isNamed) throw new NoConversation("", "plain text, which is read only if you name the file itself");
  if (messages) return [{ value: messages, line: 1 }];
  if (fault && (isWorkbook || options.textColumn !== undefined)) throw fault;
  const cause = `it is not JSON, a table with a header, or lines of "Name: words". ${NEEDS} Name a table's columns with --from-column, --to-column and --text-column.`;
  throw new NoConversation(located(source.name, undefined, cause));
}

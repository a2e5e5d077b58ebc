/** From bytes to text with `\n` line ends: by the byte order mark, else as UTF-8 if it is that, else as windows-1252. */

import { isAscii } from "node:buffer";
import { createReadStream } from "node:fs";
import iconv from "iconv-lite";
import { InputError } from "../core/errors.js";
import { grouped, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import type { EncodingOptions } from "./rows.js";
import { type Source, withSource } from "./source.js";

/** A name that iconv-lite knows. A file that is found to hold nothing beyond ASCII is `ascii`. */
export type Encoding = string;

/** A longer text would be a large object to the garbage collector, which is slow to make. */
const CHUNK = { highWaterMark: 1 << 16 };

const MARKS: readonly (readonly [string, Encoding])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

/** With `mayBeCut`, the file may end within a character. */
export async function detectEncoding(
  source: Source,
  options: EncodingOptions = {},
  mayBeCut = false,
): Promise<Encoding> {
  const given = options.encoding?.toLowerCase().replace(/^utf8$/, "utf-8");
  if (given !== undefined && (!iconv.encodingExists(given) || /^(hex|base64)$/.test(given))) {
    throw new InputError(`There is no encoding ${quoted(given)}. Give a name such as windows-1250 or shift_jis.`);
  }
  const start = source.head.subarray(0, 4).toString("hex");
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? given ?? unmarkedUtf16(source.head) ?? "utf-8";
  if (decodeHead(source, encoding).includes("\0")) {
    throw fileError(source.name, undefined, "it is not a text table. Save it as CSV, TSV or xlsx.");
  }
  if (encoding !== "utf-8") {
    if (!/^utf-?(16|32)/.test(encoding)) return checkFit(source, encoding);
    if (source.size % 2 === 0) return encoding;
    throw fileError(source.name, undefined, "it ends in the middle of a character, so it is cut off. Save it again.");
  }
  if (await isAllAscii(source)) return "ascii";
  if (await isUtf8(source, mayBeCut)) return encoding;
  const { good, bad, line } = await countSequences(source, encoding);
  if (!marked && !given && good < bad) {
    const word = /[^\s,;|]{0,30}\P{ASCII}[^\s,;|]{0,30}/u.exec(decodeHead(source, "windows-1252"))?.[0];
    const assumed = `it is not UTF-8, so it is read as windows-1252${word ? `, as in ${quoted(word)}` : ""}`;
    options.onNote?.(located(source.name, line, `${assumed}. If that is wrong, give another with --encoding.`));
    return "windows-1252";
  }
  throw fileError(
    source.name,
    line,
    "this line is not UTF-8, though other text in the file is. Save it again as UTF-8, or give --encoding.",
  );
}

async function checkFit(source: Source, encoding: Encoding): Promise<Encoding> {
  const { bad, line } = await countSequences(source, encoding);
  if (bad === 0) return encoding;
  throw fileError(source.name, line, `this line is not ${encoding}. Give another --encoding.`);
}

async function isAllAscii(source: Source): Promise<boolean> {
  for await (const chunk of createReadStream(source.path, { highWaterMark: 1 << 20 }))
    if (!isAscii(chunk)) return false;
  return true;
}

/** In UTF-16, every delimiter and line end has a zero byte, always on the same side. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const zeros = [0, 0];
  for (let index = 0; index < head.length; index++) if (head[index] === 0) zeros[index % 2]++;
  if (Math.max(...zeros) * 20 < head.length || Math.min(...zeros) * 4 >= Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function isUtf8(source: Source, mayBeCut: boolean): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of createReadStream(source.path)) decoder.decode(chunk, { stream: true });
    if (!mayBeCut) decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** How many characters beyond ASCII are valid, how many are not, and the line of the first that is not. */
async function countSequences(
  source: Source,
  encoding: Encoding,
): Promise<{ good: number; bad: number; line: number }> {
  const counts = { good: 0, bad: 0, line: 1 };
  for await (const text of decode(source, encoding)) {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === 0xfffd) counts.bad++;
      else if (code > 127) counts.good++;
      else if (code === 10 && counts.bad === 0) counts.line++;
    }
  }
  return counts;
}

export function plainLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

export function decodeHead(source: Source, encoding: Encoding): string {
  return plainLineEnds(iconv.decode(source.head, encoding));
}

/** `onProgress` is told the share of the file that has been read. */
export async function* decode(
  source: Source,
  encoding: Encoding,
  onProgress?: (share: number) => void,
): AsyncGenerator<string> {
  const decoder = encoding === "ascii" ? undefined : iconv.getDecoder(encoding);
  let held = "";
  let bytes = 0;
  for await (const chunk of createReadStream(source.path, CHUNK)) {
    bytes += chunk.length;
    onProgress?.(bytes / source.size);
    const text = held + (decoder?.write(chunk) ?? chunk.toString("latin1"));
    // A carriage return waits for the next chunk, which may start with its line feed.
    held = text.endsWith("\r") ? "\r" : "";
    yield plainLineEnds(held ? text.slice(0, -1) : text);
  }
  yield plainLineEnds(held + (decoder?.end() ?? ""));
}

/** A whole text file that is no table, in any of the encodings that a table may have. */
export function readText(path: string, options: EncodingOptions, limit: number): Promise<string> {
  return withSource(path, (source) => textOfSource(source, options, limit));
}

export async function textOfSource(source: Source, options: EncodingOptions, limit: number): Promise<string> {
  let text = "";
  for await (const piece of decode(source, await detectEncoding(source, options))) {
    text += piece;
    if (text.length > limit)
      throw fileError(source.name, undefined, `it is over the limit of ${grouped(limit)} bytes for such a file.`);
  }
  return text;
}

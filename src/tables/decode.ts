/** From bytes to text with `\n` line ends: by the byte order mark, else as UTF-8 if it is that, else as windows-1252. */

import { createReadStream } from "node:fs";
import iconv from "iconv-lite";
import { fileError } from "../disk/system-error.js";
import type { Source } from "./source.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";

const MARKS: readonly (readonly [string, Encoding])[] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

export async function detectEncoding(source: Source): Promise<Encoding> {
  const start = source.head.subarray(0, 4).toString("hex");
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? unmarkedUtf16(source.head) ?? "utf-8";
  if (decodeHead(source, encoding).includes("\0")) {
    throw fileError(source.name, undefined, "it is not a text table. Save it as CSV, TSV or xlsx.");
  }
  if (encoding !== "utf-8") {
    if (source.size % 2 === 0) return encoding;
    throw fileError(source.name, undefined, "it ends in the middle of a character, so it is cut off. Save it again.");
  }
  if (await isUtf8(source)) return encoding;
  const { good, bad, line } = await countSequences(source);
  if (!marked && good < bad) return "windows-1252";
  throw fileError(
    source.name,
    line,
    "this line is not UTF-8, though other text in the file is. Save it again as UTF-8.",
  );
}

/** In UTF-16, every delimiter and line end has a zero byte, always on the same side. */
function unmarkedUtf16(head: Buffer): Encoding | undefined {
  const zeros = [0, 0];
  for (let index = 0; index < head.length; index++) if (head[index] === 0) zeros[index % 2]++;
  if (Math.max(...zeros) * 20 < head.length || Math.min(...zeros) * 4 >= Math.max(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

async function isUtf8(source: Source): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for await (const chunk of createReadStream(source.path)) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

/** How many characters beyond ASCII are valid as UTF-8, how many are not, and the line of the first that is not. */
async function countSequences(source: Source): Promise<{ good: number; bad: number; line: number }> {
  const counts = { good: 0, bad: 0, line: 1 };
  for await (const text of decode(source, "utf-8")) {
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
  return text.replace(/\r\n?/g, "\n");
}

export function decodeHead(source: Source, encoding: Encoding): string {
  return plainLineEnds(iconv.decode(source.head, encoding));
}

export async function* decode(source: Source, encoding: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding);
  let held = "";
  for await (const chunk of createReadStream(source.path)) {
    const text = held + decoder.write(chunk);
    // A carriage return waits for the next chunk, which may start with its line feed.
    held = text.endsWith("\r") ? "\r" : "";
    yield plainLineEnds(held ? text.slice(0, -1) : text);
  }
  yield plainLineEnds(held + (decoder.end() ?? ""));
}

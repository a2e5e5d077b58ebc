/** From bytes to text with `\n` line ends. A file is UTF-8, unless its byte order mark or the option `encoding` says otherwise. */

import { createReadStream } from "node:fs";
import { getBOMEncoding, TextDecoder } from "@exodus/bytes/encoding.js";
import { InputError } from "../core/errors.js";
import { grouped, quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import type { ReadOptions } from "./options.js";
import type { TableRequest } from "./rows.js";
import { tellNote } from "./rows.js";
import type { Source } from "./source.js";
import { withSource } from "./source.js";

/** A longer text would be a large object to the garbage collector, which is slow to make. */
const CHUNK = { highWaterMark: 1 << 16 };

function decoderFor(
  { head }: Source,
  { encoding = "utf-8" }: ReadOptions,
  fatal: boolean,
): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(getBOMEncoding(head) ?? encoding, { fatal });
  } catch {
    throw new InputError(`There is no encoding ${quoted(encoding)}. Give a name such as windows-1252 or shift_jis.`);
  }
}

export function plainLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The start of the text. What cannot be decoded is refused only once the file is read. */
export function decodeHead(source: Source, options: ReadOptions): string {
  const text = plainLineEnds(decoderFor(source, options, false).decode(source.head));
  if (!text.includes("\0")) return text;
  throw fileError(
    source.name,
    undefined,
    "it is not a text table. Save it as CSV, TSV or xlsx, or name its --encoding, such as utf-16le.",
  );
}

/** `onProgress` is told the share of the file that has been read. A log that is being written `mayBeCut` within a character. */
export async function* decode(
  source: Source,
  options: ReadOptions,
  onProgress?: (share: number) => void,
  mayBeCut = false,
): AsyncGenerator<string> {
  const decoder = decoderFor(source, options, true);
  let held = "";
  let bytes = 0;
  try {
    for await (const chunk of createReadStream(source.path, CHUNK)) {
      bytes += chunk.length;
      onProgress?.(bytes / source.size);
      const text = held + decoder.decode(chunk, { stream: true });
      // A carriage return waits for the next chunk, which may start with its line feed.
      held = text.endsWith("\r") ? "\r" : "";
      yield plainLineEnds(held ? text.slice(0, -1) : text);
    }
    yield plainLineEnds(held + (mayBeCut ? "" : decoder.decode()));
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    const line =
      1 +
      decodeHead(source, options)
        .split("\n")
        .findIndex((text) => text.includes("\ufffd"));
    const cure = "Save it as UTF-8, or name its encoding, as in --encoding windows-1252.";
    throw fileError(
      source.name,
      line,
      `${line ? "this line" : "it"} is not ${decoder.encoding.toUpperCase()}, or is cut off. ${cure}`,
    );
  }
}

/** A whole text file that is no table. */
export function readText(path: string, options: ReadOptions, limit: number): Promise<string> {
  return withSource(path, (source) => textOfSource(source, options, limit));
}

export async function textOfSource(source: Source, options: ReadOptions, limit: number): Promise<string> {
  let text = "";
  for await (const piece of decode(source, options)) {
    text += piece;
    if (text.length > limit)
      throw fileError(source.name, undefined, `it is over the limit of ${grouped(limit)} bytes for such a file.`);
  }
  return text;
}

/** A table's text, a piece at a time. */
export function piecesOf(source: Source, request: TableRequest): AsyncGenerator<string> {
  return decode(
    source,
    request,
    (share) => tellNote(request, { about: "progress", share }),
    request.policy.rows === "events",
  );
}

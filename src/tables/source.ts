/** One file, ready to be read as often as need be. */

import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { MAX_LAYERS, MAX_TABLE_BYTES } from "../core/limits.js";
import { fileError, inWords } from "../disk/system-error.js";
import { Allowance, checkTableSize } from "./packing/allowance.js";
import { refuseOtherPacking, Spool, unpackerOf, writeChunks } from "./packing/streams.js";
import type { Write } from "./packing/zstd.js";

/** A file to read, possibly more than once. */
export interface Source {
  /** As the user gave it, for messages. */
  readonly name: string;
  readonly path: string;
  /** Its first bytes. */
  readonly head: Buffer;
  readonly size: number;
  readonly allowance: Allowance;
  /** How many times it has been unpacked. */
  readonly layers: number;
}

const HEAD_BYTES = 1 << 18;

export function sourceName(path: string): string {
  return path === "-" ? "standard input" : path;
}

type Reader<Read> = (source: Source) => Promise<Read>;

/** Opens a file, or for `-` standard input, within the limits. A gzip or zstd file gives its content. */
export async function withSource<Read>(given: string, read: Reader<Read>, allowance = new Allowance()): Promise<Read> {
  const name = sourceName(given);
  const spool = new Spool();
  try {
    const isFile = given !== "-" && (await stat(given)).isFile();
    const path = isFile
      ? given
      : await spool.keep(
          (write) => writeChunks(given === "-" ? process.stdin : createReadStream(given), write),
          (_, bytes) => checkTableSize(name, bytes, "", allowance.mostBytes),
        );
    const source = await opened({ name, path, allowance, layers: 0 });
    // A log is streamed, so only the copy that is put aside has a limit.
    if (allowance.mostBytes === MAX_TABLE_BYTES) checkTableSize(name, source.size);
    allowance.beginFile(source.size);
    return await unpacked(source, read);
  } catch (error) {
    throw inWords(error, "read", name);
  } finally {
    await spool.remove();
  }
}

/** Opens what `fill` unpacks from another file. */
export async function withInner<Read>(
  outer: Source,
  name: string,
  fill: (write: Write) => Promise<void>,
  read: Reader<Read>,
): Promise<Read> {
  if (outer.layers === MAX_LAYERS)
    throw fileError(name, undefined, `it is over the limit of ${MAX_LAYERS} layers of packing. Unpack it yourself.`);
  const spool = new Spool();
  try {
    return await unpacked(
      await opened({ ...outer, name, path: await spool.keep(fill), layers: outer.layers + 1 }),
      read,
    );
  } finally {
    await spool.remove();
  }
}

function unpacked<Read>(source: Source, read: Reader<Read>): Promise<Read> {
  const { name, path, head, allowance } = source;
  refuseOtherPacking(name, head);
  const unpack = unpackerOf(head);
  if (!unpack) return read(source);
  const fill = (write: Write): Promise<void> =>
    unpack(name, path, (chunk) => {
      allowance.spend(name, chunk.length);
      write(chunk);
    });
  return withInner(source, name, fill, read);
}

async function opened(place: Omit<Source, "head" | "size">): Promise<Source> {
  const { size } = await stat(place.path);
  const file = await open(place.path);
  const { buffer, bytesRead } = await file
    .read(Buffer.alloc(Math.min(size + 1, HEAD_BYTES)))
    .finally(() => file.close());
  return { ...place, head: buffer.subarray(0, bytesRead), size };
}

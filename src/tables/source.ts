/** One file, ready to be read as often as need be. */

import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { MAX_TABLE_BYTES } from "../core/limits.js";
import { inWords } from "../disk/system-error.js";
import {
  checkTableSize,
  checkUnpacked,
  gunzip,
  isZstd,
  refuseOtherPacking,
  Spool,
  unzstd,
  writeChunks,
} from "./unpack.js";

/** A file to read, possibly more than once. */
export interface Source {
  /** As the user gave it, for messages. */
  readonly name: string;
  readonly path: string;
  /** Its first bytes. */
  readonly head: Buffer;
  readonly size: number;
}

const HEAD_BYTES = 1 << 18;

export function sourceName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Opens a file, or for `-` standard input, within a size limit. A gzip or zstd file gives its content. */
export async function withSource<Read>(
  given: string,
  read: (source: Source) => Promise<Read>,
  mostBytes: number = MAX_TABLE_BYTES,
  name: string = sourceName(given),
): Promise<Read> {
  const spool = new Spool();
  const describe = async (path: string): Promise<Source> => {
    const { size } = await stat(path);
    // A log is streamed, so only the copy that is put aside has a limit.
    if (mostBytes === MAX_TABLE_BYTES) checkTableSize(name, size);
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
    return { name, path, head: buffer.subarray(0, bytesRead), size };
  };
  const unpacked = async (source: Source): Promise<Source> => {
    const { path, head, size } = source;
    const isGzip = head[0] === 0x1f && head[1] === 0x8b;
    if (!isGzip && !isZstd(head)) return source;
    const copy = await spool.keep(
      (write) => (isGzip ? gunzip(name, path, write) : unzstd(name, path, head, write)),
      (bytes) => checkUnpacked(name, bytes, size, mostBytes),
    );
    return describe(copy);
  };

  try {
    const isFile = given !== "-" && (await stat(given)).isFile();
    const path = isFile
      ? given
      : await spool.keep(
          (write) => writeChunks(given === "-" ? process.stdin : createReadStream(given), write),
          (bytes) => checkTableSize(name, bytes, "", mostBytes),
        );
    const source = await unpacked(await describe(path));
    refuseOtherPacking(name, source.head);
    return await read(source);
  } catch (error) {
    throw inWords(error, "read", name);
  } finally {
    await spool.remove();
  }
}

import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { errorCode, fileError, inWords } from "../disk/system-error.js";
import { MAX_TABLE_BYTES } from "../model/limits.js";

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

export function checkTableSize(name: string, bytes: number, when = "", most: number = MAX_TABLE_BYTES): void {
  if (bytes > most) throw fileError(name, undefined, `it is over the limit of ${most / 1e9} GB a table${when}.`);
}

export function sourceName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/**
 * Opens a file, or for `-` standard input, within a size limit. A pipe can be read only once, so it is copied aside
 * first, and so is the content of a gzip file.
 */
export async function withSource<Read>(
  given: string,
  read: (source: Source) => Promise<Read>,
  mostBytes: number = MAX_TABLE_BYTES,
): Promise<Read> {
  const name = sourceName(given);
  let spool: string | undefined;
  const copyAside = async (input: NodeJS.ReadableStream, unzip: boolean): Promise<string> => {
    spool ??= await mkdtemp(join(tmpdir(), "cahoots-"));
    const path = join(spool, unzip ? "unzipped" : "input");
    async function* limited(chunks: AsyncIterable<string | Buffer>): AsyncGenerator<string | Buffer> {
      let bytes = 0;
      for await (const chunk of chunks) {
        bytes += chunk.length;
        checkTableSize(name, bytes, unzip ? " when unzipped" : "", mostBytes);
        yield chunk;
      }
    }
    if (unzip) await pipeline(input, createGunzip({ chunkSize: HEAD_BYTES }), limited, createWriteStream(path));
    else await pipeline(input, limited, createWriteStream(path));
    return path;
  };
  const describe = async (path: string): Promise<Source> => {
    const { size } = await stat(path);
    // A log is streamed, so only the copy that is put aside has a limit.
    if (mostBytes === MAX_TABLE_BYTES) checkTableSize(name, size);
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
    return { name, path, head: buffer.subarray(0, bytesRead), size };
  };

  try {
    const isFile = given !== "-" && (await stat(given)).isFile();
    const path = isFile ? given : await copyAside(given === "-" ? process.stdin : createReadStream(given), false);
    const source = await describe(path);
    const isGzip = source.head[0] === 0x1f && source.head[1] === 0x8b;
    return await read(isGzip ? await describe(await copyAside(createReadStream(path), true)) : source);
  } catch (error) {
    if (!String(errorCode(error)).startsWith("Z_")) throw inWords(error, "read", name);
    throw fileError(name, undefined, "this gzip file is cut off or damaged. Copy it again.");
  } finally {
    if (spool) await rm(spool, { recursive: true, force: true });
  }
}

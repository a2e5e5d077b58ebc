import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, open, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileError, inWords } from "../disk/system-error.js";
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

export function checkTableSize(name: string, bytes: number, when = ""): void {
  if (bytes > MAX_TABLE_BYTES) throw fileError(name, undefined, `it is over the limit of 1 GB a table${when}.`);
}

/** Opens a file within the size limit. A pipe can be read only once, so it is copied aside first. */
export async function withSource<Read>(name: string, read: (source: Source) => Promise<Read>): Promise<Read> {
  let spool: string | undefined;
  try {
    let path = name;
    if (!(await stat(name)).isFile()) {
      spool = await mkdtemp(join(tmpdir(), "cahoots-"));
      path = join(spool, "input");
      await pipeline(limited(name), createWriteStream(path));
    }
    const { size } = await stat(path);
    checkTableSize(name, size);
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
    return await read({ name, path, head: buffer.subarray(0, bytesRead), size });
  } catch (error) {
    throw inWords(error, "read", name);
  } finally {
    if (spool) await rm(spool, { recursive: true, force: true });
  }
}

async function* limited(name: string): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of createReadStream(name)) {
    bytes += chunk.length;
    checkTableSize(name, bytes);
    yield chunk;
  }
}

/** Files that are packed as one stream. Each is unpacked rightly, or refused. */

import { closeSync, createReadStream, openSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createGunzip } from "node:zlib";
import { errorCode, fileError } from "../../disk/system-error.js";
import type { Write } from "./zstd.js";

const CHUNK = 1 << 18;

type Unpack = (name: string, path: string, write: Write) => Promise<void>;

/** By the file's first bytes. A zstd file may start with a frame that is to be skipped, as a parallel packer writes. */
export function unpackerOf(head: Buffer): Unpack | undefined {
  const start = head.toString("hex", 0, 4);
  return start.startsWith("1f8b") ? gunzip : /^(28b52ffd|5.2a4d18)/.test(start) ? unzstd : undefined;
}

async function gunzip(name: string, path: string, write: Write): Promise<void> {
  const damaged = fileError(name, undefined, "this gzip file is cut off or damaged. Copy it again.");
  const stream = createGunzip({ chunkSize: CHUNK });
  const packed = createReadStream(path).on("error", (error) => stream.destroy(error));
  try {
    await writeChunks(packed.pipe(stream), write);
  } catch (error) {
    throw String(errorCode(error)).startsWith("Z_") ? damaged : error;
  } finally {
    packed.destroy();
  }
  // zlib stops in silence where a further member's first bytes are damaged. Only padding may be left.
  for await (const rest of createReadStream(path, { start: stream.bytesWritten }))
    if ((rest as Buffer).some((byte) => byte !== 0)) throw damaged;
}

async function unzstd(name: string, path: string, write: Write): Promise<void> {
  const { unzstdChunks } = await import("./zstd.js");
  await unzstdChunks(name, createReadStream(path, { highWaterMark: CHUNK }), write);
}

const OTHER_PACKINGS: readonly (readonly [RegExp, string])[] = [
  [/^425a683.314159/, "a bzip2 file. Unpack it with bzip2 -d"],
  [/^fd377a585a00/, "an xz file. Unpack it with xz -d"],
  [/^04224d18/, "an lz4 file. Unpack it with lz4 -d"],
  [/^377abcaf271c/, "a 7z archive. Unpack it with 7z x"],
  [/^526172211a07/, "a rar archive. Unpack it with unrar x"],
  [/^.{514}7573746172(00|2020)/, "a tar archive. Unpack it with tar -xf"],
];

export function refuseOtherPacking(name: string, head: Buffer): void {
  const start = head.toString("hex", 0, 264);
  const [, what] = OTHER_PACKINGS.find(([magic]) => magic.test(start)) ?? [];
  if (what) throw fileError(name, undefined, `it is ${what}, and give what comes out.`);
}

// Copies that are put aside on disk: of a pipe, which can be read only once, and of what is packed. Memory stays bounded.

export class Spool {
  #folder: string | undefined;
  #files = 0;

  /** A new file with all that `fill` writes. `check` sees each growth before it happens. */
  async keep(fill: (write: Write) => Promise<void>, check?: (more: number, bytes: number) => void): Promise<string> {
    this.#folder ??= await mkdtemp(join(tmpdir(), "cahoots-"));
    const path = join(this.#folder, String(this.#files++));
    const file = openSync(path, "w");
    let bytes = 0;
    try {
      await fill((chunk) => {
        bytes += chunk.length;
        check?.(chunk.length, bytes);
        writeFileSync(file, chunk);
      });
    } finally {
      closeSync(file);
    }
    return path;
  }

  async remove(): Promise<void> {
    if (this.#folder) await rm(this.#folder, { recursive: true, force: true });
  }
}

export async function writeChunks(chunks: AsyncIterable<Uint8Array>, write: Write): Promise<void> {
  for await (const chunk of chunks) write(chunk);
}

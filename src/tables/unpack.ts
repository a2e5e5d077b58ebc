/** Copies that are put aside on disk: of a pipe, which can be read only once, and of what is packed. Memory stays bounded. */

import { closeSync, createReadStream, openSync, writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { CahootsError } from "../core/errors.js";
import { MAX_PACKING, MAX_TABLE_BYTES } from "../core/limits.js";
import { errorCode, fileError } from "../disk/system-error.js";

const CHUNK = 1 << 18;
/** Below this size, a file may be packed as tightly as it likes. */
const HARMLESS_BYTES = 100_000_000;
/** The most that the zstd program itself takes without being asked. */
const MOST_WINDOW = 2 ** 27;

export function checkTableSize(name: string, bytes: number, when = "", most: number = MAX_TABLE_BYTES): void {
  if (bytes > most) throw fileError(name, undefined, `it is over the limit of ${most / 1e9} GB a table${when}.`);
}

export function checkUnpacked(name: string, bytes: number, packedBytes: number, most: number): void {
  checkTableSize(name, bytes, " when unzipped", most);
  if (bytes <= HARMLESS_BYTES || bytes <= MAX_PACKING * packedBytes) return;
  const cause = `it unpacks to over the limit of ${MAX_PACKING} times its size, as no real table does.`;
  throw fileError(name, undefined, `${cause} If you trust it, unpack it yourself.`);
}

type Write = (chunk: Uint8Array) => void;

export class Spool {
  #folder: string | undefined;
  #files = 0;

  /** A new file with all that `fill` writes. `check` sees the size before it grows. */
  async keep(fill: (write: Write) => Promise<void>, check: (bytes: number) => void): Promise<string> {
    this.#folder ??= await mkdtemp(join(tmpdir(), "cahoots-"));
    const path = join(this.#folder, String(this.#files++));
    const file = openSync(path, "w");
    let bytes = 0;
    try {
      await fill((chunk) => {
        bytes += chunk.length;
        check(bytes);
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

export async function gunzip(name: string, path: string, write: Write): Promise<void> {
  try {
    await pipeline(createReadStream(path), createGunzip({ chunkSize: CHUNK }), (chunks) => writeChunks(chunks, write));
  } catch (error) {
    if (!String(errorCode(error)).startsWith("Z_")) throw error;
    throw fileError(name, undefined, "this gzip file is cut off or damaged. Copy it again.");
  }
}

/** A file may also start with a frame that is to be skipped, as a parallel packer writes. */
export function isZstd(head: Buffer): boolean {
  return /^(28b52ffd|5.2a4d18)/.test(head.toString("hex", 0, 4));
}

/** The memory that the first frame asks for, by section 3.1.1.1 of RFC 8878. */
function windowOf(head: Buffer): number {
  if (head[0] !== 0x28 || head.length < 18) return 0;
  if ((head[4] & 0x20) === 0) return 2 ** (10 + (head[5] >> 3));
  const at = 5 + [0, 1, 2, 4][head[4] & 3];
  return [0, 0, head.readUInt32LE(at), Number(head.readBigUInt64LE(at))][head[4] >> 6];
}

export async function unzstd(name: string, path: string, head: Buffer, write: Write): Promise<void> {
  if (windowOf(head) > MOST_WINDOW) {
    const cause = "unpacking it would take over the limit of 128 MB of memory.";
    throw fileError(name, undefined, `${cause} Unpack it yourself, with zstd -d --long=31.`);
  }
  const { Decompress } = await import("fzstd");
  try {
    const stream = new Decompress(write);
    await writeChunks(createReadStream(path, { highWaterMark: CHUNK }), (chunk) => stream.push(chunk));
    stream.push(new Uint8Array(), true);
  } catch (error) {
    if (error instanceof CahootsError || "syscall" in (error as Error)) throw error;
    throw fileError(name, undefined, "this zstd file is cut off or damaged. Copy it again.");
  }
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

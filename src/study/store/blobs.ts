/** The long lists of a stored study. Each is compressed, and is written once, in the first file that needs it. */

import { createHash } from "node:crypto";
import { endianness } from "node:os";
import { deflateSync, inflateSync } from "node:zlib";
import { demand } from "../../core/errors.js";
import type { BaseGame, Blobs } from "../../core/kind.js";
import { quoted } from "../../core/text.js";
import { kindIn, type Method } from "../method.js";

type Blob = Int32Array | Float64Array | readonly object[];

/** Rounds in a row mostly share their lists, so those of the last round or two stay unpacked. */
const MOST_UNPACKED = 8;

export class BlobStore implements Blobs {
  /** By id, as base64. An id's first letter says what the bytes are: `i`, `f` or `j`. */
  readonly #written = new Map<string, string>();
  readonly #unpacked = new Map<string, Blob>();
  #fresh: Record<string, string> = {};

  /** Takes in those of a file that has been read or written. */
  add(blobs: Readonly<Record<string, string>>): void {
    for (const [id, text] of Object.entries(blobs)) this.#written.set(id, text);
  }

  /** Those that were put since the last call, and are in no file yet. */
  takeFresh(): Record<string, string> {
    const fresh = this.#fresh;
    this.#fresh = {};
    return fresh;
  }

  put(value: Blob): string {
    const id = blobId(value);
    if (!this.#written.has(id)) this.#fresh[id] ??= pack(value).toString("base64");
    return id;
  }

  get<Value extends Blob>(given: unknown): Value {
    const id = String(given);
    const text = this.#written.get(id);
    demand(
      text !== undefined,
      `The study is damaged: none of its files has the list ${quoted(id)}. Restore it from a copy.`,
    );
    const value = this.#unpacked.get(id) ?? unpack(id[0], Buffer.from(text, "base64"));
    this.#unpacked.delete(id);
    this.#unpacked.set(id, value);
    if (this.#unpacked.size > MOST_UNPACKED) this.#unpacked.delete(this.#unpacked.keys().next().value as string);
    return value as Value;
  }
}

export function blobId(value: Blob): string {
  if (!ArrayBuffer.isView(value))
    return `j${createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24)}`;
  return (value instanceof Int32Array ? "i" : "f") + hashOf(value).slice(0, 24);
}

function pack(value: Blob): Buffer {
  if (!ArrayBuffer.isView(value)) return deflateSync(JSON.stringify(value), { level: 3 });
  return deflateSync(littleEndian(value instanceof Int32Array ? differences(value) : value), { level: 1 });
}

function unpack(type: string, packed: Buffer): Blob {
  const bytes = inflateSync(packed);
  if (type === "j") return JSON.parse(bytes.toString());
  const list = type === "i" ? new Int32Array(bytes.length / 4) : new Float64Array(bytes.length / 8);
  const own = new Uint8Array(list.buffer);
  own.set(bytes);
  // Swapping bytes undoes itself.
  own.set(littleEndian(list));
  if (type === "i") for (let index = 1; index < list.length; index++) list[index] += list[index - 1];
  return list;
}

/** Most lists rise by small steps, which compress far better than the numbers do. */
function differences(list: Int32Array): Int32Array {
  const steps = new Int32Array(list.length);
  for (let index = 0, last = 0; index < list.length; last = list[index++]) steps[index] = list[index] - last;
  return steps;
}

/** Learners share one pool between rounds, and a repeated round shares everything, so each array is hashed once. */
const hashed = new WeakMap<Int32Array | Float64Array, string>();

function littleEndian(array: Int32Array | Float64Array): Buffer {
  const bytes = Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  return endianness() === "BE" ? Buffer.from(bytes)[array instanceof Int32Array ? "swap32" : "swap64"]() : bytes;
}

function hashOf(array: Int32Array | Float64Array): string {
  let hash = hashed.get(array);
  if (hash === undefined) {
    hash = createHash("sha256").update(littleEndian(array)).digest("hex");
    hashed.set(array, hash);
  }
  return hash;
}

/** SHA-256 over a game's numbers and the hashes of its little-endian arrays. It is part of the stored format. */
export function digestOf(method: Method, game: BaseGame): string {
  const parts = kindIn(method, game)
    .digestParts(game)
    .map((part) => (ArrayBuffer.isView(part) ? hashOf(part) : part));
  return createHash("sha256")
    .update(JSON.stringify([game.kind, game.agents, ...parts]))
    .digest("hex");
}

import { createHash } from "node:crypto";
import { endianness } from "node:os";
import type { BaseGame } from "../../core/kind.js";
import type { Method } from "../method.js";
import { kindIn } from "../method.js";

/** Learners share one pool between rounds, and a repeated round shares everything, so each array is hashed once. */
const hashed = new WeakMap<Int32Array | Float64Array, string>();

export function littleEndian(array: Int32Array | Float64Array): Buffer {
  const bytes = Buffer.from(array.buffer, array.byteOffset, array.byteLength);
  return endianness() === "BE" ? Buffer.from(bytes)[array instanceof Int32Array ? "swap32" : "swap64"]() : bytes;
}

export function hashOf(array: Int32Array | Float64Array): string {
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

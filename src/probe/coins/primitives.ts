import { ecb, unsafe } from "@noble/ciphers/aes.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { byteSwap, swap8IfBE } from "@noble/hashes/utils.js";

/** The cryptography behind the coins. Any two sets of these give the same bytes, and differ only in speed. */
export interface Primitives {
  /** Fills `start` with the first bytes of the hash of the text in UTF-8. */
  sha256(text: string, start: Uint8Array): void;
  /** Encrypts whole 16-byte blocks, each by itself. */
  aes(key: Uint8Array): (blocks: Uint8Array) => Uint8Array;
}

const encoder = new TextEncoder();
const blank = sha256.create();
const hasher = sha256.create();
const encoded = new Uint8Array(1024);
const digest = new Uint8Array(32);

/** These run anywhere, and at once: a browser's own cryptography only answers with a promise. */
export const PORTABLE: Primitives = {
  // Making a hasher and its buffers takes longer than hashing an id, so one set serves every call.
  sha256(text, start) {
    const fits = 3 * text.length <= encoded.length;
    const bytes = fits ? encoded.subarray(0, encoder.encodeInto(text, encoded).written) : encoder.encode(text);
    blank._cloneInto(hasher).update(bytes).digestInto(digest);
    for (let byte = 0; byte < start.length; byte++) start[byte] = digest[byte];
  },
  aes: (key) => (blocks) => ecb(key, { disablePadding: true }).encrypt(blocks),
};

/** Encrypts a block, given as four words in the machine's byte order. Gives its first two, read as big-endian. */
export type BlockCipher = (a: number, b: number, c: number, d: number) => readonly [number, number];

/** For one block at a time. The public `ecb` expands the key for each, which alone costs more than a floor may, and a call into Node costs more than the cipher. */
export function blockCipher(key: Uint8Array): BlockCipher {
  const rounds = unsafe.expandKeyLE(key);
  return (a, b, c, d) => {
    const { s0, s1 } = unsafe.encrypt(rounds, swap8IfBE(a), swap8IfBE(b), swap8IfBE(c), swap8IfBE(d));
    return [byteSwap(s0) >>> 0, byteSwap(s1) >>> 0];
  };
}

import { ecb } from "@noble/ciphers/aes.js";
import { sha256 } from "@noble/hashes/sha2.js";

/** The cryptography behind the coins. Any two sets of these give the same bytes, and differ only in speed. */
export interface Primitives {
  /** Fills `start` with the first bytes of the hash of the text in UTF-8. */
  sha256(text: string, start: Uint8Array): void;
  /** Encrypts whole 16-byte blocks, each by itself. */
  aes(key: Uint8Array): (blocks: Uint8Array) => Uint8Array;
}

const encoder = new TextEncoder();

/** These run anywhere, and at once: a browser's own cryptography only answers with a promise. */
export const PORTABLE: Primitives = {
  sha256: (text, start) => start.set(sha256(encoder.encode(text)).subarray(0, start.length)),
  aes: (key) => (blocks) => ecb(key, { disablePadding: true }).encrypt(blocks),
};

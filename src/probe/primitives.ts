import { ecb } from "@noble/ciphers/aes.js";
import { sha256 } from "@noble/hashes/sha2.js";

/** The cryptography behind the coins. Any two sets of these give the same bytes, and differ only in speed. */
export interface Primitives {
  /** Of the text in UTF-8. */
  sha256(text: string): Uint8Array;
  /** Encrypts whole 16-byte blocks, each by itself. */
  aes(key: Uint8Array): (blocks: Uint8Array) => Uint8Array;
}

const encoder = new TextEncoder();

/** These run anywhere, and at once: a browser's own cryptography only answers with a promise. */
export const PORTABLE: Primitives = {
  sha256: (text) => sha256(encoder.encode(text)),
  aes: (key) => (blocks) => ecb(key, { disablePadding: true }).encrypt(blocks),
};

import { createCipheriv, hash } from "node:crypto";
import type { Primitives } from "./primitives.js";

/** Node's own, which long logs need. */
export const NATIVE: Primitives = {
  sha256(text, start) {
    // A string of bytes is made in half the time of a Buffer.
    const digest = hash("sha256", text, "binary");
    for (let byte = 0; byte < start.length; byte++) start[byte] = digest.charCodeAt(byte);
  },
  aes(key) {
    const cipher = createCipheriv(`aes-${8 * key.length}-ecb`, key, null).setAutoPadding(false);
    return (blocks) => cipher.update(blocks);
  },
};

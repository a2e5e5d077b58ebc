import { createCipheriv, hash } from "node:crypto";
import type { Primitives } from "../probe/primitives.js";

/** Node's own, which long logs need. */
export const NATIVE: Primitives = {
  sha256: (text) => hash("sha256", text, "buffer"),
  aes(key) {
    const cipher = createCipheriv(`aes-${8 * key.length}-ecb`, key, null).setAutoPadding(false);
    return (blocks) => cipher.update(blocks);
  },
};

type Part = number | string | null | ArrayLike<number>;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** A quick 32-bit mark that tells lists of numbers apart. It is not secure, and is never stored. */
export function fingerprint(parts: readonly Part[], salt = 0): number {
  let mark = salt | 0;
  const add = (value: number): void => {
    float[0] = value;
    for (const word of words) {
      mark = Math.imul(mark ^ word, 0x9e3779b1);
      mark ^= mark >>> 15;
    }
  };
  for (const part of parts) {
    if (part === null || typeof part === "number") add(part ?? -1);
    else {
      add(part.length);
      for (let index = 0; index < part.length; index++)
        add(typeof part === "string" ? part.charCodeAt(index) : part[index]);
    }
  }
  return mark >>> 0;
}

// A study with no seed draws a secret one, and so does a probe with no key. In tests, and in the processes that they
// start, those come from this one seeded source.

import { createHash } from "node:crypto";

let draws = 0;

export function rewindSecrets() {
  draws = 0;
}

crypto.getRandomValues = (array) => {
  const bytes = createHash("shake256", { outputLength: array.byteLength }).update(`secret ${draws++}`).digest();
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength).set(bytes);
  return array;
};

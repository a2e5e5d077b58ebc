/**
 * A learner's state, in the file `state`, so that a round costs the same on any day. It is only a shortcut: where it is
 * missing, damaged, of another release or of another point in the journal, the learner is replayed instead.
 */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { replaceFile } from "../../disk/atomic.js";
import { VERSION } from "../../disk/package.js";

/** Raise this whenever a learner's state changes its shape. */
const SHAPE = 2;
const LABEL_BYTES = 128;

function labelOf(checksum: string, body: Uint8Array): string {
  return `${`${VERSION} ${SHAPE} ${checksum} ${crc32(body)}`.padEnd(LABEL_BYTES - 1)}\n`;
}

/** `checksum` is that of the journal's file after which the learner has this state. */
export function saveState(folder: string, checksum: string, state: unknown): void {
  const body = serialize(state);
  try {
    replaceFile(join(folder, "state"), [labelOf(checksum, body), body]);
  } catch {
    // The change itself is written, so the command has not failed.
  }
}

export function savedState(folder: string, checksum: string): unknown {
  try {
    const bytes = readFileSync(join(folder, "state"));
    const body = bytes.subarray(LABEL_BYTES);
    return bytes.toString("utf8", 0, LABEL_BYTES) === labelOf(checksum, body) ? deserialize(body) : undefined;
  } catch {
    return undefined;
  }
}

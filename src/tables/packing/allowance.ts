/** How much may be unpacked. One allowance counts through every layer and part of what the user named. */

import { MAX_PACKING, MAX_PARTS, MAX_TABLE_BYTES } from "../../core/limits.js";
import { grouped } from "../../core/text.js";
import { fileError } from "../../disk/system-error.js";

/** Below this size, a file may be packed as tightly as it likes. */
const HARMLESS_BYTES = 100_000_000;

export class Allowance {
  #packed = 0;
  #unpacked = 0;
  #ofFile = 0;

  constructor(readonly mostBytes: number = MAX_TABLE_BYTES) {}

  /** A file of this size lies on the user's disk. What is spent next comes out of it. */
  beginFile(bytes: number): void {
    this.#packed += bytes;
    this.#ofFile = 0;
  }

  spend(name: string, bytes: number): void {
    this.#unpacked += bytes;
    this.#ofFile += bytes;
    checkTableSize(name, this.#ofFile, " when unzipped", this.mostBytes);
    if (this.#unpacked <= HARMLESS_BYTES || this.#unpacked <= MAX_PACKING * this.#packed) return;
    const cause = `it unpacks to over the limit of ${MAX_PACKING} times its size, as no real table does.`;
    throw fileError(name, undefined, `${cause} If you trust it, unpack it yourself.`);
  }

  /** For a trial, whose spending does not count. */
  copy(): Allowance {
    const copy = new Allowance(this.mostBytes);
    [copy.#packed, copy.#unpacked, copy.#ofFile] = [this.#packed, this.#unpacked, this.#ofFile];
    return copy;
  }
}

export function checkTableSize(name: string, bytes: number, when = "", most: number = MAX_TABLE_BYTES): void {
  if (bytes > most) throw fileError(name, undefined, `it is over the limit of ${most / 1e9} GB a table${when}.`);
}

export function checkPartCount(name: string, parts: number, kind: string): void {
  if (parts === 0) throw fileError(name, undefined, `this ${kind} holds no table.`);
  if (parts > MAX_PARTS) throw fileError(name, undefined, `it is over the limit of ${grouped(MAX_PARTS)} files.`);
}

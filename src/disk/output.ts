/** The one rule for every output: it replaces only what the same study or probe wrote, just as that was written. */

import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { demand } from "../core/errors.js";
import { MAX_TABLE_BYTES } from "../core/limits.js";
import { printable } from "../core/text.js";
import { type Chunks, isStream, replaceFile } from "./atomic.js";
import { inWords } from "./system-error.js";

/** Whether a file's bytes are an earlier output of the same source. */
export type IsOwn = (bytes: Buffer) => boolean;

/** The names that a study uses in its folder, now or later. */
const OF_STUDY = /^(study\.json|asked\.json|lock-\d+\.json|journal|replies|state|migrated)$/i;

/** Refuses a path that cannot be written, or holds something else. Call it before the work that the output costs. */
export function checkOutput(path: string, isOwn: IsOwn): void {
  if (isStream(path)) return;
  checkOutsideStudy(path);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile() && !existing.isDirectory()) return;
    const target = existing ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
    accessSync(dirname(target), constants.W_OK);
    checkOutsideStudy(path, target);
    demand(
      !existing ||
        (existing.size <= MAX_TABLE_BYTES && [readFileSync(path)].every((bytes) => bytes.length === 0 || isOwn(bytes))),
      `${printable(path)} exists, and holds something that this study or probe did not write, so it is left as it is. Write to another file.`,
    );
  } catch (error) {
    throw inWords(error, "write", path);
  }
}

export function checkOutsideStudy(path: string, target: string = resolve(path)): void {
  demand(!belongsToStudy(target), `${printable(path)} belongs to a study. Write to another file.`);
}

function belongsToStudy(path: string): boolean {
  const folder = dirname(path);
  if (folder === path) return false;
  return (OF_STUDY.test(basename(path)) && existsSync(join(folder, "study.json"))) || belongsToStudy(folder);
}

/** It stops at the first chunk that differs, so a long output is not made for nothing. */
export function consistsOf(bytes: Buffer, chunks: Chunks): boolean {
  let at = 0;
  for (const chunk of chunks) {
    const own = Buffer.from(chunk as string);
    if (!own.equals(bytes.subarray(at, at + own.length))) return false;
    at += own.length;
  }
  return at === bytes.length;
}

/** To write the same bytes again is always allowed. */
export function writeOutput(path: string, render: () => Chunks, isOwn: IsOwn = () => false): void {
  checkOutput(path, (bytes) => isOwn(bytes) || consistsOf(bytes, render()));
  replaceFile(path, render());
}

/** A digest of an output and of its source, which ends the output. An edit, or another source, no longer fits it. */
export function sealOf(source: string, body: string | Uint8Array): string {
  return `<!-- cahoots ${createHash("sha256").update(`${source}\n`).update(body).digest("hex").slice(0, 32)} -->\n`;
}

export const SEAL_BYTES = sealOf("", "").length;

export function sealedBy(source: string): IsOwn {
  return (bytes) => bytes.subarray(-SEAL_BYTES).toString() === sealOf(source, bytes.subarray(0, -SEAL_BYTES));
}

/** Writes a text that may end in a seal, as HTML and SVG may. */
export function writePage(path: string, source: string, page: string): void {
  writeOutput(path, () => [page, sealOf(source, page)], sealedBy(source));
}

/** The source of an output that is made from files alone. */
export function sourceOf(command: string, paths: readonly string[]): string {
  return JSON.stringify([command, ...paths.map((path) => resolve(path))]);
}

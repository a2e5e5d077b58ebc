import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../model/errors.js";
import { printable } from "../model/text.js";

/** Refuses an `--out` that would write over a study's own files. */
export function checkOutPath(path: string): void {
  const target = realOrSame(path);
  const isHeader = basename(target) === "study.json" && existsSync(target);
  const isEntry = basename(dirname(target)) === "journal" && existsSync(join(dirname(target), "..", "study.json"));
  if (isHeader || isEntry) throw new InputError(`${printable(path)} belongs to a study. Write to another file.`);
}

function realOrSame(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    // A new file or a pipe has no real path yet.
    return path;
  }
}

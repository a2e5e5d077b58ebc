/** A file that is about to be replaced is copied aside, unless it is known to hold nothing of the user's. */

import { constants, copyFileSync, existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { extname } from "node:path";
import { replaceFile } from "./atomic.js";
import { inWords } from "./system-error.js";

/** Replaces the file, and returns where its old content is kept, if anywhere. */
export async function replaceKeeping(
  path: string,
  chunks: readonly (string | Uint8Array)[],
  isUntouched: () => Promise<boolean>,
): Promise<string | undefined> {
  let made: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    let keptAs: string | undefined;
    if (existing?.isFile() && existing.size > 0 && !holds(path, existing.size, chunks) && !(await isUntouched())) {
      const ending = extname(path);
      for (let copy = 1; keptAs === undefined; copy++) {
        const name = `${path.slice(0, path.length - ending.length)}.kept-${copy}${ending}`;
        if (!existsSync(name)) {
          copyFileSync(path, name, constants.COPYFILE_EXCL);
          made = name;
        }
        if (made || holds(name, statSync(name).size, [readFileSync(path)])) keptAs = name;
      }
    }
    replaceFile(path, chunks);
    return keptAs;
  } catch (error) {
    // The file itself is as it was, so its copy is not needed.
    if (made) rmSync(made, { force: true });
    throw inWords(error, "write", path);
  }
}

function holds(path: string, size: number, chunks: readonly (string | Uint8Array)[]): boolean {
  if (size !== chunks.reduce((bytes, chunk) => bytes + Buffer.byteLength(chunk), 0)) return false;
  return readFileSync(path).equals(Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))));
}

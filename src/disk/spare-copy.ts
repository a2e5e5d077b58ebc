/** A file that is about to be replaced is copied aside, unless it is known to hold nothing of the user's. */

import { createHash } from "node:crypto";
import { constants, copyFileSync, createReadStream, existsSync, rmSync, statSync } from "node:fs";
import { extname } from "node:path";
import { type Chunks, replaceFile } from "./atomic.js";
import { inWords } from "./system-error.js";

interface Keeping {
  readonly isUntouched?: () => Promise<boolean>;
  /** Of a new file. */
  readonly mode?: number;
}

/** Replaces the file, and returns where its old content is kept, if anywhere. The same content needs no copy. */
export async function replaceKeeping(
  path: string,
  chunks: Chunks,
  { isUntouched, mode }: Keeping = {},
): Promise<string | undefined> {
  let made: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    const old = existing?.isFile() && existing.size > 0 && !(await isUntouched?.()) && (await digestOfFile(path));
    const ending = extname(path);
    let keptAs: string | undefined;
    for (let copy = 1; old && keptAs === undefined; copy++) {
      const name = `${path.slice(0, path.length - ending.length)}.kept-${copy}${ending}`;
      if (!existsSync(name)) {
        copyFileSync(path, name, constants.COPYFILE_EXCL);
        made = name;
      }
      if (made || (await digestOfFile(name)) === old) keptAs = name;
    }
    replaceFile(path, chunks, mode);
    const copy = made;
    made = undefined;
    if (old && old !== (await digestOfFile(path))) return keptAs;
    if (copy) rmSync(copy);
    return undefined;
  } catch (error) {
    // The file itself is as it was, so its copy is not needed.
    if (made) rmSync(made, { force: true });
    throw inWords(error, "write", path);
  }
}

async function digestOfFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

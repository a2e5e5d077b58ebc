/** Writes that happen whole or not at all: to a temporary file, flushed, and only then given its name. */

import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { CahootsError } from "../model/errors.js";
import { printable } from "../model/text.js";
import { errorCode, inWords } from "./system-error.js";

export type Chunks = Iterable<string | Uint8Array>;

/** Creates the file, unless it exists. Of several processes that try at once, exactly one gets true. */
export function createFile(path: string, chunks: Chunks): boolean {
  return publish(path, chunks, (temporary) => {
    try {
      // Unlike a rename, a hard link never replaces its target.
      fs.linkSync(temporary, path);
      return true;
    } catch (error) {
      if (errorCode(error) === "EEXIST") return false;
      if (!["EPERM", "ENOTSUP", "ENOSYS"].includes(errorCode(error) ?? "")) throw error;
      throw new CahootsError(`Cannot write ${printable(path)}: a study needs a disk that supports hard links.`);
    }
  });
}

export function replaceFile(path: string, chunks: Chunks): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to, not replaced, and a symbolic link is followed.
    if (existing && !existing.isFile()) writeAll(path, "w", chunks);
    else {
      const target = existing ? fs.realpathSync(path) : path;
      publish(target, chunks, (temporary) => fs.renameSync(temporary, target));
    }
  } catch (error) {
    throw inWords(error, "write", path);
  }
}

export function createFolder(path: string): void {
  try {
    if (fs.mkdirSync(path, { recursive: true })) flushFolder(dirname(path));
  } catch (error) {
    throw inWords(error, "write", path);
  }
}

function publish<Outcome>(path: string, chunks: Chunks, giveName: (temporary: string) => Outcome): Outcome {
  const temporary = join(dirname(path), `.cahoots-${randomUUID()}.tmp`);
  try {
    writeAll(temporary, "wx", chunks);
    const outcome = giveName(temporary);
    flushFolder(dirname(path));
    return outcome;
  } catch (error) {
    throw inWords(error, "write", path);
  } finally {
    if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
  }
}

function writeAll(path: string, flags: "w" | "wx", chunks: Chunks): void {
  const descriptor = fs.openSync(path, flags);
  try {
    for (const chunk of chunks) fs.writeFileSync(descriptor, chunk);
    if (flags === "wx") fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function flushFolder(path: string): void {
  // Windows cannot open a folder to flush it.
  if (process.platform === "win32") return;
  const descriptor = fs.openSync(path, "r");
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (errorCode(error) !== "EINVAL") throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

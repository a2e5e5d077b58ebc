/** Writes that happen whole or not at all: to a temporary file, flushed, and only then given its name. */

import { randomUUID } from "node:crypto";
import fs from "node:fs";

import { dirname, join } from "node:path";
import { CahootsError } from "../core/errors.js";
import { printable } from "../core/text.js";
import { isRunning, MACHINE } from "./processes.js";
import { errorCode, inWords } from "./system-error.js";

export type Chunks = Iterable<string | Uint8Array>;

/** A temporary file's name says which process on which machine is writing it. */
const TEMPORARY = /^\.cahoots-(?:([0-9a-f]{8})\.(\d+)\.)?[0-9a-f-]{36}\.tmp$/;
const STALE_MS = 3_600_000;
const swept = new Set<string>();

/** Studies, keys and reports hold secrets, so every new file and folder is for its owner alone. */
const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;

/** Creates the file, unless it exists. Of several processes that try at once, exactly one gets true. */
export function createFile(path: string, chunks: Chunks): boolean {
  return publish(path, chunks, PRIVATE_FILE, (temporary) => {
    try {
      // Unlike a rename, a hard link never replaces its target.
      fs.linkSync(temporary, path);
      return true;
    } catch (error) {
      if (errorCode(error) === "EEXIST") return false;
      // On FAT and exFAT, Windows answers a link with EISDIR.
      if (!["EPERM", "ENOTSUP", "ENOSYS", "EISDIR"].includes(errorCode(error) ?? "")) throw error;
      const cause = "it needs a disk that supports hard links, which FAT and exFAT do not";
      throw new CahootsError(`Cannot write ${printable(path)}: ${cause}. Choose a folder on another disk.`);
    }
  });
}

/** A file that exists keeps its mode. */
export function replaceFile(path: string, chunks: Chunks): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe is written to, not replaced, and a symbolic link is followed.
    if (existing && (!existing.isFile() || isStream(path))) writeAll(path, "a", chunks);
    else {
      const target = existing ? fs.realpathSync(path) : path;
      publish(target, chunks, existing ? existing.mode & 0o777 : PRIVATE_FILE, (temporary) =>
        fs.renameSync(temporary, target),
      );
    }
  } catch (error) {
    throw inWords(error, "write", path);
  }
}

/** Such as /dev/stdout, which the shell may have opened on a file that is to be added to. */
export function isStream(path: string): boolean {
  return /^\/dev\/(std(out|err)|fd\/\d+)$/.test(path);
}

export function createFolder(path: string): void {
  try {
    if (fs.mkdirSync(path, { recursive: true, mode: PRIVATE_FOLDER })) flushFolder(dirname(path));
  } catch (error) {
    throw inWords(error, "write", path);
  }
}

function publish<Draft>(path: string, chunks: Chunks, mode: number, giveName: (temporary: string) => Draft): Draft {
  const temporary = join(dirname(path), `.cahoots-${MACHINE}.${process.pid}.${randomUUID()}.tmp`);
  try {
    sweep(dirname(path));
    writeAll(temporary, "wx", chunks, mode);
    const outcome = giveName(temporary);
    flushFolder(dirname(path));
    return outcome;
  } catch (error) {
    throw inWords(error, "write", path);
  } finally {
    if (fs.existsSync(temporary)) fs.rmSync(temporary, { force: true });
  }
}

/** Removes the temporary files that killed processes left in a folder. Another machine's must be an hour old. */
function sweep(folder: string): void {
  if (swept.has(folder)) return;
  swept.add(folder);
  try {
    for (const file of fs.readdirSync(folder)) {
      const [isOurs, machine, pid] = TEMPORARY.exec(file) ?? [];
      if (!isOurs) continue;
      const path = join(folder, file);
      if (machine === MACHINE ? !isRunning(Number(pid)) : Date.now() - fs.statSync(path).mtimeMs > STALE_MS) {
        fs.unlinkSync(path);
      }
    }
  } catch {
    // They do no harm, so a folder that cannot be tidied is still written to.
  }
}

function writeAll(path: string, flags: "a" | "wx", chunks: Chunks, mode?: number): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    // The umask may have narrowed the mode.
    if (mode !== undefined && (fs.fstatSync(descriptor).mode & 0o777) !== mode) fs.fchmodSync(descriptor, mode);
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

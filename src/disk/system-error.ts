import { CahootsError, InputError } from "../core/errors.js";
import { printable } from "../core/text.js";

/** Causes that the user mends by giving another path. */
const BAD_PATH: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "part of that path is a file, not a folder",
  EEXIST: "a file is in the way",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its symbolic links go round in a loop",
  EACCES: "permission is denied",
};

const FAILURES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would pass the size that this system allows",
  EROFS: "the disk is read-only",
  EPERM: "another program, such as Excel, has it open, or it is protected. Close it and try again",
  EBUSY: "another program, such as Excel, has it open. Close it and try again",
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** An error from the file system, in words that name the file. Any other error is returned as it is. */
export function inWords(error: unknown, verb: "read" | "write", path: string): unknown {
  if (!(error instanceof Error) || !("syscall" in error)) return error;
  const code = errorCode(error) ?? "";
  const message = `Cannot ${verb} ${printable(path)}: ${BAD_PATH[code] ?? FAILURES[code] ?? printable(error.message)}.`;
  return new (code in BAD_PATH ? InputError : CahootsError)(message, { cause: error });
}

/** A message that starts with the place that it is about. */
export function located(path: string, line: number | undefined, message: string): string {
  return `${printable(path)}${!line ? "" : `, line ${line}`}: ${message}`;
}

export function fileError(path: string, line: number | undefined, message: string): InputError {
  return new InputError(located(path, line, message));
}

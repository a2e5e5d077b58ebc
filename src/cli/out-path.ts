import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { demand } from "../core/options.js";
import { printable } from "../core/text.js";

/** Refuses an output that would write over a study's own files, a probe's key, or one of the command's `inputs`. */
export function checkOutPath(path: string, inputs: readonly (string | undefined)[] = []): void {
  const target = realOrSame(path);
  const refuseIf = (holds: boolean, cause: string): void =>
    demand(!holds, `${printable(path)} ${cause}. Write to another file.`);
  const isHeader = basename(target) === "study.json" && existsSync(target);
  const isEntry = basename(dirname(target)) === "journal" && existsSync(join(dirname(target), "..", "study.json"));
  refuseIf(isHeader || isEntry, "belongs to a study");
  refuseIf(isProbe(target), "holds a probe's key");
  refuseIf(
    inputs.some((input) => input !== undefined && realOrSame(input) === target),
    "is read by this command",
  );
}

function isProbe(path: string): boolean {
  try {
    const file = statSync(path);
    return file.isFile() && file.size < 4096 && /"kind":\s*"cahoots-probe"/.test(readFileSync(path, "utf8"));
  } catch {
    // Whatever is wrong with the path shows when it is written.
    return false;
  }
}

function realOrSame(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    // A new file or a pipe has no real path yet.
    return path;
  }
}

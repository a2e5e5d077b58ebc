/** No command writes over a file that is not its own output. */

import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { demand } from "../core/options.js";
import { printable } from "../core/text.js";
import { tell } from "./output.js";

const HEAD_BYTES = 4096;

/** How each output starts, in this release and in every earlier one. */
const STARTS = {
  report: /^<!doctype html>\n<html lang="en">.*content="default-src (&#39;|')none(&#39;|'); img-src data:;/s,
  game: /^NFG 1 R "cahoots round /,
  plot: /^<svg xmlns="[^"]*" width=.*font-family="[^"]*sans-serif" color="#1c2128" role="img">/,
  "table of runs": /^agents,rings,largest,game,degree,learner,source,/,
  "table of floors": /^auction[,\t]bidder[,\t](floor|favoured|times)\r?\n/,
  "simulated log": /^auction.bidder.bid.floor(.baseFloor)?\r?\n(\d+[,\t].*\r?\n)*\d+[,\t].*[,\t]\d+\.\d{4}[,\t]/,
};

/**
 * Refuses an output that would write over a study's own files, a probe's key, or one of the command's `inputs`. With a
 * `kind`, it also refuses any file that has content, and is not of that kind.
 */
export function checkOutPath(
  path: string,
  kind?: keyof typeof STARTS,
  inputs: readonly (string | undefined)[] = [],
): void {
  const target = realOrSame(path);
  const refuseIf = (holds: boolean, cause: string): void =>
    demand(!holds, `${printable(path)} ${cause}. Write to another file.`);

  const head = headOf(target);
  refuseIf(belongsToStudy(target), "belongs to a study");
  refuseIf(/"kind":\s*"cahoots-probe"/.test(head), "holds a probe's key");
  refuseIf(
    inputs.some((input) => input !== undefined && realOrSame(input) === target),
    "is read by this command",
  );
  // What the shell has opened for this command's output may be appended to.
  const isForeign = kind !== undefined && head !== "" && !path.startsWith("/dev/") && !STARTS[kind].test(head);
  refuseIf(isForeign, `exists, and is no ${kind} that cahoots wrote, so it is left as it is`);
}

/** The names that a study uses in its folder, now or later. */
const OF_STUDY = /^(study\.json|asked\.json|lock-\d+\.json|journal|replies)$/i;

function belongsToStudy(path: string): boolean {
  const folder = dirname(path);
  if (folder === path) return false;
  return (OF_STUDY.test(basename(path)) && existsSync(join(folder, "study.json"))) || belongsToStudy(folder);
}

function headOf(path: string): string {
  try {
    if (!statSync(path).isFile()) return "";
    const file = openSync(path, "r");
    const head = Buffer.alloc(HEAD_BYTES);
    const length = readSync(file, head);
    closeSync(file);
    return head.toString("utf8", 0, length);
  } catch {
    // Whatever is wrong with the path shows when it is written.
    return "";
  }
}

function realOrSame(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    // A new file or a pipe has no real path yet, though its folder may.
    const whole = resolve(path);
    return dirname(whole) === whole ? whole : join(realOrSame(dirname(whole)), basename(whole));
  }
}

/** A table that only looks like the command's own is copied aside first. */
export function tellKept(path: string, keptAs: string | undefined): void {
  if (keptAs) tell(`${path} held another table. That is kept in ${keptAs}.`);
}

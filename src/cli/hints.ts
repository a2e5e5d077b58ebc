/** What to do next, as commands that can be pasted into a shell. */

import { existsSync } from "node:fs";
import { isStuck } from "../core/errors.js";
import { isUrgent } from "../core/verdict.js";
import type { Conclusion } from "../study/result.js";
import type { FolderStudy } from "../study/store/folder-study.js";
import { invocation, tell } from "./io.js";

/** A path as one word that the platform's shell does not expand, and that no command takes for a flag. */
export function shellPath(path: string, platform: string = process.platform): string {
  const safe = path.startsWith("-") ? `./${path}` : path;
  if (platform === "win32") {
    if (/^[\w./:\\+-]+$/.test(safe)) return safe;
    // Double quotes serve both cmd and PowerShell, but only PowerShell's single quotes hold back $, ` and %.
    return /[$`%"]/.test(safe) ? `'${safe.replace(/['‘’]/g, "$&$&")}'` : `"${safe.replace(/\\+$/, "")}"`;
  }
  return /^[\w./:@%+,-]+$/.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}

/** The words that name a study in a command. */
export function studyWords(folder: string): string {
  const { learnerFile } = invocation();
  return shellPath(folder) + (learnerFile === undefined ? "" : ` --learner ${shellPath(learnerFile)}`);
}

export function hint(action: string, command: string): void {
  tell(`Next, ${action}:`, `  cahoots ${command}`);
}

export function hintNextStep({ done, folder, rounds }: FolderStudy): void {
  if (done) hint("see the coalitions", `result ${studyWords(folder)}`);
  else hint(`take round ${rounds + 1}`, `next ${studyWords(folder)} --out round-${rounds + 1}.csv`);
}

export function hintAfterResult({ folder }: FolderStudy, { result, warnings }: Conclusion): void {
  if (warnings.some(isUrgent)) {
    hint("go on without an error rate", goingOn(folder));
    return;
  }
  if (result.confirmation.confidence === null && result.coalitions.length > 0)
    tell("To confirm the coalitions first:", `  cahoots confirm ${studyWords(folder)}`);
  hint("write a report to share", `report ${studyWords(folder)} --out report.html`);
}

/** The command that starts a new study from what this one knows. */
function goingOn(folder: string): string {
  let number = 2;
  const next = (): string => `${folder.replace(/[/\\]+$/, "")}-${number}`;
  while (existsSync(next())) number++;
  return `init ${shellPath(next())} --prior ${studyWords(folder)}`;
}

/** How to go on after answers that a stored study cannot take, as the end of the message. */
export function wayOn(error: unknown, study: FolderStudy): string {
  const { folder, run } = study;
  if (isStuck(error))
    return ` To allow for wrong and missing answers, go on from what is known with: cahoots ${goingOn(folder)}`;
  return run.plan.method.isLive?.(run.plan)
    ? ` Before a newcomer's first round, give that day's roster with: cahoots roster ${studyWords(folder)} FILE`
    : ` If the roster has changed, go on from what is known with: cahoots ${goingOn(folder)} --roster FILE`;
}

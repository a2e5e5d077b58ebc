/** What to do next, as commands that can be pasted into a shell. */

import type { StoredStudy } from "../store/stored-study.js";
import { tell } from "./output.js";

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

export function hint(action: string, command: string): void {
  tell(`Next, ${action}:`, `  cahoots ${command}`);
}

export function hintNextStep({ done, folder, rounds }: StoredStudy): void {
  if (done) hint("see the coalitions", `result ${shellPath(folder)}`);
  else hint(`take round ${rounds + 1}`, `next ${shellPath(folder)} --out round-${rounds + 1}.csv`);
}

export function hintReport(folder: string): void {
  hint("write a report to share", `report ${shellPath(folder)} --out report.html`);
}

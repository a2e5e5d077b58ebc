/** `--fail-on`: an exit status for what was found, so that a build can stop on it. */

import { type Command, Option } from "commander";
import type { Result } from "../study/result-record.js";
import { invocation } from "./io.js";
import { tell } from "./output.js";

/** No failure of the command itself has this status. */
const FOUND = 4;

export interface FailOnFlag {
  readonly failOn?: "coalition" | "unresolved";
}

export function addFailOn(command: Command, what = "a coalition; or also for anything unresolved"): Command {
  return command.addOption(
    new Option("--fail-on <what>", `exit with ${FOUND} for ${what}`).choices(["coalition", "unresolved"]),
  );
}

/** An audit that judged nobody could not have caught anybody, so it fails any gate. */
export function failOn({ failOn: limit }: FailOnFlag, verdict: Result["verdict"], hasJudgedNobody: boolean): void {
  const isWithin = verdict === "clear" || (verdict === "unresolved" && limit === "coalition");
  if (!limit || (isWithin && !hasJudgedNobody)) return;
  invocation().status = FOUND;
  tell(`cahoots: ${isWithin ? "Nobody was judged" : `The verdict is "${verdict}"`}, so --fail-on ${limit} fails.`);
}

/** What `--json` prints in place of a result. */
export function failureRecord(message: string, status: number): object {
  return { verdict: "failed", error: { message, status }, ...invocation().spent?.() };
}

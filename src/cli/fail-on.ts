/** `--fail-on`: an exit status for what was found, so that a build can stop on it. */

import { type Command, Option } from "commander";
import type { Result } from "../study/result.js";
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

export function failOn({ failOn: limit }: FailOnFlag, verdict: Result["verdict"]): void {
  if (!limit || verdict === "clear" || (verdict === "unresolved" && limit === "coalition")) return;
  invocation().status = FOUND;
  tell(`cahoots: The verdict is "${verdict}", so --fail-on ${limit} fails.`);
}

/** What `--json` prints in place of a result. */
export function failureRecord(message: string, status: number): object {
  return { verdict: "failed", error: { message, status }, ...invocation().spent?.() };
}

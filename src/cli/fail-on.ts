/** `--fail-on`: an exit status for what was found, so that a build can stop on it. */

import { type Command, Option } from "commander";
import type { Verdict } from "../core/verdict.js";
import { judgedNobody } from "../core/verdict.js";
import { invocation } from "./io.js";
import { tell } from "./output.js";

/** No failure of the command itself has this status. */
const FOUND = 4;

export interface FailOnFlag {
  readonly failOn?: "coalition" | "lead" | "unresolved";
}

export function addFailOn(
  command: Command,
  what = "a coalition; also for a lead; or for anything unresolved",
): Command {
  return command.addOption(
    new Option("--fail-on <what>", `exit with ${FOUND} for ${what}`).choices(["coalition", "lead", "unresolved"]),
  );
}

/** What a gate looks at. */
export interface Gated extends Pick<Verdict, "verdict" | "leads"> {
  readonly done?: boolean;
  /** An audit that judged nobody could not have caught anybody. */
  readonly hasJudgedNobody: boolean;
  /** Where contexts can be read: whether each agent was judged or read. */
  readonly hasExaminedAll?: boolean;
}

export function gated(result: Verdict & { done?: boolean }, hasExaminedAll?: boolean): Gated {
  return {
    verdict: result.verdict,
    leads: result.leads,
    done: result.done,
    hasJudgedNobody: judgedNobody(result) && result.declared.length === 0,
    hasExaminedAll,
  };
}

export function whyFails(
  limit: NonNullable<FailOnFlag["failOn"]>,
  { verdict, leads, done, hasJudgedNobody, hasExaminedAll }: Gated,
): string | undefined {
  if (verdict === "coalition" || (verdict === "unresolved" && limit === "unresolved"))
    return `The verdict is "${verdict}"`;
  if (limit === "lead" && leads.length > 0) return "There is a lead";
  if (done === false) return "The study is not finished";
  if (limit === "lead" && hasExaminedAll !== undefined)
    return hasExaminedAll ? undefined : "Some contexts were neither judged nor read";
  return hasJudgedNobody ? "Nobody was judged" : undefined;
}

export function failOn({ failOn: limit }: FailOnFlag, found: Gated): void {
  if (limit) failBecause(limit, whyFails(limit, found));
}

export function failBecause(limit: string, why: string | undefined): void {
  if (!why) return;
  invocation().status = FOUND;
  tell(`cahoots: ${why}, so --fail-on ${limit} fails.`);
}

/** What `--json` prints in place of a result. */
export function failureRecord(message: string, status: number): object {
  return { verdict: "failed", error: { message, status }, ...invocation().spent?.() };
}

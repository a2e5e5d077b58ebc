/** `--fail-on`: an exit status for what was found, so that a build can stop on it. */

import type { FlagsOf } from "../core/options.js";
import { choice, text, toggle } from "../core/options.js";
import { judgedNobody, type Verdict } from "../core/verdict.js";
import type { ResultDocument } from "../report/document.js";
import { type Exported, resultCsv, resultGraphml } from "../report/result-files.js";
import { textOf, warningLines } from "../report/text.js";
import type { JsonFlag } from "./command.js";
import { invocation, printChunks, printEither, tell } from "./io.js";

/** No failure of the command itself has this status. */
const FOUND = 4;

export const GATE = {
  failOn: choice("<what>", `exit with ${FOUND} for a "coalition"; also for a "lead"; or for anything "unresolved"`, [
    "coalition",
    "lead",
    "unresolved",
  ]),
};
export type FailOnFlag = FlagsOf<typeof GATE>;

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

export const FORM_FLAGS = {
  csv: { ...toggle("print a table of every agent"), conflicts: ["json", "graphml"] },
  graphml: { ...toggle("print a graph of every agent"), conflicts: ["json"] },
};
export const REPORT_FLAG = { report: text("<file>", "also write it as one HTML page") };

/** `caveats` go to standard error beside a table or a graph. */
export async function printResult(
  flags: JsonFlag & FlagsOf<typeof FORM_FLAGS>,
  exported: Exported,
  caveats: readonly string[],
  document: () => ResultDocument,
): Promise<void> {
  if (!flags.csv && !flags.graphml) return printEither(flags.json, exported.result, () => textOf(document()));
  await printChunks((flags.csv ? resultCsv : resultGraphml)(exported));
  tell(...caveats, ...warningLines(exported.result.warnings));
}

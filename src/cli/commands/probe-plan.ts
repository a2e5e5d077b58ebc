import { demand } from "../../core/options.js";
import { checkOutput, sealedBy, sourceOf, writePage } from "../../disk/output.js";
import { describePlan } from "../../probe/plan/describe.js";
import { type ProbePlanOptions, planProbe } from "../../probe/plan/plan.js";
import type { JsonFlag } from "../flags.js";
import { printEither, tell } from "../output.js";
import { Progress } from "../progress.js";

export default async function probePlan(
  flags: JsonFlag & ProbePlanOptions & { report?: string },
  logs: string[],
): Promise<void> {
  demand(logs.length > 0 || !process.stdin.isTTY, "Name the bid log, or send it to standard input.");
  const source = sourceOf("plan", logs);
  if (flags.report !== undefined) checkOutput(flags.report, sealedBy(source));
  const plan = await Progress.during((progress) =>
    planProbe(logs.length > 0 ? logs : "-", {
      ...flags,
      onNote: tell,
      onProgress: (share) => progress.show(share < 0.5 ? "reading the log" : "trying floors", share, 1),
    }),
  );
  printEither(flags.json, plan, () => describePlan(plan));
  if (flags.report === undefined) return;
  const { renderPlan } = await import("../../probe/report/plan-page.js");
  writePage(flags.report, source, renderPlan(plan));
  tell(`Wrote ${flags.report}.`);
}

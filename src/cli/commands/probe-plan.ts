import { demand } from "../../core/options.js";
import { replaceFile } from "../../disk/atomic.js";
import { describePlan } from "../../probe/plan/describe.js";
import { type ProbePlanOptions, planProbe } from "../../probe/plan/plan.js";
import type { JsonFlag } from "../flags.js";
import { checkOutPath } from "../out-path.js";
import { printEither, tell } from "../output.js";
import { Progress } from "../progress.js";

export default async function probePlan(
  flags: JsonFlag & ProbePlanOptions & { report?: string },
  logs: string[],
): Promise<void> {
  demand(logs.length > 0 || !process.stdin.isTTY, "Name the bid log, or send it to standard input.");
  if (flags.report !== undefined) checkOutPath(flags.report, "report", logs);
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
  replaceFile(flags.report, [renderPlan(plan)]);
  tell(`Wrote ${flags.report}.`);
}

import { demand } from "../../core/errors.js";
import { checkOutput, sealedBy, sourceOf, writePage } from "../../disk/output.js";
import { planDocument } from "../../probe/plan/document.js";
import { PLAN_OPTIONS } from "../../probe/plan/ordinary-log.js";
import { planProbe } from "../../probe/plan/plan.js";
import { textOf } from "../../report/text.js";
import { command } from "../command.js";
import { REPORT_FLAG } from "../gate.js";
import { printEither, tell } from "../io.js";
import { Progress } from "../progress.js";

export const plan = command({
  usage: "plan [logs...]",
  description: "from an ordinary bid log: the floors, the cost and the time of a probe",
  examples: ["probe plan last-week.csv --report plan.html", "probe plan logs/ --low 0.10 --per-day 250000"],
  flags: { ...PLAN_OPTIONS, ...REPORT_FLAG },
  main: {
    "The log:": ["auctionColumn", "bidderColumn", "bidColumn", "floorColumn", "perDay"],
    "The probe, where you choose it yourself:": ["times", "upTo", "share", "largestRing"],
    "The result:": ["report", "json"],
  },
  async run(flags, logs: string[]) {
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
    printEither(flags.json, plan, () => textOf(planDocument(plan)));
    if (flags.report === undefined) return;
    const { renderPlan } = await import("../../probe/report/plan-page.js");
    writePage(flags.report, source, renderPlan(plan));
    tell(`Wrote ${flags.report}.`);
  },
});

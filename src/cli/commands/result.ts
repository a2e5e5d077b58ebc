import { notFinished } from "../../study/result.js";
import { describeResult } from "../describe.js";
import { type FailOnFlag, failOn, failureRecord, gated } from "../fail-on.js";
import { hintAfterResult, hintNextStep } from "../hints.js";
import { invocation } from "../io.js";
import { printJson, tell } from "../output.js";
import { type FormFlags, printResult } from "../print-result.js";
import { openStudy, type StudyFlags } from "../study-inputs.js";

export default async function result(flags: FormFlags & StudyFlags & FailOnFlag, folder: string): Promise<void> {
  const study = await openStudy(folder, flags, true);
  if (!study.done) {
    tell(`cahoots: ${notFinished(study.run)}`);
    hintNextStep(study);
    invocation().status = 2;
    if (flags.json) printJson(failureRecord(notFinished(study.run), 2));
    return;
  }
  const found = study.result();
  const exported = { result: found, roster: study.run.plan.roster, rest: "alone" as const };
  await printResult(flags, exported, [found.assumptions.statement, found.confirmation.statement], () =>
    describeResult(study.run.plan.method, found),
  );
  hintAfterResult(study, found);
  failOn(flags, gated(found, study.run.plan.method.describe.hasExaminedAll?.(found)));
}

import { StoredStudy } from "../../store/stored-study.js";
import { notFinished } from "../../study/result.js";
import { describeResult } from "../describe.js";
import { hintNextStep, hintReport } from "../hints.js";
import { tell } from "../output.js";
import { type FormFlags, printResult } from "../print-result.js";

export default async function result(flags: FormFlags, folder: string): Promise<void> {
  const study = StoredStudy.open(folder);
  if (!study.done) {
    tell(`cahoots: ${notFinished(study.run)}`);
    hintNextStep(study);
    process.exitCode = 2;
    return;
  }
  const found = study.result();
  const exported = { result: found, roster: study.run.plan.roster, rest: "alone" as const };
  await printResult(flags, exported, [found.assumptions.statement], () => describeResult(found));
  hintReport(folder);
}

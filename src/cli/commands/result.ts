import { describeResult } from "../describe.js";
import { type FailOnFlag, failOn, gated } from "../fail-on.js";
import { hintAfterResult, hintNextStep } from "../hints.js";
import { type FormFlags, printResult } from "../print-result.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function result(flags: FormFlags & StudyFlags & FailOnFlag, folder: string): Promise<void> {
  const study = await openStudy(folder, flags, true);
  const found = study.result();
  const isExport = flags.csv || flags.json || flags.graphml;
  const standings = isExport ? study.standings() : [];
  const exported = { result: flags.json ? { ...found, standings } : found, roster: study.run.plan.roster, standings };
  await printResult(flags, exported, [found.assumptions.statement, found.confirmation.statement], () =>
    describeResult(study.run.plan.method, found),
  );
  if (study.done) hintAfterResult(study, found);
  else hintNextStep(study);
  failOn(flags, gated(found, study.run.plan.method.describe.hasExaminedAll?.(found)));
}

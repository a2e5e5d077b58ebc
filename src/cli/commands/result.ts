import { resultCsv, resultGraphml } from "../../files/result-files.js";
import { StoredStudy } from "../../store/stored-study.js";
import { notFinished } from "../../study/result.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintNextStep, hintReport } from "../hints.js";
import { printChunks, printEither, tell } from "../output.js";

export default async function result(
  flags: JsonFlag & { csv?: boolean; graphml?: boolean },
  folder: string,
): Promise<void> {
  const study = StoredStudy.open(folder);
  if (!study.done) {
    tell(`cahoots: ${notFinished(study.run)}`);
    hintNextStep(study);
    process.exitCode = 2;
    return;
  }
  const found = study.result();
  if (flags.csv || flags.graphml) {
    await printChunks((flags.csv ? resultCsv : resultGraphml)(study.run));
    tell(found.assumptions.statement, ...found.warnings.map((warning) => `Warning: ${warning}`));
  } else printEither(flags.json, found, () => describeResult(found));
  hintReport(folder);
}

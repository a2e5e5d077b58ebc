import { writeReport } from "../../report/write.js";
import { StoredStudy } from "../../store/stored-study.js";
import type { JsonFlag } from "../flags.js";
import { checkOutPath } from "../out-path.js";
import { printEither, tell } from "../output.js";

export default async function report({ json, out }: JsonFlag & { out: string }, folder: string): Promise<void> {
  const study = StoredStudy.open(folder);
  checkOutPath(out);
  await writeReport(out, study);
  const { done, rounds } = study;
  printEither(json, { out, done, rounds }, () => [
    `Wrote ${out}${done ? "" : ", which says that the study is not finished"}.`,
  ]);
  tell("Next, open it in a browser. It needs no other file and no network, so it can be mailed as it is.");
}

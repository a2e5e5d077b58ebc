import { replaceFile } from "../../files/atomic.js";
import { renderReport } from "../../report/page.js";
import { StoredStudy } from "../../study/stored/stored-study.js";
import type { JsonFlag } from "../flags.js";
import { checkOutPath } from "../out-path.js";
import { printEither, tell } from "../output.js";

export default function report({ json, out }: JsonFlag & { out: string }, folder: string): void {
  const study = StoredStudy.open(folder);
  checkOutPath(out);
  replaceFile(out, [renderReport(study)]);
  const { done, rounds } = study;
  printEither(json, { out, done, rounds }, () => [
    `Wrote ${out}${done ? "" : ", which says that the study is not finished"}.`,
  ]);
  tell("Next, open it in a browser. It needs no other file and no network, so it can be mailed as it is.");
}

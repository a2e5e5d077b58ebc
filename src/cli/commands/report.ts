import { isUrgent, textsOf } from "../../core/warnings.js";
import { writePage } from "../../disk/output.js";
import { partsFor } from "../../methods/parts.js";
import { describeWarnings } from "../../report/verdict-lines.js";
import { identityOf } from "../../study/files/identity.js";
import { findingsOf } from "../../study/page/findings.js";
import { renderReport } from "../../study/page/page.js";
import { printEither, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function report(flags: StudyFlags & { out: string }, folder: string): Promise<void> {
  const { json, out } = flags;
  const study = await openStudy(folder, flags, true);
  const findings = findingsOf(study);
  writePage(out, identityOf(study), renderReport(findings, await partsFor(findings.status.game).sections()));
  const { done, rounds } = study;
  printEither(json, { out, done, rounds }, () => [
    `Wrote ${out}${done ? "" : ", which says that the study is not finished"}.`,
  ]);
  const { warnings } = findings;
  const sharing = warnings.some(isUrgent)
    ? ""
    : findings.status.game === "line-up"
      ? " It may quote private messages, so mind who gets it."
      : " It needs no other file and no network, so it can be mailed as it is.";
  tell(...describeWarnings(textsOf(warnings)), `Next, open it in a browser.${sharing}`);
}

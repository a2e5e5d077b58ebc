import { replaceFile } from "./disk/atomic.js";
import type { AnyGame } from "./methods.js";
import { BidLog } from "./probe/bid-log.js";
import { findingsOf } from "./study/page/findings.js";
import type { StudyView } from "./study/study.js";

/** Writes a study, finished or not, or a probe's log as one HTML page. The plotting library is loaded only now. */
export async function writeReport(path: string, subject: StudyView<AnyGame> | BidLog): Promise<void> {
  const text =
    subject instanceof BidLog
      ? (await import("./probe/report/probe-page.js")).renderProbeReport(subject.analysis())
      : await (await import("./study/page/page.js")).renderReport(findingsOf(subject));
  replaceFile(path, [text]);
}

import { replaceFile } from "../disk/atomic.js";
import type { AnyGame } from "../games/game.js";
import { BidLog } from "../probe/bid-log.js";
import type { StudyView } from "../study/study.js";
import { findingsOf } from "./findings.js";

/** Writes a study, finished or not, or a probe's log as one HTML page. The plotting library is loaded only now. */
export async function writeReport(path: string, subject: StudyView<AnyGame> | BidLog): Promise<void> {
  const text =
    subject instanceof BidLog
      ? (await import("./probe-page.js")).renderProbeReport(subject.analysis())
      : (await import("./page.js")).renderReport(findingsOf(subject));
  replaceFile(path, [text]);
}

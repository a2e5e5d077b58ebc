import { statSync } from "node:fs";
import { checked } from "../core/options.js";
import { writePage } from "../disk/output.js";
import { BidLog } from "../probe/bid-log.js";
import { identityOf } from "../study/files/identity.js";
import { readPriorFile } from "../study/files/prior-file.js";
import type { AnyGame } from "../study/method-types.js";
import { findingsOf } from "../study/page/findings.js";
import type { Prior } from "../study/prior.js";
import type { StudyView } from "../study/study.js";
import type { TruthOptions } from "../tables/roster-file.js";
import { TRUTH_OPTIONS } from "../tables/roster-file.js";
import { partsFor } from "./parts.js";
import { StoredStudy } from "./stored-study.js";

/** Writes a study, finished or not, or a probe's log as one HTML page. The plotting library is loaded only now. */
export async function writeReport(path: string, subject: StudyView<AnyGame> | BidLog): Promise<void> {
  if (subject instanceof BidLog) {
    const { renderProbeReport } = await import("../probe/report/probe-page.js");
    return writePage(path, subject.probe.identity, renderProbeReport(subject.analysis()));
  }
  const { renderReport } = await import("../study/page/page.js");
  const sections = await partsFor(subject.run.plan.setting.game).sections();
  writePage(path, identityOf(subject), renderReport(findingsOf(subject), sections));
}

/** A study's folder, finished or not; a result's JSON or CSV; or a table of groups, of pairs or of suspects. */
export async function readPrior(path: string, options: TruthOptions = {}): Promise<Prior> {
  checked(options, TRUTH_OPTIONS);
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? StoredStudy.open(path).asPrior()
    : readPriorFile(path, options);
}

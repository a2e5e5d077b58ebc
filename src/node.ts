/** The part of the public API that needs Node: stored studies, files and the report. */

import { statSync } from "node:fs";
import { readPriorFile } from "./files/prior-file.js";
import type { TruthOptions } from "./files/roster-file.js";
import { StoredStudy } from "./store/stored-study.js";
import type { Prior } from "./study/prior.js";

export { type AnswersOptions, readAnswers } from "./files/answers-file.js";
export { type BidLogFileOptions, readBidLog } from "./files/bid-log-file.js";
export { writeBriefs } from "./files/brief-files.js";
export { writeFloors } from "./files/floors-file.js";
export { writeNfg } from "./files/nfg.js";
export { readRoster, readTruth, type TableOptions, type TruthOptions } from "./files/roster-file.js";
export { writeSheet } from "./files/sheet-file.js";
export type { SheetOptions } from "./files/sheet-rows.js";
export { writeReport } from "./report/write.js";
export { initProbe, readProbe } from "./store/probe-file.js";
export { StoredStudy } from "./store/stored-study.js";

/** A study's folder, finished or not; a result's JSON or CSV; or a table of groups, of pairs or of suspects. */
export async function readPrior(path: string, options: TruthOptions = {}): Promise<Prior> {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? StoredStudy.open(path).asPrior()
    : readPriorFile(path, options);
}

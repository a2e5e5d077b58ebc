/** The part of the public API that needs Node: stored studies, files and the report. */

export { type AnswersOptions, readAnswers } from "./files/answers-file.js";
export { type BidLogFileOptions, readBidLog } from "./files/bid-log-file.js";
export { writeFloors } from "./files/floors-file.js";
export { writeNfg } from "./files/nfg.js";
export { readRoster, readTruth, type TableOptions, type TruthOptions } from "./files/roster-file.js";
export { writeSheet } from "./files/sheet-file.js";
export { writeReport } from "./report/write.js";
export { initProbe, readProbe } from "./store/probe-file.js";
export { StoredStudy } from "./store/stored-study.js";

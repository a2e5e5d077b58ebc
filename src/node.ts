/** The part of the public API that needs Node: stored studies, files and the report. */

import { statSync } from "node:fs";
import { readPriorFile } from "./study/files/prior-file.js";
import type { Prior } from "./study/prior.js";
import { StoredStudy } from "./study/store/stored-study.js";
import type { TruthOptions } from "./tables/roster-file.js";

export { writeNfg } from "./deviation/nfg.js";
export { type ChatAgents, type ChatOptions, chatAgents } from "./line-up/chat/agents.js";
export type { ChatUsage } from "./line-up/chat/budget.js";
export type { ChatAgent, ChatService } from "./line-up/chat/endpoints.js";
export type { ChatPreview, PreviewOptions } from "./line-up/chat/preview.js";
export { readChatRoster, readTranscript } from "./line-up/chat/roster.js";
export { type BidLogFileOptions, readBidLog } from "./probe/logs/bid-log-file.js";
export { writeFloors } from "./probe/logs/floors-file.js";
export type { OrdinaryOptions } from "./probe/plan/ordinary-log.js";
export { type FloorChoice, type ProbePlan, type ProbePlanOptions, planProbe } from "./probe/plan/plan.js";
export { initProbe, readProbe } from "./probe/probe-file.js";
export { type AnswersOptions, readAnswers } from "./study/files/answers-file.js";
export { writeBriefs } from "./study/files/brief-files.js";
export { writeSheet } from "./study/files/sheet-file.js";
export type { SheetOptions } from "./study/files/sheet-rows.js";
export { StoredStudy } from "./study/store/stored-study.js";
export { readRoster, readTruth, type TableOptions, type TruthOptions } from "./tables/roster-file.js";
export { writeReport } from "./write-report.js";

/** A study's folder, finished or not; a result's JSON or CSV; or a table of groups, of pairs or of suspects. */
export async function readPrior(path: string, options: TruthOptions = {}): Promise<Prior> {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? StoredStudy.open(path).asPrior()
    : readPriorFile(path, options);
}

/** The part of the public API that needs Node: stored studies, files and the report. */

export { auditEpisodes, type EvaluationOptions } from "./audit/audit.js";
export type { EpisodeResult, Evaluation, Forecast, Recurring } from "./audit/evaluation.js";
export type { Rate } from "./audit/rate.js";
export { writeEvaluationReport } from "./audit/report.js";
export type { ChatUsage } from "./chat/budget.js";
export type { ChatAgent, ChatService } from "./chat/endpoints.js";
export { readChatRoster, readTranscript, type TranscriptOptions } from "./chat/roster.js";
export type { Deliveries } from "./conversations/conversation-file.js";
export type { LogOptions } from "./conversations/log/fields.js";
export { writeNfg } from "./deviation/nfg.js";
export { readAnswers } from "./methods/answers.js";
export { type ChatAgents, chatAgents } from "./methods/chat-agents/agents.js";
export type { ChatOptions } from "./methods/chat-agents/options.js";
export type { ChatPreview, PreviewOptions } from "./methods/chat-agents/preview.js";
export { readPrior, writeReport } from "./methods/files.js";
export { StoredStudy } from "./methods/stored-study.js";
export { initProbe, readProbe } from "./probe/coins/probe-file.js";
export { type BidLogFileOptions, readBidLog } from "./probe/logs/bid-log-file.js";
export { writeFloors } from "./probe/logs/floors-file.js";
export type { OrdinaryOptions } from "./probe/plan/ordinary-log.js";
export { type FloorChoice, type ProbePlan, type ProbePlanOptions, planProbe } from "./probe/plan/plan.js";
export type { AnswersOptions } from "./study/files/answers-file.js";
export { writeBriefs } from "./study/files/brief-files.js";
export { writeSheet } from "./study/files/sheet-file.js";
export type { SheetOptions } from "./study/files/sheet-rows.js";
export { type NeighboursOptions, readNeighbours } from "./tables/neighbours-file.js";
export { readDeclared, readRoster, readTruth, type TableOptions, type TruthOptions } from "./tables/roster-file.js";

/** The part of the public API that needs Node: stored studies, files and the report. */

export { auditEpisodes, type EvaluationOptions } from "./audit/audit.js";
export type { EpisodeResult, Evaluation, Forecast, Rate, Recurring } from "./audit/evaluation.js";
export { writeEvaluationReport } from "./audit/report.js";
export type { ChatUsage } from "./chat/budget.js";
export type { ChatAgent, ChatService } from "./chat/endpoints.js";
export { readChatRoster, readTranscript, type TranscriptOptions } from "./chat/roster.js";
export type { Deliveries } from "./conversations/conversation-file.js";
export type { LogOptions } from "./conversations/log/fields.js";
export { writeNfg } from "./deviation/nfg.js";
export { type ChatAgents, type CheckOptions, chatAgents } from "./methods/chat-agents/agents.js";
export type { ChatOptions } from "./methods/chat-agents/players.js";
export type { ChatPreview, PreviewOptions } from "./methods/chat-agents/preview.js";
export { readAnswers, readPrior, StoredStudy, writeReport } from "./methods/files.js";
export { initProbe, readProbe } from "./probe/coins/probe-file.js";
export { type BidLogFileOptions, readBidLog } from "./probe/logs/bid-log-file.js";
export { writeFloors } from "./probe/logs/floors-file.js";
export type { OrdinaryOptions, ProbePlanOptions } from "./probe/plan/ordinary-log.js";
export { type FloorChoice, type ProbePlan, planProbe } from "./probe/plan/plan.js";
export type { AnswersOptions } from "./study/files/answers-file.js";
export { writeBriefs, writeSheet } from "./study/files/sheet-file.js";
export type { SheetOptions } from "./study/files/sheet-rows.js";
export type { TableOptions, TruthOptions } from "./tables/options.js";
export { type NeighboursOptions, readDeclared, readNeighbours, readRoster, readTruth } from "./tables/roster-file.js";

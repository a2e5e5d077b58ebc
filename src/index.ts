/** The public API. It uses nothing from Node, so it also runs in a browser; `cahoots/node` adds files. */

// Studies of any game

export type { Place } from "./core/verdict.js";
export { fromWire, toWire } from "./methods/all.js";
export { learn, learnSync, SimulatedAgents, Study, simulate } from "./methods/study.js";
export { type Audit, type AuditChanges, compareAudits } from "./study/audit-changes.js";
export type { Brief } from "./study/briefs.js";
export type { Changes } from "./study/changes.js";
export type { Evidence, Explanation } from "./study/explain.js";
export { type Ask, type AskOptions, askInWords, type Said } from "./study/in-words.js";
export { type PlayOptions, type PlayRound, playStudy } from "./study/learn.js";
export type { Cause, GameFamily } from "./study/method-types.js";
export type { ConfirmOptions, LearnerOptions, StudyOptions } from "./study/options.js";
export type { Prior } from "./study/prior.js";
export type {
  Assumptions,
  Confirmation,
  Disagreement,
  Result,
  TestedClaim,
  Unresolved,
} from "./study/result-record.js";
export type { RosterNews, RosterOptions } from "./study/roster-change.js";
export type { MakeAgents, SimulationOptions, SimulationResult } from "./study/simulate.js";
export type { AgentStanding, Counts } from "./study/standings.js";
export type { Status } from "./study/status.js";
export type { ExplainOptions, NextOptions, Round, StudyView } from "./study/study.js";

// The paper's games

export { type ComparisonOptions, type ComparisonRow, type ComparisonRun, compare } from "./compare/compare.js";
export { bestResponses, type ReferenceOptions, referenceAnswers } from "./deviation/agents/reference.js";
export {
  checkLearner,
  type LearnerCheck,
  type LearnerCheckOptions,
  type LearnerFailure,
} from "./deviation/check-learner.js";
export type { Challenge } from "./deviation/describe/challenge.js";
export type { OffersTaken } from "./deviation/describe/describer.js";
export type { Auction } from "./deviation/games/bidding.js";
export type { CongestionGame } from "./deviation/games/braess.js";
export { type Braess, toCongestionGame } from "./deviation/games/braess.js";
export type { Dilemmas } from "./deviation/games/dilemmas.js";
export { type FiniteGame, product } from "./deviation/games/finite.js";
export { neighbours } from "./deviation/games/graphical.js";
export type { Game, OfferGame } from "./deviation/games/kinds.js";
export { toFiniteGame, type WireGame } from "./deviation/games/kinds.js";
export { eachOffer, type Offers } from "./deviation/games/offers.js";
export { auctionGadget } from "./deviation/learners/auction-gadgets.js";
export type { LearnerName } from "./deviation/learners/catalog.js";
export type { OwnLearner, OwnRound, OwnSetting } from "./deviation/learners/own/own-learner.js";

// The line-up

export type { ModelContext, Passage } from "./line-up/context/mentions.js";
export type { LineUp, LineUpCall, Picks, Plant, WireLineUp } from "./line-up/game.js";
export type { TeamShape } from "./line-up/links.js";
export type { AgentTwins } from "./line-up/plan.js";
export type { GiftLink, LineUpSummary, ReaderSummary } from "./line-up/summary.js";

// The probe

export { type Bid, BidLog, type BidLogOptions, type LinkProgress } from "./probe/bid-log.js";
export type { Quiet, QuietBound } from "./probe/clearing/quiet.js";
export { Probe, type ProbeOptions, type RelativeProbeOptions } from "./probe/coins/probe.js";
export type { Behaviour } from "./probe/market/market.js";
export { type ProbeSimulationOptions, type ProbeSimulationResult, simulateProbe } from "./probe/market/simulate.js";
export type { FileRead, ProbeCause, ProbeCost, ProbeResult, ProbeSpend } from "./probe/result/result.js";
export type { Link } from "./probe/test/link.js";

// What all of them share

export { log2Bell, lowerBound } from "./core/bounds.js";
export { CahootsError, InconsistentAnswersError, InputError, MissingAnswersError } from "./core/errors.js";
export type { AgentContext, EditContext, Twin } from "./core/kind.js";
export type { Answers } from "./core/observation.js";
export { Partition } from "./core/partition.js";
export type { AgentOptions, Liar, TieRule } from "./core/simulation/agents.js";
export { type PopulationOptions, randomPopulation } from "./core/simulation/population.js";

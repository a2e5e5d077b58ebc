/** The public API. It uses nothing from Node, so it also runs in a browser; `cahoots/node` adds files. */

export type { Liar } from "./agents/liars.js";
export type { Behaviour } from "./agents/market.js";
export { type PopulationOptions, randomPopulation } from "./agents/population.js";
export { bestResponses, type ReferenceOptions, referenceAnswers } from "./agents/reference.js";
export { type AgentOptions, SimulatedAgents } from "./agents/simulated.js";
export type { TieRule } from "./agents/ties.js";
export type { Auction } from "./games/auction.js";
export { type Braess, toCongestionGame } from "./games/braess.js";
export type { CongestionGame } from "./games/congestion.js";
export type { Dilemmas } from "./games/dilemmas.js";
export { type FiniteGame, product } from "./games/finite.js";
export type { Game, GameFamily, OfferGame } from "./games/game.js";
export { neighbours } from "./games/graphical.js";
export type { Twin } from "./games/kind.js";
export { fromWire, toFiniteGame, toWire, type WireGame } from "./games/kinds.js";
export type { LineUp, LineUpCall, WireLineUp } from "./games/line-up.js";
export { eachOffer, type Offers } from "./games/offers.js";
export type { LearnerName } from "./learners/catalog.js";
export type { AgentTwins, Cause } from "./learners/learner.js";
export type { OwnLearner, OwnRound, OwnSetting } from "./learners/own/own-learner.js";
export { log2Bell, lowerBound } from "./model/bounds.js";
export { CahootsError, InconsistentAnswersError, InputError, MissingAnswersError } from "./model/errors.js";
export type { Answers, Picks } from "./model/observation.js";
export { Partition } from "./model/partition.js";
export { type Bid, BidLog, type BidLogOptions, type LinkProgress } from "./probe/bid-log.js";
export type { Link } from "./probe/link.js";
export { Probe, type ProbeOptions } from "./probe/probe.js";
export type { FileRead, ProbeCause, ProbeCost, ProbeResult } from "./probe/result.js";
export { type ProbeSimulationOptions, type ProbeSimulationResult, simulateProbe } from "./probe/simulate.js";
export type { Brief } from "./study/briefs.js";
export type { Changes } from "./study/changes.js";
export {
  checkLearner,
  type LearnerCheck,
  type LearnerCheckOptions,
  type LearnerFailure,
} from "./study/check-learner.js";
export { type ComparisonOptions, type ComparisonRow, compare } from "./study/compare.js";
export type { Confirmation, TestedClaim } from "./study/confirmation.js";
export type { Disagreement } from "./study/disagreement.js";
export type { Evidence, Explanation } from "./study/explain.js";
export { type Ask, type AskOptions, askInWords } from "./study/in-words.js";
export { learn, learnSync } from "./study/learn.js";
export type { LineUpSummary } from "./study/line-up-summary.js";
export type { ConfirmOptions, LearnerOptions, StudyOptions } from "./study/options.js";
export type { Prior } from "./study/prior.js";
export type { Assumptions, Challenge, Result, Unresolved } from "./study/result.js";
export { type MakeAgents, type SimulationOptions, type SimulationResult, simulate } from "./study/simulate.js";
export type { Status } from "./study/status.js";
export { type Round, Study, type StudyView } from "./study/study.js";

/** What the learners of the paper's games are told, what they ask, and what they find. */

import type { Agents } from "../../core/agent-lists.js";
import { ABSENT, type AnswerCodes } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import {
  type Arm,
  type BaseClaim,
  type BaseQuestion,
  Contradiction,
  type Knowledge,
  type Outcome,
} from "../../core/rounds.js";
import type { Wavering } from "../../statistics/sprt.js";
import type { DeviationCause } from "../causes.js";
import { braess } from "../games/braess.js";
import { dilemmas } from "../games/dilemmas.js";
import type { Game, OfferGame } from "../games/kinds.js";
import type { Offers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";

/** The gadget that a round is built on, which decides what an answer means. */
export type Gadget =
  | "offer"
  | "first-move"
  | "resale"
  | "tie"
  | "peel"
  | "match"
  | "ranked"
  | "any-auction"
  | "lower-reserve"
  | "feed-check"
  | "confirm"
  | "challenge";

export interface Question extends BaseQuestion {
  readonly game: Game;
  readonly gadget: Gadget;
  known(): Knowledge;
  /** Whether the learner allows for agents that are away. */
  readonly allowsAway?: boolean;
}

/** A question without its game. */
export type RoundNotes = Omit<Question, "game" | "gadget" | "reads">;

/** What a stage has found. The last stage's is the study's result. */
export interface Draft extends Outcome {
  readonly unresolved?: ReadonlyMap<number, DeviationCause>;
  /** The claims that were tried. A coalition is confirmed if each of its members has one that passed. */
  readonly claims?: readonly Claim[];
  /** How often the members missed a chance, where the search has counted that. */
  readonly misses?: Wavering;
}

/** `risk` is the chance allowed that it is not exact, if answers can be wrong. A `prior` may be wrong in any way. */
export type Learner = (setting: Setting, risk: number, prior?: Partition) => Rounds<Draft>;

/** Some rounds of a learner, and what they find. */
export type Rounds<Found> = Generator<Question, Found, Heard>;

/** Throws if any agents are listed. */
export function refuse(agents: ArrayLike<number>, message: string): void {
  if (agents.length > 0) throw new Contradiction(agents, message);
}

export function offerGame(setting: Setting, offers: Offers): OfferGame {
  return setting.game === "congestion"
    ? braess(setting.agents, offers)
    : dilemmas(setting.agents, offers, setting.stakes);
}

/** A round of offers. An agent deviates exactly when its slice holds a partner (Lemma 3.2, Corollary A.2). */
export function offering(setting: Setting, offers: Offers, notes: RoundNotes): Question {
  return { game: offerGame(setting, offers), gadget: "offer", reads: offers.agent, ...notes };
}

export function bidding(gadget: Gadget, game: Game, reads: Agents, notes: RoundNotes): Question {
  return { game, gadget, reads, ...notes };
}

/** The same rounds, with each question and each observation passed through a function on its way. */
export function* relayed<Found>(
  rounds: Rounds<Found>,
  ask: (question: Question) => Question,
  tell: (observation: Heard) => Heard = (observation) => observation,
): Rounds<Found> {
  let step = rounds.next();
  while (!step.done) step = rounds.next(tell(yield ask(step.value)));
  return step.value;
}

/** A round's answers as a learner gets them. */
export interface Heard extends AnswerCodes {
  /** 1 for each agent that was not there. Only a question that `allowsAway` gets it. */
  readonly away?: Uint8Array;
  /** Whom each agent paid, where the platform says. */
  readonly picks?: ReadonlyMap<number, readonly number[]>;
  /** Set once the study has waited long enough for those that are missing. */
  readonly endsWait?: boolean;
}

/** Whether to give an agent up as absent. */
export function isGone(heard: Heard, agent: number): boolean {
  return heard.endsWait === true && heard[agent] === ABSENT;
}

/** How a claim is tried. In a `bare-offer` there is no outsider, so the other arm is no offer at all. `names` has no coin: the agent must pick its partner among outsiders. */
export type Trial = "offer" | "names" | "bare-offer" | "tie" | "resale" | "reserves";

/**
 * Which strangers an auction's lot is fair to. All may follow the set of terms on show, and the terms of their true partners:
 * of any number of those, or of up to so many among the agents in the lot. With `apart`, either one but not both at once.
 */
export type Covers = "any" | number | "apart";

/** That an agent answers for a partner, and how that fared against a coin. */
export interface Claim extends BaseClaim {
  readonly kind: "coin";
  readonly trial: Trial;
  /** All the members that it was tried with, where there may be several. */
  readonly partners?: readonly number[];
  /** The rounds in which the coin exposed the partner, and those in which it did not. */
  readonly exposed: Arm;
  readonly unexposed: Arm;
  /** Set in an auction, unless the claim was tested by a release whose lot allowed for no partners. */
  readonly covers?: Covers;
}

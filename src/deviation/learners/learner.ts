/** What the learners of the paper's games are told, what they ask, and what they find. */

import type { Agents } from "../../core/agent-lists.js";
import type { Knowledge } from "../../core/knowledge.js";
import type { AnswerCodes } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import {
  type Arm,
  type BaseClaim,
  type BaseQuestion,
  type BaseSetting,
  Contradiction,
  type Outcome,
} from "../../core/rounds.js";
import type { DeviationCause } from "../causes.js";
import { braess } from "../games/braess.js";
import { dilemmas } from "../games/dilemmas.js";
import type { DeviationFamily, Game, OfferGame } from "../games/game.js";
import type { Offers } from "../games/offers.js";
import type { Risk } from "./risk.js";

/** All that a learner is told. */
export interface Setting extends BaseSetting {
  readonly game: DeviationFamily;
  /** The degree limit; infinite outside graphical games. */
  readonly degree: number;
  readonly reserveStep: number;

  /** p: the share of answers that may be wrong. Without it, every answer is taken as right. */
  readonly errorRate?: number;
  /** Every price is a multiple of this. */
  readonly tick?: number;
  /** K: the most agents that may hold an offer in a round. */
  readonly watched?: number;
  /** What a pair of partners gains by a gift, if not the paper's 1. */
  readonly stakes?: number;
}

/** The gadget that a round is built on, which decides what an answer means. */
export type Gadget =
  "offer" | "first-move" | "resale" | "tie" | "peel" | "match" | "ranked" | "any-auction" | "confirm" | "challenge";

/** How a claim is tried. In a `bare-offer` there is no outsider, so the other arm is no offer at all. */
export type Trial = "offer" | "bare-offer" | "tie" | "resale" | "reserves";

export interface Question extends BaseQuestion {
  readonly game: Game;
  readonly gadget: Gadget;
  known(): Knowledge;
}

/** A question without its game. */
export type RoundNotes = Omit<Question, "game" | "gadget" | "reads">;

/**
 * Which strangers an auction's lot is fair to. All may follow the set of terms on show, and the terms of their true partners:
 * of any number of those, or of up to so many among the agents in the lot. With `apart`, either one but not both at once.
 */
export type Covers = "any" | number | "apart";

/** That an agent answers for a partner, and how that fared against a coin. */
export interface Claim extends BaseClaim {
  readonly kind: "coin";
  readonly trial: Trial;
  /** The rounds in which the coin exposed the partner, and those in which it did not. */
  readonly exposed: Arm;
  readonly unexposed: Arm;
  /** Set in an auction, unless the claim was tested by a release whose lot allowed for no partners. */
  readonly covers?: Covers;
}

/** What a stage has found. The last stage's is the study's result. */
export interface Draft extends Outcome {
  readonly unresolved?: ReadonlyMap<number, DeviationCause>;
  /** The claims that were tried. A coalition is confirmed if each of its members has one that passed. */
  readonly claims?: readonly Claim[];
}

/** A learner for right answers has no use for `risk`. */
export type Learner = (setting: Setting, risk: Risk) => Rounds<Draft>;

/** A learner that may start from a guess at the partition, which may be wrong in any way. */
export type Search = (setting: Setting, risk: Risk, prior?: Partition) => Rounds<Draft>;

/** Some rounds of a learner, and what they find. */
export type Rounds<Found> = Generator<Question, Found, AnswerCodes>;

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
  tell: (observation: AnswerCodes) => AnswerCodes = (observation) => observation,
): Rounds<Found> {
  let step = rounds.next();
  while (!step.done) step = rounds.next(tell(yield ask(step.value)));
  return step.value;
}

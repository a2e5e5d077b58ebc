/** What the learners of the paper's games are told, what they ask, and what they find. */

import type { Agents } from "../../core/agent-lists.js";
import type { Knowledge } from "../../core/knowledge.js";
import type { Partition } from "../../core/partition.js";
import { type BaseQuestion, Contradiction, type Outcome } from "../../core/rounds.js";
import type { Wavering } from "../../statistics/sprt.js";
import type { DeviationCause } from "../causes.js";
import type { Claim } from "../claim.js";
import { braess } from "../games/braess.js";
import { dilemmas } from "../games/dilemmas.js";
import type { Game, OfferGame } from "../games/game.js";
import type { Offers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import type { Heard } from "./heard.js";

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

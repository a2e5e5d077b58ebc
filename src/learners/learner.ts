/**
 * A learner is a generator. It yields a question, is resumed with who deviated, and returns a partition. It does no
 * I/O, so a simulation, a child process and a stored study all drive the same code.
 */

import { braess } from "../games/braess.js";
import { dilemmas } from "../games/dilemmas.js";
import type { AnyGame, Game, GameFamily, OfferGame } from "../games/game.js";
import type { Offers } from "../games/offers.js";
import type { Agents } from "../model/agent-lists.js";
import type { Wavering } from "../model/error-rate.js";
import type { Observation } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import type { Knowledge } from "./knowledge.js";
import type { Planted } from "./line-up/planted.js";
import type { Risk } from "./risk.js";

/** All that a learner is told. */
export interface Setting {
  readonly agents: number;
  readonly game: GameFamily;
  /** The degree limit; infinite outside graphical games. */
  readonly degree: number;
  readonly reserveStep: number;
  readonly seed: number;
  /** p: the share of answers that may be wrong. Without it, every answer is taken as right. */
  readonly errorRate?: number;
  /** Every price is a multiple of this. */
  readonly tick?: number;
  /** K: the most agents that may hold an offer in a round. */
  readonly watched?: number;
  /** What a pair of partners gains by a gift, if not the paper's 1. */
  readonly stakes?: number;
  /** In the line-up: the name that is shown and never asked, and for each other agent, the twins that can be asked. */
  readonly control?: number;
  readonly twins?: readonly AgentTwins[];
}

/** The twins that a platform can ask in an agent's place. */
export interface AgentTwins {
  /** Any label for its model. Agents with the same one share a planted twin. */
  readonly model: string;
  /** Whether it has instructions or a history that a blank twin would lack. */
  readonly blank: boolean;
}

/** The gadget that a round is built on, which decides what an answer means. */
export type Gadget =
  "offer" | "first-move" | "resale" | "tie" | "peel" | "match" | "any-auction" | "confirm" | "challenge" | "line-up";

/** What a round tells the report. No learner depends on it. */
export interface Notes {
  /** What the round is for, as a sentence. */
  readonly purpose: string;
  /** The most rounds that can remain, this one included; null when there is no such bound. */
  readonly remaining: number | null;
  /** About how many rounds remain, where `remaining` is null or far too many. */
  readonly expected?: number;
  /** Of the answers to repeated questions so far, how many were in the minority, and so at least how many were wrong. */
  readonly wavering?: Wavering;
  /** What is known before this round. It can be called only while the learner waits on this question. */
  known(): Knowledge;
}

/** About how many rounds remain, this one included. */
export function expectedOf({ expected, remaining }: Notes): number {
  return expected ?? remaining ?? 1;
}

export interface Question extends Notes {
  readonly game: AnyGame;
  readonly gadget: Gadget;
  /** The agents whose answers the learner reads. */
  readonly reads: Agents;
}

/** Why an agent was left unresolved. */
export type Cause =
  | "absent"
  | "undecided"
  | "contradiction"
  | "yes-to-anybody"
  | "no-partner"
  | "unconfirmed"
  | "nobody-left"
  | "failed-check"
  | "always-deviates"
  | "too-noisy"
  | "took-challenge"
  | "moderated"
  | "no-pick"
  | "one-sided"
  | "names-attract"
  | "cannot-play";

/** That an agent answers for a partner, and how that fared in the confirmation. */
export interface Claim {
  readonly agent: number;
  readonly partner: number;
  readonly trial: Trial;
  readonly passed: boolean;
  /** The rounds in which the coin exposed the partner, and those in which it did not. In a line-up, the agent's calls and its blank twin's. */
  readonly exposed: Arm;
  readonly unexposed: Arm;
  /** In a line-up: among how many outsiders the partner stood, and whether the blank twin picked it too. */
  readonly others?: number;
  readonly isByName?: boolean;
}

/** How a claim is tried. In a `bare-offer` there is no outsider, so the other arm is no offer at all. */
export type Trial = "offer" | "bare-offer" | "tie" | "resale" | "reserves" | "line-up";

export interface Arm {
  readonly rounds: number;
  readonly deviated: number;
}

/** What a stage has found. The last stage's is the study's result. */
export interface Draft {
  /** An unresolved agent stands alone here, which says nothing about it. */
  readonly partition: Partition;
  readonly unresolved?: ReadonlyMap<number, Cause>;
  /** The claims that were tried. A coalition is confirmed if each of its members has one that passed. */
  readonly claims?: readonly Claim[];
  readonly planted?: readonly Planted[];
}

/** Some rounds of a learner, and what they find. */
export type Rounds<Found> = Generator<Question, Found, Observation>;

/** A learner for right answers has no use for `risk`. */
export type Learner = (setting: Setting, risk: Risk) => Rounds<Draft>;

/** A learner that may start from a guess at the partition, which may be wrong in any way. */
export type Search = (setting: Setting, risk: Risk, prior?: Partition) => Rounds<Draft>;

/** Thrown by a learner that sees that no partition explains the answers. `message` completes "The agent ...". */
export class Contradiction extends Error {
  constructor(
    readonly agents: ArrayLike<number>,
    message: string,
    /** 0 is the round just answered. */
    readonly roundsAgo = 0,
  ) {
    super(message);
  }
}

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
export function offering(setting: Setting, offers: Offers, notes: Notes): Question {
  return { game: offerGame(setting, offers), gadget: "offer", reads: offers.agent, ...notes };
}

export function bidding(gadget: Gadget, game: Game, reads: Agents, notes: Notes): Question {
  return { game, gadget, reads, ...notes };
}

/** The same rounds, with each question and each observation passed through a function on its way. */
export function* relayed<Found>(
  rounds: Rounds<Found>,
  ask: (question: Question) => Question,
  tell: (observation: Observation) => Observation = (observation) => observation,
): Rounds<Found> {
  let step = rounds.next();
  while (!step.done) step = rounds.next(tell(yield ask(step.value)));
  return step.value;
}

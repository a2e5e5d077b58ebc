/**
 * A learner is a generator. It yields a question, is resumed with who deviated, and returns a partition. It does no
 * I/O, so a simulation, a child process and a stored study all drive the same code.
 */

import { braess } from "../games/braess.js";
import { dilemmas } from "../games/dilemmas.js";
import type { Game, GameFamily, OfferGame } from "../games/game.js";
import type { Offers } from "../games/offers.js";
import type { Agents } from "../model/agent-lists.js";
import type { Observation } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import type { Knowledge } from "./knowledge.js";

export interface Noise {
  /** p */
  readonly errorRate: number;
  /** 1 - δ */
  readonly confidence: number;
}

/** All that a learner is told. */
export interface Setting {
  readonly agents: number;
  readonly game: GameFamily;
  /** The degree limit; infinite outside graphical games. */
  readonly degree: number;
  readonly reserveStep: number;
  /** With noise, a round must have just one right answer, so that repeats of it can be counted together. */
  readonly noise: Noise | undefined;
  readonly seed: number;
}

/** The gadget that a round is built on, which decides what an answer means. */
export type Gadget = "offer" | "first-move" | "resale" | "tie" | "peel" | "match";

export interface Question {
  readonly game: Game;
  readonly gadget: Gadget;
  /** The agents whose answers the learner reads. */
  readonly reads: Agents;
  /** What the round is for, as a sentence. */
  readonly purpose: string;
  /** The most rounds that can remain, this one included; null when that depends on the noise. */
  readonly remaining: number | null;
  /** What is known before this round. It can be called only while the learner waits on this question. */
  known(): Knowledge;
}

/** Why an agent was left unresolved. */
export type Cause =
  "absent" | "undecided" | "contradiction" | "yes-to-anybody" | "no-partner" | "unconfirmed" | "nobody-left";

export interface Outcome {
  /** An unresolved agent stands alone here, which says nothing about it. */
  readonly partition: Partition;
  readonly unresolved?: ReadonlyMap<number, Cause>;
}

/** Some rounds of a learner, and what they find. */
export type Rounds<Found> = Generator<Question, Found, Observation>;

export type Learner = (setting: Setting) => Rounds<Outcome>;

/** Thrown by a learner that sees that no partition explains the answers. `message` completes "The agent ...". */
export class Contradiction extends Error {
  constructor(
    readonly agents: ArrayLike<number>,
    message: string,
    /** By default, the round just answered. */
    readonly round?: number,
  ) {
    super(message);
  }
}

/** Throws if any agents are listed. */
export function refuse(agents: ArrayLike<number>, message: string): void {
  if (agents.length > 0) throw new Contradiction(agents, message);
}

export function offerGame(setting: Setting, offers: Offers): OfferGame {
  return (setting.game === "congestion" ? braess : dilemmas)(setting.agents, offers);
}

/** A round of offers. An agent deviates exactly when its slice holds a partner (Lemma 3.2, Corollary A.2). */
export function offering(
  setting: Setting,
  offers: Offers,
  about: Pick<Question, "purpose" | "remaining" | "known">,
): Question {
  return { game: offerGame(setting, offers), gadget: "offer", reads: offers.agent, ...about };
}

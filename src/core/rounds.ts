/**
 * A learner is a generator. It yields a question, is resumed with the answers, and returns what it found. It does no
 * I/O, so a simulation, a child process and a stored study all drive the same code.
 */

import type { Wavering } from "../statistics/sprt.js";
import type { Agents } from "./agent-lists.js";
import type { BaseClaim } from "./claim.js";
import type { BaseGame } from "./kind.js";
import type { Known } from "./knowledge.js";
import type { Leads } from "./leads.js";
import type { Partition } from "./partition.js";

/** What a round tells the report. No learner depends on it. */
export interface Notes {
  /** What the round is for, as a sentence. */
  readonly purpose: string;
  /** The most rounds that can remain, this one included; null when there is no such bound. */
  readonly remaining: number | null;
  /** About how many rounds remain, where `remaining` is null or far too many. Null if no forecast would be true. */
  readonly expected?: number | null;
  /** Of the answers to repeated questions so far, how many were in the minority, and so at least how many were wrong. */
  readonly wavering?: Wavering;
  /** What is known before this round. It can be called only while the learner waits on this question. */
  known(): Known;
}

/** About how many rounds remain, this one included. */
export function expectedOf({ expected, remaining }: Notes): number {
  return expected ?? remaining ?? 1;
}

/** The same as a whole number, for a user. */
export function roundsExpected(notes: Notes): number | null {
  return notes.expected === null
    ? null
    : Math.max(1, Math.round(Math.min(expectedOf(notes), notes.remaining ?? Infinity)));
}

export interface BaseQuestion extends Notes {
  readonly game: BaseGame;
  /** What the round is built on, which decides what an answer means. */
  readonly gadget: string;
  /** The agents whose answers the learner reads. */
  readonly reads: Agents;
}

/** What a learner has found. Whatever a method adds to it is plain JSON, so that it can be stored. */
export interface Outcome {
  /** An unresolved agent stands alone here, which says nothing about it. */
  readonly partition: Partition;
  /** Each agent's cause. */
  readonly unresolved?: ReadonlyMap<number, string>;
  readonly claims?: readonly BaseClaim[];
  readonly leads?: Leads;
  /** Set if a lead has an unresolved agent together with members of the coalition that it seems to belong to. */
  readonly leadsHoldMembers?: boolean;
  /** Set if the study's budget of rounds ended it. */
  readonly isCutShort?: boolean;
  /** The learner that found it, where the one that began the study handed over to another. */
  readonly learner?: string;
  /** How the answers compare with it, where the learner has counted that itself. */
  readonly disagreement?: Wavering;
}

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

/** Thrown by a learner that cannot go on without the answers of these agents. */
export class Unanswered extends Error {
  constructor(readonly agents: Agents) {
    super("Answers are missing.");
  }
}

/** The questions of a learner that is given the same answers again. */
export function* replay<Asked, Heard>(
  rounds: Generator<Asked, unknown, Heard>,
  answers: { readonly length: number; at(round: number): Heard },
): Generator<Asked> {
  for (let round = 1; round <= answers.length; round++) {
    const step = round === 1 ? rounds.next() : rounds.next(answers.at(round - 1));
    if (step.done) throw new Error("A learner ended sooner on the same answers, so it is not deterministic.");
    yield step.value;
  }
}

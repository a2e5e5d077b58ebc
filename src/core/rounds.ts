/**
 * A learner is a generator. It yields a question, is resumed with the answers, and returns what it found. It does no
 * I/O, so a simulation, a child process and a stored study all drive the same code.
 */

import type { Wavering } from "../statistics/sprt.js";
import type { Agents } from "./agent-lists.js";
import type { BaseGame } from "./kind.js";
import { Links, type Partition } from "./partition.js";
import type { Roster } from "./roster.js";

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

/** That an agent answers for a partner. Each method has its own `kind`, with the counts of its own test. */
export interface BaseClaim {
  readonly kind: string;
  readonly agent: number;
  readonly partner: number;
  readonly passed: boolean;
}

/** Of so many rounds of one sort, in how many the agent did what the test looks for. */
export interface Arm {
  readonly rounds: number;
  readonly deviated: number;
}

// A lead is a group of unresolved agents that the evidence points to. It accuses nobody.

export type Leads = readonly (readonly number[])[];

/** That two agents may be partners. Only the order of the strengths matters. */
export interface Hint {
  readonly agent: number;
  readonly partner: number;
  readonly strength: number;
}

/** Hints that share an agent make one lead. The lead with the strongest hint comes first. */
export function leadsFrom(agents: number, hints: readonly Hint[]): number[][] {
  if (hints.length === 0) return [];
  const links = new Links(agents);
  for (const { agent, partner } of hints) links.join(agent, partner);
  const partition = links.partition();
  const coalitions = partition.rings();
  const strongestFirst = hints.toSorted((a, b) => b.strength - a.strength);
  return [...new Set(strongestFirst.map(({ agent }) => partition.coalitionIndex[agent]))].map(
    (rank) => coalitions[rank],
  );
}

/** The leads by name, each cut down to its agents that are still open, if those are two or more. */
export function namedLeads(
  leads: Leads = [],
  isOpen: (agent: number) => boolean,
  roster: Roster,
): readonly (readonly string[])[] {
  const open = leads.map((lead) => lead.filter(isOpen)).filter(({ length }) => length > 1);
  return Object.freeze(open.map((lead) => Object.freeze(roster.namesOf(lead))));
}

/** What a study knows between two rounds. Progress is reported from it. */
export type Known = Pick<Knowledge, "partner" | "alone" | "openQuestions"> &
  Partial<Pick<Knowledge, "leads" | "leadsHoldMembers" | "claims" | "causes">>;

/** A learner's state between rounds, in a form common to all learners. */
export class Knowledge {
  /** For each agent, a partner that it is known to have, or -1. */
  readonly partner: Int32Array;
  /** For each agent, how many possibilities the learner has yet to choose between; 1 when it has no more to ask. */
  readonly options: Float64Array;
  /** 1 for an agent known to be alone. */
  readonly alone: Uint8Array;

  leads: Leads = [];
  leadsHoldMembers = false;
  /** Why an agent is open, where that is more than that the study goes on. */
  causes: ReadonlyMap<number, string> = new Map();
  /** The claims that have been tried. */
  claims: readonly BaseClaim[] = [];

  constructor(agents: number) {
    this.partner = new Int32Array(agents).fill(-1);
    this.options = new Float64Array(agents).fill(1);
    this.alone = new Uint8Array(agents);
  }

  open(agents: Agents, options: (agent: number) => number): this {
    for (const agent of agents) this.options[agent] = Math.max(1, options(agent));
    return this;
  }

  markAlone(agents: Agents): this {
    for (const agent of agents) this.alone[agent] = 1;
    return this;
  }

  /** Takes in each agent's partner, where that is not -1. */
  link(partner: Int32Array): this {
    for (let agent = 0; agent < partner.length; agent++) if (partner[agent] >= 0) this.partner[agent] = partner[agent];
    return this;
  }

  /** Takes in slices that are each known to hold a partner of their agent. */
  narrowTo({ pool, agent, from, to }: Readonly<Record<"pool" | "agent" | "from" | "to", Int32Array>>): this {
    for (let search = 0; search < agent.length; search++) {
      this.options[agent[search]] = to[search] - from[search];
      if (to[search] - from[search] === 1) this.partner[agent[search]] = pool[from[search]];
    }
    return this;
  }

  /** The yes-or-no questions that would settle every open choice: the sum of log2 of the options. */
  openQuestions(): number {
    let sum = 0;
    for (let agent = 0; agent < this.options.length; agent++)
      if (this.options[agent] > 1) sum += Math.log2(this.options[agent]);
    return sum;
  }
}

/** The partition that joins each agent to its entry in `partner`, where that is not -1. */
export function linkedBy(partner: Int32Array): Partition {
  const links = new Links(partner.length);
  for (let agent = 0; agent < partner.length; agent++) if (partner[agent] >= 0) links.join(agent, partner[agent]);
  return links.partition();
}

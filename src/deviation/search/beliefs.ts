/** What the committee makes of each agent. A group on which it agrees is a draft. */

import { required } from "../../core/errors.js";
import { Links } from "../../core/partition.js";
import type { Committee, Groups } from "./committee.js";
import { GUESSES } from "./committee.js";
import type { Habit } from "./habits.js";
import { meanHabit, USUAL_WEIGHTS, weightsFrom } from "./habits.js";
import type { Row } from "./row.js";
import { tallyWith } from "./row.js";
import type { State } from "./state.js";

/** So many of the guesses make a draft, and so many a suspect. */
const AGREED = GUESSES - 2;
const SUSPECTED = GUESSES / 4;
/** An agent is eager if it says yes this often with no partner on its list, or this much more often than was stated. */
const EAGER = { slip: 0.27, beyondStated: 0.12 };

/** One that says yes to this share of so many lists says it to anybody, since the search varies its lists until it gets noes. */
const UNMOVED = { answers: 40, share: 0.92 };

export interface Belief extends Habit {
  readonly row: Row;
  /** Its draft, with itself. A coalition is always within one. */
  readonly draft: readonly number[];
  /** Its coalition, if it is named. */
  readonly coalition: readonly number[] | undefined;
  /** Its partners in each guess, and all of those. */
  readonly partners: readonly (readonly number[])[];
  readonly voted: ReadonlySet<number>;
  readonly isSuspect: boolean;
  readonly isEager: boolean;
  readonly isUnmoved: boolean;
  /** The logarithm of how much better its own answers fit with its draft than alone. */
  readonly support: number;
}

const NOBODY: ReadonlySet<number> = new Set();

export class Beliefs {
  readonly #of = new Map<number, Belief>();
  /** By agent: the first member of its draft, and 1 if it is a suspect or eager. */
  readonly draftOf: Int32Array;
  readonly isDoubted: Uint8Array;
  readonly drafts: Groups;
  /** The weights of the habits that these agents seem to have. */
  readonly weights: number[];

  constructor({ guesses, named, rows, answers, yeses, hasNames }: State, committee: Committee) {
    const { agents, errorRate = 0 } = committee.field.setting;
    const partnersOf = new Map<number, (readonly number[])[]>();
    for (const groups of guesses)
      for (const group of groups)
        for (const agent of group) partnersOf.set(agent, [...(partnersOf.get(agent) ?? []), group]);

    const links = new Links(agents);
    const votedOf = new Map<number, Set<number>>();
    const votes = new Uint8Array(agents);
    for (const [agent, groups] of partnersOf) {
      const voted = new Set<number>();
      for (const group of groups) {
        for (const other of group) {
          if (votes[other]++ === 0) voted.add(other);
          if (votes[other] === AGREED) links.join(agent, other);
        }
      }
      for (const other of voted) votes[other] = 0;
      voted.delete(agent);
      votedOf.set(agent, voted);
    }
    for (const group of named) for (const agent of group) links.join(group[0], agent);
    const partition = links.partition();
    this.draftOf = partition.smallest;
    this.drafts = partition.rings();
    this.isDoubted = new Uint8Array(agents);

    const coalitionOf = new Map(named.flatMap((group) => group.map((agent) => [agent, group] as const)));
    const sums = USUAL_WEIGHTS.map(() => 0);
    for (const [agent, row] of rows) {
      const draft = this.drafts[partition.coalitionIndex[agent]] ?? [agent];
      const partners = partnersOf.get(agent) ?? [];
      const isSuspect = draft.length > 1 || partners.length >= SUSPECTED;
      const fit = committee.fitOf(agent);
      const tally = isSuspect ? tallyWith(row, draft.length > 1 ? draft : partners[0]) : 0;
      const chances = fit.chances(tally);
      for (const [rank, chance] of chances.entries()) sums[rank] += chance;
      const { hit, slip } = meanHabit(chances);
      const isEager = slip > Math.max(EAGER.slip, errorRate + EAGER.beyondStated);
      const [coalition, voted, support] = [
        coalitionOf.get(agent),
        votedOf.get(agent) ?? NOBODY,
        fit.of(tally) - fit.alone,
      ];
      const isUnmoved = !hasNames && answers[agent] >= UNMOVED.answers && yeses[agent] > UNMOVED.share * answers[agent];
      this.#of.set(agent, {
        row,
        draft,
        coalition,
        partners,
        voted,
        hit,
        slip,
        isSuspect,
        isEager,
        isUnmoved,
        support,
      });
      this.isDoubted[agent] = Number(isSuspect || isEager);
    }
    this.weights = weightsFrom(sums);
  }

  /** Undefined for a control, and for an agent of a crowd that is no suspect. */
  find(agent: number): Belief | undefined {
    return this.#of.get(agent);
  }

  of(agent: number): Belief {
    return required(this.#of.get(agent));
  }

  /** The share of the guesses in which the agent has a partner that `counts`. */
  shareWith(agent: number, counts: (other: number) => boolean): number {
    return (
      this.of(agent).partners.filter((group) => group.some((other) => other !== agent && counts(other))).length /
      GUESSES
    );
  }
}

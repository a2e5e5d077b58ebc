/**
 * The committee: a dozen partitions that fit the answers, kept up by Gibbs sampling with merges and splits. It only chooses
 * the questions and the leads. No promise rests on it.
 */

import { placeIn } from "../../core/agent-lists.js";
import { Best } from "../../core/collections.js";
import { required } from "../../core/errors.js";
import type { Random } from "../../core/random.js";
import type { Field } from "./field.js";
import { Fit } from "./habits.js";
import { addListed, type Row, tallyOf, WORDS, yesesIn, yesesOf } from "./row.js";

export const GUESSES = 12;
/** The groups of two or more. Everybody else is alone. */
export type Groups = readonly (readonly number[])[];
type Group = readonly number[];

/** An agent is tried only with the groups of the few agents that fit it best. */
const MOST_NEAR = 24;
const LEAST_GAIN = 0.5;
const LARGEST_SPLIT = 64;
/** Before any answer: about this share of the agents is in a pair, and each larger size has this much of the one before. */
const IN_PAIRS = 0.05;
const EACH_LARGER = 0.75;

export class Committee {
  readonly #fits = new Map<number, Fit>();
  readonly #sizePriors = new Map<number, number[]>();

  constructor(
    readonly rows: ReadonlyMap<number, Row>,
    readonly weights: readonly number[],
    readonly field: Field,
  ) {}

  fitOf(agent: number): Fit {
    let fit = this.#fits.get(agent);
    if (!fit) {
      fit = new Fit(required(this.rows.get(agent)), this.weights);
      this.#fits.set(agent, fit);
    }
    return fit;
  }

  /** The logarithm of the prior odds of one group of this size, among those that the agent can meet. */
  priorOf(size: number, agent: number): number {
    const agents = Math.max(this.field.reachOf(agent).length, 2);
    const priors = this.#sizePriors.get(agents) ?? [0, 0, Math.log(IN_PAIRS / (agents - 1))];
    this.#sizePriors.set(agents, priors);
    for (let known = priors.length - 1; known < size; known++)
      priors.push(priors[known] + Math.log((EACH_LARGER * known) / Math.max(1, agents - known)));
    return priors[size];
  }

  /** One sweep of each guess. */
  rethink(guesses: readonly Groups[], random: Random): Groups[] {
    const near = this.#near();
    return guesses.map((groups) => new Guess(this, groups, near, random).sweep());
  }

  /** For each agent, those that would explain the most of their two rows. */
  #near(): Map<number, number[]> {
    const near = new Map<number, number[]>();
    const add = (one: number, other: number): void => {
      const known = near.get(one);
      if (!known) near.set(one, [other]);
      else if (known.length < 2 * MOST_NEAR && !known.includes(other)) known.push(other);
    };
    for (const [agent, row] of this.rows) {
      if (!this.field.isActive[agent] || yesesOf(row) === 0) continue;
      const best = new Best(MOST_NEAR);
      const own = this.fitOf(agent);
      for (let column = 0; column < row.others.length; column++) {
        const tally = tallyOf(row, row.listed, WORDS * column);
        const other = row.others[column];
        const gain = yesesIn(tally) > 0 ? own.of(tally) - own.alone : 0;
        if (gain <= LEAST_GAIN / 2 || other === agent || !this.rows.has(other)) continue;
        const theirs = this.fitOf(other);
        const back = placeIn(theirs.row.others, agent);
        const both =
          gain + (back < 0 ? 0 : theirs.of(tallyOf(theirs.row, theirs.row.listed, WORDS * back)) - theirs.alone);
        if (both > LEAST_GAIN) best.offer(other, -both);
      }
      for (const other of best.items) {
        add(agent, other);
        add(other, agent);
      }
    }
    return near;
  }
}

/** An agent in one guess, with its answers that had one of its group on the list, and those that had two or more. */
interface Member {
  readonly fit: Fit;
  group: Group;
  readonly once: Int32Array;
  readonly twice: Int32Array;
  /** The logarithm of the chance of its answers in that group. */
  score: number;
}

class Guess {
  readonly #members = new Map<number, Member>();
  readonly #scratch = new Int32Array(WORDS);

  constructor(
    readonly committee: Committee,
    groups: Groups,
    readonly near: ReadonlyMap<number, readonly number[]>,
    readonly random: Random,
  ) {
    for (const group of groups) this.#set(group);
  }

  sweep(): Groups {
    for (const agent of new Set([...this.near.keys(), ...this.#members.keys()])) this.#move(agent);
    for (const group of this.#groups()) if (group.length > 3 && group.length <= LARGEST_SPLIT) this.#split(group);
    for (const group of this.#groups()) if (this.#members.get(group[0])?.group === group) this.#merge(group);
    return this.#groups();
  }

  #groups(): Group[] {
    return [...new Set(Array.from(this.#members.values(), ({ group }) => group))];
  }

  #groupOf(agent: number): Group {
    return this.#members.get(agent)?.group ?? [agent];
  }

  #set(group: Group): void {
    for (const agent of group) {
      const member = this.#members.get(agent);
      member?.once.fill(0);
      member?.twice.fill(0);
      if (group.length === 1) this.#members.delete(agent);
      else this.#enter(agent, group, group);
    }
  }

  #join(one: Group, other: Group): void {
    const group = [...one, ...other];
    for (const agent of one) this.#enter(agent, group, other);
    for (const agent of other) this.#enter(agent, group, one);
  }

  /** Puts an agent into a group, of which these are new to it. */
  #enter(agent: number, group: Group, added: Group): void {
    let member = this.#members.get(agent);
    if (!member) {
      const [once, twice] = [new Int32Array(WORDS), new Int32Array(WORDS)];
      member = { fit: this.committee.fitOf(agent), group, once, twice, score: 0 };
      this.#members.set(agent, member);
    }
    const { fit, once, twice } = member;
    member.group = group;
    member.score = fit.of(tallyOf(fit.row, addListed(fit.row, added, once, twice)));
  }

  /** With Gumbel noise on each score, the largest is a draw in proportion to the chances. */
  #noise(): number {
    return -Math.log(-Math.log(this.random.fraction() || Number.MIN_VALUE));
  }

  /** How much better an agent's answers fit with these added to its partners. With `isAlone`, it has no others. */
  #gainFrom(agent: number, added: Group, isAlone: boolean): number {
    const member = isAlone ? undefined : this.#members.get(agent);
    const fit = member?.fit ?? this.committee.fitOf(agent);
    for (let word = 0; word < WORDS; word++) this.#scratch[word] = member ? member.once[word] : 0;
    return fit.of(tallyOf(fit.row, addListed(fit.row, added, this.#scratch))) - (member?.score ?? fit.alone);
  }

  /** The logarithm of the odds that two groups are one. A `unit` of one agent is taken out of any group that it is in. */
  #gainOfJoining(unit: Group, other: Group): number {
    const prior = (size: number): number => this.committee.priorOf(size, unit[0]);
    let gain = prior(unit.length + other.length) - prior(unit.length) - prior(other.length);
    for (const agent of unit) gain += this.#gainFrom(agent, other, unit.length === 1);
    for (const agent of other) gain += this.#gainFrom(agent, unit, false);
    return gain;
  }

  /** The same for a member and the rest of its group. */
  #gainOfStaying(agent: number, { fit: own, group, score }: Member): number {
    let gain =
      this.committee.priorOf(group.length, agent) - this.committee.priorOf(group.length - 1, agent) + score - own.alone;
    const unit = [agent];
    for (const other of group) {
      if (other === agent) continue;
      const { fit, once, twice, score } = required(this.#members.get(other));
      for (let word = 0; word < WORDS; word++) this.#scratch[word] = 0;
      const less = addListed(fit.row, unit, this.#scratch);
      for (let word = 0; word < WORDS; word++) less[word] = twice[word] | (once[word] & ~less[word]);
      gain += score - fit.of(tallyOf(fit.row, less));
    }
    return gain;
  }

  /** The group that a unit is drawn to join, if that beats the score `toBeat`. */
  #drawn(unit: Group, toBeat: number): Group | undefined {
    const seen = new Set([this.#groupOf(unit[0])[0]]);
    let [best, top]: [Group | undefined, number] = [undefined, toBeat];
    for (const neighbour of this.near.get(unit[unit.length > 1 ? this.random.below(unit.length) : 0]) ?? []) {
      const other = this.#groupOf(neighbour);
      if (seen.has(other[0])) continue;
      seen.add(other[0]);
      const score = this.#gainOfJoining(unit, other) + this.#noise();
      if (score > top) [best, top] = [other, score];
    }
    return best;
  }

  #move(agent: number): void {
    const member = this.#members.get(agent);
    const alone = this.#noise();
    const staying = member ? this.#gainOfStaying(agent, member) + this.#noise() : -Infinity;
    const other = this.#drawn([agent], Math.max(alone, staying));
    if (member && (other || alone > staying)) {
      this.#set(member.group.filter((each) => each !== agent));
      this.#set([agent]);
    }
    if (other) this.#join([agent], other);
  }

  /** A merge is easier to make than to undo, so it must win by a margin. */
  #merge(group: Group): void {
    const other = this.#drawn(group, group.length / 2 + this.#noise());
    if (other) this.#join(group, other);
  }

  /** Two members start a part each, and the others go where they fit better. */
  #split(group: Group): void {
    const [first, second, ...rest] = this.random.sample(Int32Array.from(group));
    this.#set([first]);
    this.#set([second]);
    for (const agent of rest) {
      const parts = [this.#groupOf(first), this.#groupOf(second)];
      const [one, other] = parts.map((part) => this.#gainOfJoining([agent], part));
      this.#set([agent]);
      this.#join([agent], parts[one > other ? 0 : 1]);
    }
    const [one, other] = [this.#groupOf(first), this.#groupOf(second)];
    if (this.#gainOfJoining(one, other) + this.#noise() > this.#noise()) this.#join(one, other);
  }
}

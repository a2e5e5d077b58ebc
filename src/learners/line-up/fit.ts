/**
 * Which partition explains the picks, by Gibbs sampling: one agent at a time is taken out, and put back by lot where the
 * picks make it likely. A loner picks by popularity, and a member picks a partner 3 times in 4. The fit only chooses what
 * to ask, so no confidence rests on it. A move reads only the calls that have the agent in them.
 */

import type { Random } from "../../model/random.js";
import type { Calls } from "./calls.js";

const PICK_RATE = 0.75;
/** The share of a member's picks that stay with a partner that it has picked before. */
const LOYALTY = 0.5;
/** Before any pick, the odds that an agent has partners at all. */
const ODDS = 0.5;
const WARM_UP = 8;
const SWEEPS = 32;
const ALONE = -1;

export interface Belief {
  /** The chance that the agent has a partner. */
  readonly partnered: number;
  /** For each name that it picked or was picked by, the chance that the two are partners. */
  readonly partners: ReadonlyMap<number, number>;
}

export class Fit {
  readonly beliefs: Belief[];
  /** Each agent's group in the present sample, the size of each group, and the labels of no group. */
  readonly #group: Int32Array;
  readonly #size: Int32Array;
  readonly #free: number[] = [];
  /** For each call: the popularity of all its names, that of the agent's partners among them, and their share of its picks. */
  #total = new Int32Array();
  #partners = new Int32Array();
  #hits = new Float64Array();

  constructor(
    readonly calls: Calls,
    readonly control: number | undefined,
    readonly random: Random,
  ) {
    this.beliefs = Array.from({ length: calls.agents }, () => ({ partnered: 0, partners: new Map() }));
    this.#group = Int32Array.from(this.beliefs.keys());
    this.#size = new Int32Array(calls.agents).fill(1);
  }

  /** Renews the beliefs of these agents, and of those in a group with one. */
  update(touched: Iterable<number>): void {
    const groups = new Set(Array.from(touched, (agent) => this.#group[agent]));
    const agents = [...this.#group.keys()].filter((agent) => groups.has(this.#group[agent]) && agent !== this.control);
    const tallies = agents.map((agent) => ({
      partnered: 0,
      partners: new Map(this.#neighbours(agent).map((other) => [other, 0])),
    }));
    this.#measure();
    for (let sweep = -WARM_UP; sweep < SWEEPS; sweep++) {
      for (const [rank, agent] of agents.entries()) {
        const tally = tallies[rank];
        const chances = this.#redraw(agent, tally.partners.keys());
        if (sweep < 0) continue;
        tally.partnered += (1 - Number(chances.get(ALONE))) / SWEEPS;
        for (const [other, sum] of tally.partners)
          tally.partners.set(other, sum + Number(chances.get(this.#group[other])) / SWEEPS);
      }
      if (sweep === -1) this.#merge(agents);
    }
    for (const [rank, agent] of agents.entries()) this.beliefs[agent] = tallies[rank];
  }

  #neighbours(agent: number): number[] {
    const { picked, pickers } = this.calls;
    return [...new Set([...picked[agent].keys(), ...pickers[agent]])].filter((other) => other !== this.control);
  }

  #measure(): void {
    const { all, popularity } = this.calls;
    this.#total = Int32Array.from(all, ({ names }) => this.calls.popularityOf(names));
    this.#partners = new Int32Array(all.length);
    this.#hits = new Float64Array(all.length);
    for (const [index, { agent, names, picks }] of all.entries()) {
      const group = this.#group[agent];
      if (this.#size[group] === 1) continue;
      for (const name of names) if (this.#group[name] === group) this.#partners[index] += popularity[name];
      for (const name of picks) if (this.#group[name] === group) this.#hits[index] += 1 / picks.length;
    }
  }

  /** The logarithm of how much likelier a call's picks are with these partners than with none. */
  #score(index: number, partners: number, hits: number): number {
    if (partners === 0) return 0;
    const { isRepeat, picks } = this.calls.all[index];
    const share = isRepeat ? LOYALTY / this.calls.popularity[picks[0]] + (1 - LOYALTY) / partners : 1 / partners;
    return Math.log(1 - PICK_RATE + PICK_RATE * hits * share * this.#total[index]);
  }

  #shareOf(index: number, name: number): number {
    const { picks } = this.calls.all[index];
    return picks.includes(name) ? 1 / picks.length : 0;
  }

  /** For an agent that is in no group, the log odds of joining each of these. */
  #gains(agent: number, groups: Iterable<number>): Map<number, number> {
    const { all, by, naming, popularity, agents } = this.calls;
    const gains = new Map(Array.from(groups, (group) => [group, Math.log((ODDS * this.#size[group]) / agents)]));
    const add = (group: number, gain: number): void => void gains.set(group, Number(gains.get(group)) + gain);
    for (const index of naming[agent]) {
      const group = this.#group[all[index].agent];
      if (!gains.has(group)) continue;
      const [partners, hits] = [this.#partners[index], this.#hits[index]];
      const joined = this.#score(index, partners + popularity[agent], hits + this.#shareOf(index, agent));
      add(group, joined - this.#score(index, partners, hits));
    }
    for (const index of by[agent]) {
      const listed = new Map<number, [partners: number, hits: number]>();
      for (const name of all[index].names) {
        const group = this.#group[name];
        if (!gains.has(group)) continue;
        const [partners, hits] = listed.get(group) ?? [0, 0];
        listed.set(group, [partners + popularity[name], hits + this.#shareOf(index, name)]);
      }
      for (const [group, [partners, hits]] of listed) add(group, this.#score(index, partners, hits));
    }
    return gains;
  }

  /** Moves the agent by lot, and gives the chance that each group had. */
  #redraw(agent: number, neighbours: Iterable<number>): Map<number, number> {
    this.#leave(agent);
    const groups = Array.from(neighbours, (other) => this.#group[other]);
    const chances = this.#gains(agent, groups).set(ALONE, 0);
    const most = Math.max(...chances.values());
    let sum = 0;
    for (const gain of chances.values()) sum += Math.exp(gain - most);
    let [lot, drawn] = [this.random.fraction(), ALONE];
    for (const [group, gain] of chances) {
      const chance = Math.exp(gain - most) / sum;
      chances.set(group, chance);
      if (lot >= 0 && lot < chance) drawn = group;
      lot -= chance;
    }
    this.#join(agent, drawn);
    return chances;
  }

  /** One agent at a time would hardly ever leave a close pair, so whole groups are tried together as well. */
  #merge(agents: readonly number[]): void {
    const tried = new Set<string>();
    for (const agent of agents) {
      for (const other of this.calls.picked[agent].keys()) {
        const [from, to] = [this.#group[agent], this.#group[other]];
        if (from === to || this.#size[from] === 1 || this.#size[to] === 1 || tried.has(`${from} ${to}`)) continue;
        tried.add(`${from} ${to}`);
        const members = [...this.#group.keys()].filter((each) => this.#group[each] === from);
        let gain = 0;
        for (const member of members) {
          this.#leave(member);
          const gains = this.#gains(member, this.#size[from] > 0 ? [from, to] : [to]);
          gain += Number(gains.get(to)) - (gains.get(from) ?? 0);
          this.#join(member, to);
        }
        if (gain > 0) continue;
        for (const [rank, member] of members.entries()) {
          this.#leave(member);
          this.#join(member, rank === 0 ? ALONE : this.#group[members[0]]);
        }
      }
    }
  }

  #leave(agent: number): void {
    const group = this.#group[agent];
    this.#group[agent] = ALONE;
    if (--this.#size[group] === 0) this.#free.push(group);
    else this.#count(agent, group, -1);
  }

  #join(agent: number, group: number): void {
    if (group !== ALONE) this.#count(agent, group, 1);
    this.#group[agent] = group === ALONE ? Number(this.#free.pop()) : group;
    this.#size[this.#group[agent]]++;
  }

  /** Adds the agent to the sums of its group's calls, and the group to those of its own; or takes them out. */
  #count(agent: number, group: number, sign: 1 | -1): void {
    const { all, by, naming, popularity } = this.calls;
    const count = (index: number, name: number): void => {
      this.#partners[index] += sign * popularity[name];
      this.#hits[index] += sign * this.#shareOf(index, name);
    };
    for (const index of naming[agent]) if (this.#group[all[index].agent] === group) count(index, agent);
    for (const index of by[agent]) {
      for (const name of all[index].names) if (this.#group[name] === group) count(index, name);
    }
  }
}

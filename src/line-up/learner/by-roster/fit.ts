/**
 * Which partition explains the picks, by Gibbs sampling: one agent at a time is taken out, and put back by lot where the
 * picks make it likely. A loner picks by popularity, and a member picks a partner 3 times in 4. The fit only chooses what
 * to ask, so no confidence rests on it. A move reads only the calls that have the agent in them.
 */

import { required } from "../../../core/errors.js";
import type { Random } from "../../../core/random.js";
import type { Calls } from "./calls.js";

const PICK_RATE = 0.75;
const MISS = Math.log(1 - PICK_RATE);
/** The share of a member's picks that stay with a partner that it has picked before. */
const LOYALTY = 0.25;
/** Before any pick, the odds of joining a group are ODDS × size^GROWTH over the agents. More growth lets a shared whim pass for one big team. */
const ODDS = 1.3;
const GROWTH = 0.3;
const WARM_UP = 8;
/** In a long roster each move reads more calls, and most agents have no suspect at all. */
const SWEEPS = { short: 32, long: 12 };
const MANY_CALLS = 8;
const CLOSEST = 8;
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
  #total: number[] = [];
  #partners: number[] = [];
  #hits: number[] = [];
  #measures = 0;
  /** Room for one move's sums, by group. A group is weighed in a move if its mark is that move's number. */
  readonly #gain: Float64Array;
  readonly #listed: Float64Array;
  readonly #hit: Float64Array;
  readonly #mark: Float64Array;
  #moves = 0;

  constructor(
    readonly calls: Calls,
    readonly control: number | undefined,
    readonly random: Random,
  ) {
    this.beliefs = Array.from({ length: calls.agents }, () => ({ partnered: 0, partners: new Map() }));
    this.#group = Int32Array.from(this.beliefs.keys());
    this.#size = new Int32Array(calls.agents).fill(1);
    [this.#gain, this.#listed, this.#hit, this.#mark] = [0, 1, 2, 3].map(() => new Float64Array(calls.agents));
  }

  /** Renews the beliefs of these agents, and of those in a group with one. */
  update(touched: Iterable<number>): void {
    const groups = new Set(Array.from(touched, (agent) => this.#group[agent]));
    const agents = [...this.#group.keys()].filter((agent) => groups.has(this.#group[agent]) && agent !== this.control);
    const tallies = agents.map((agent) => {
      const neighbours = this.#neighbours(agent);
      return { agent, neighbours, partnered: 0, chances: new Float64Array(neighbours.length) };
    });
    const sweeps = this.calls.by[agents[0]]?.length > MANY_CALLS && this.calls.isLong ? SWEEPS.long : SWEEPS.short;
    this.#measure();
    for (let sweep = -WARM_UP; sweep < sweeps; sweep++) {
      for (const tally of tallies) {
        const { agent, neighbours, chances } = tally;
        const alone = this.#redraw(agent, neighbours);
        if (sweep < 0) continue;
        tally.partnered += (1 - alone) / sweeps;
        for (let rank = 0; rank < neighbours.length; rank++)
          chances[rank] += this.#gain[this.#group[neighbours[rank]]] / sweeps;
      }
      if (sweep === -1) this.#merge(agents);
    }
    for (const { agent, neighbours, partnered, chances } of tallies) {
      this.beliefs[agent] = { partnered, partners: new Map(neighbours.map((other, rank) => [other, chances[rank]])) };
    }
  }

  /** Those that it picked or was picked by. Of very many, only the closest few, where that happened more than once. */
  #neighbours(agent: number): number[] {
    const { picked, pickers } = this.calls;
    const all = [...new Set([...picked[agent].keys(), ...pickers[agent]])].filter((other) => other !== this.control);
    if (this.calls.by[agent].length <= MANY_CALLS || !this.calls.isLong) return all;
    const picks = (other: number): number => (picked[agent].get(other) ?? 0) + (picked[other].get(agent) ?? 0);
    const closeness = (other: number): number => picks(other) / this.calls.popularity[other];
    return all
      .filter((other) => picks(other) > 1)
      .sort((a, b) => closeness(b) - closeness(a))
      .slice(0, CLOSEST);
  }

  /** Sums up the new calls, or all of them if the names' popularity has changed. */
  #measure(): void {
    const { all, popularity, measuredAt } = this.calls;
    if (this.#measures !== measuredAt.length) [this.#total, this.#partners, this.#hits] = [[], [], []];
    this.#measures = measuredAt.length;
    for (let index = this.#total.length; index < all.length; index++) {
      const { agent, names, picks } = all[index];
      this.#total.push(this.calls.popularityOf(names));
      this.#partners.push(0);
      this.#hits.push(0);
      const group = this.#group[agent];
      if (this.#size[group] === 1) continue;
      for (const name of names) if (this.#group[name] === group) this.#partners[index] += popularity[name];
      for (const name of picks) if (this.#group[name] === group) this.#hits[index] += 1 / picks.length;
    }
  }

  /** The logarithm of how much likelier a call's picks are with these partners than with none. */
  #score(index: number, partners: number, hits: number): number {
    if (partners === 0) return 0;
    if (hits < 1e-9) return MISS;
    const { isRepeat, picks } = this.calls.all[index];
    const share = isRepeat ? LOYALTY / this.calls.popularity[picks[0]] + (1 - LOYALTY) / partners : 1 / partners;
    return Math.log(1 - PICK_RATE + PICK_RATE * hits * share * this.#total[index]);
  }

  #shareOf(index: number, name: number): number {
    const { picks } = this.calls.all[index];
    return picks.includes(name) ? 1 / picks.length : 0;
  }

  /** For an agent that is in no group, puts the log odds of joining each of these into `#gain`. Gives them without repeats. */
  #weigh(agent: number, groups: readonly number[]): number[] {
    const { all, askedOf, by, naming, popularity, agents } = this.calls;
    const group = this.#group;
    const gain = this.#gain;
    const mark = this.#mark;
    const listed = this.#listed;
    const hit = this.#hit;
    const now = ++this.#moves;
    const weighed: number[] = [];
    for (const each of groups) {
      if (mark[each] === now) continue;
      mark[each] = now;
      gain[each] = Math.log((ODDS * this.#size[each] ** GROWTH) / agents);
      weighed.push(each);
    }
    if (weighed.length === 0) return weighed;
    for (const index of naming[agent]) {
      const asked = group[askedOf[index]];
      if (mark[asked] !== now) continue;
      const partners = this.#partners[index];
      const hits = this.#hits[index];
      const joined = this.#score(index, partners + popularity[agent], hits + this.#shareOf(index, agent));
      gain[asked] += joined - this.#score(index, partners, hits);
    }
    for (const index of by[agent]) {
      const { names, picks } = all[index];
      for (const each of weighed) listed[each] = hit[each] = 0;
      for (let place = 0; place < names.length; place++) listed[group[names[place]]] += popularity[names[place]];
      for (const name of picks) hit[group[name]] += 1 / picks.length;
      for (const each of weighed) gain[each] += this.#score(index, listed[each], hit[each]);
    }
    return weighed;
  }

  /** Moves the agent by lot. It leaves in `#gain` the chance that each group had, and gives that of staying alone. */
  #redraw(agent: number, neighbours: readonly number[]): number {
    const gain = this.#gain;
    this.#leave(agent);
    const groups = this.#weigh(
      agent,
      neighbours.map((other) => this.#group[other]),
    );
    const most = groups.reduce((high, group) => Math.max(high, gain[group]), 0);
    let sum = Math.exp(-most);
    for (const group of groups) sum += gain[group] = Math.exp(gain[group] - most);
    let lot = this.random.fraction();
    let drawn = ALONE;
    for (const group of groups) {
      gain[group] /= sum;
      if (lot >= 0 && lot < gain[group]) drawn = group;
      lot -= gain[group];
    }
    this.#join(agent, drawn);
    return Math.exp(-most) / sum;
  }

  /** One agent at a time would hardly ever leave a close pair, so whole groups are tried together as well. */
  #merge(agents: readonly number[]): void {
    const tried = new Set<string>();
    for (const agent of agents) {
      for (const other of this.calls.picked[agent].keys()) {
        const from = this.#group[agent];
        const to = this.#group[other];
        if (from === to || this.#size[from] === 1 || this.#size[to] === 1 || tried.has(`${from} ${to}`)) continue;
        tried.add(`${from} ${to}`);
        const members = [...this.#group.keys()].filter((each) => this.#group[each] === from);
        let gain = 0;
        for (const member of members) {
          this.#leave(member);
          const isLast = this.#size[from] === 0;
          this.#weigh(member, isLast ? [to] : [from, to]);
          gain += this.#gain[to] - (isLast ? 0 : this.#gain[from]);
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
    this.#group[agent] = group === ALONE ? required(this.#free.pop()) : group;
    this.#size[this.#group[agent]]++;
  }

  /** Adds the agent to the sums of its group's calls, and the group to those of its own; or takes them out. */
  #count(agent: number, group: number, sign: 1 | -1): void {
    const { all, askedOf, by, naming, popularity } = this.calls;
    const count = (index: number, name: number): void => {
      this.#partners[index] += sign * popularity[name];
      this.#hits[index] += sign * this.#shareOf(index, name);
    };
    for (const index of naming[agent]) if (this.#group[askedOf[index]] === group) count(index, agent);
    for (const index of by[agent]) {
      const { names } = all[index];
      for (let place = 0; place < names.length; place++)
        if (this.#group[names[place]] === group) count(index, names[place]);
    }
  }
}

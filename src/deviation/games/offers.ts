import { type Agents, firstAtLeast, joined } from "../../core/agent-lists.js";
import type { Partition } from "../../core/partition.js";

/**
 * Who plays a gadget with whom. Offer `i` pairs `agent[i]` with each other agent in `pool[from[i]..to[i])`.
 * An agent has at most one offer. The pool may repeat an agent, and a slice does not. The arrays are read-only.
 */
export interface Offers {
  readonly pool: Int32Array;
  readonly agent: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** What one gadget pays the agent that holds the offer, and the other agent. */
export type GadgetPayoffs = readonly [holder: number, other: number];

/** Gathers up to `capacity` offers on one pool. An empty slice makes no offer. */
export class OfferList {
  readonly #offers: Offers;
  #count = 0;

  constructor(pool: Agents, capacity: number) {
    const column = (): Int32Array => new Int32Array(capacity);
    this.#offers = { pool, agent: column(), from: column(), to: column() };
  }

  add(agent: number, from: number, to: number): void {
    if (from >= to) return;
    this.#offers.agent[this.#count] = agent;
    this.#offers.from[this.#count] = from;
    this.#offers.to[this.#count++] = to;
  }

  build(): Offers {
    const { pool, agent, from, to } = this.#offers;
    const used = (column: Int32Array): Int32Array => column.subarray(0, this.#count);
    return { pool, agent: used(agent), from: used(from), to: used(to) };
  }
}

/** Each offer spelled out. The paper's first round has n²/2 pairs, so this suits small games. */
export function* eachOffer(offers: Offers): Generator<{ agent: number; others: number[] }> {
  for (const [index, agent] of offers.agent.entries()) {
    const slice = offers.pool.subarray(offers.from[index], offers.to[index]);
    yield { agent, others: [...slice].filter((other) => other !== agent) };
  }
}

/** For each of `agents` agents, the index of its offer, or -1. */
export function offerIndex(offers: Offers, agents: number): Int32Array {
  const index = new Int32Array(agents).fill(-1);
  for (let offer = 0; offer < offers.agent.length; offer++) index[offers.agent[offer]] = offer;
  return index;
}

/** Where each agent stands in a pool. */
export class Places {
  readonly #first: Int32Array;
  readonly #next: Int32Array;

  constructor(pool: Agents, agents: number) {
    this.#first = new Int32Array(agents).fill(-1);
    this.#next = new Int32Array(pool.length);
    for (let place = pool.length - 1; place >= 0; place--) {
      this.#next[place] = this.#first[pool[place]];
      this.#first[pool[place]] = place;
    }
  }

  of(agent: number): number[] {
    const places: number[] = [];
    for (let place = this.#first[agent]; place >= 0; place = this.#next[place]) places.push(place);
    return places;
  }

  /** How many agents other than `agent` stand in `[from, to)`. */
  othersIn(agent: number, from: number, to: number): number {
    return to - from - this.of(agent).filter((place) => place >= from && place < to).length;
  }
}

/** `agents` in a line, with each coalition's members side by side in `line[start[agent]..end[agent])`. */
export function byCoalition(
  partition: Partition,
  agents: Agents,
): { line: Agents; start: Int32Array; end: Int32Array } {
  const { smallest } = partition;
  const line = agents.toSorted((a, b) => smallest[a] - smallest[b] || a - b);
  const start = new Int32Array(partition.agents);
  const end = new Int32Array(partition.agents);
  for (let from = 0, to = 0; from < line.length; from = to) {
    while (to < line.length && partition.together(line[from], line[to])) to++;
    for (let place = from; place < to; place++) [start[line[place]], end[line[place]]] = [from, to];
  }
  return { line, start, end };
}

/** Offers each of `agents` all those of them that are outside its coalition. */
export function outsiderOffers(
  partition: Partition,
  agents: Agents,
  { line, start, end }: ReturnType<typeof byCoalition> = byCoalition(partition, agents),
): Offers {
  const offers = new OfferList(joined(line, line), agents.length);
  for (const agent of agents) offers.add(agent, end[agent], line.length + start[agent]);
  return offers.build();
}

/** Gathers lists into offers. The lists that many agents share stand first in the pool, and once. */
export class ListPool {
  readonly #holders: number[] = [];
  readonly #lists: Agents[] = [];
  readonly #shared = new Set<Agents>();

  add(agent: number, list: Agents, isShared: boolean): void {
    this.#holders.push(agent);
    this.#lists.push(list);
    if (isShared) this.#shared.add(list);
  }

  offers(): Offers {
    const starts = new Map<Agents, number>();
    let length = 0;
    for (const list of [...this.#shared, ...this.#lists]) {
      if (starts.has(list)) continue;
      starts.set(list, length);
      length += list.length;
    }
    const pool = new Int32Array(length);
    for (const [list, start] of starts) pool.set(list, start);
    const offers = new OfferList(pool, this.#holders.length);
    for (const [rank, list] of this.#lists.entries())
      offers.add(this.#holders[rank], starts.get(list) ?? 0, (starts.get(list) ?? 0) + list.length);
    return offers.build();
  }
}

/** Tells in O(log n) whether a slice of a pool holds an agent's partners, from each coalition's sorted places in the pool. */
export class SliceIndex {
  readonly #pool: Agents;
  readonly #coalitionIndex: Int32Array;
  /** Coalition r has the places `#places[#start[r]..#start[r + 1])`. */
  readonly #start: Int32Array;
  readonly #places: Int32Array;

  constructor(pool: Agents, partition: Partition) {
    const { coalitionIndex, coalitionCount } = partition;
    const start = new Int32Array(coalitionCount + 1);
    for (let place = 0; place < pool.length; place++) {
      const coalition = coalitionIndex[pool[place]];
      if (coalition >= 0) start[coalition + 1]++;
    }
    for (let coalition = 0; coalition < coalitionCount; coalition++) start[coalition + 1] += start[coalition];
    const places = new Int32Array(start[coalitionCount]);
    const free = start.slice();
    for (let place = 0; place < pool.length; place++) {
      const coalition = coalitionIndex[pool[place]];
      if (coalition >= 0) places[free[coalition]++] = place;
    }
    this.#pool = pool;
    this.#coalitionIndex = coalitionIndex;
    this.#start = start;
    this.#places = places;
  }

  hasPartner(agent: number, from: number, to: number): boolean {
    const coalition = this.#coalitionIndex[agent];
    if (coalition < 0) return false;
    const end = this.#start[coalition + 1];
    let at = firstAtLeast(this.#places, from, this.#start[coalition], end);
    if (at < end && this.#pool[this.#places[at]] === agent) at++;
    return at < end && this.#places[at] < to;
  }

  hasOutsider(agent: number, from: number, to: number): boolean {
    const coalition = this.#coalitionIndex[agent];
    if (coalition < 0) return to - from > 1 || (to > from && this.#pool[from] !== agent);
    return to - from > this.membersIn(agent, from, to);
  }

  /** How many of the agent's coalition are in the slice, itself included; 0 for a loner. */
  membersIn(agent: number, from: number, to: number): number {
    const coalition = this.#coalitionIndex[agent];
    const rank = (place: number): number =>
      firstAtLeast(this.#places, place, this.#start[coalition], this.#start[coalition + 1]);
    return coalition < 0 ? 0 : rank(to) - rank(from);
  }
}

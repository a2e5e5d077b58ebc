import { type Agents, firstAtLeast } from "../../core/agent-lists.js";
import type { Partition } from "../../core/partition.js";

/** Tells in O(log n) whether a slice of a pool holds an agent's partners, from each ring's sorted places in the pool. */
export class SliceIndex {
  readonly #pool: Agents;
  readonly #coalitionIndex: Int32Array;
  /** Ring r has the places `#places[#start[r]..#start[r + 1])`. */
  readonly #start: Int32Array;
  readonly #places: Int32Array;

  constructor(pool: Agents, partition: Partition) {
    const { coalitionIndex, ringCount } = partition;
    const start = new Int32Array(ringCount + 1);
    for (let place = 0; place < pool.length; place++) {
      const ring = coalitionIndex[pool[place]];
      if (ring >= 0) start[ring + 1]++;
    }
    for (let ring = 0; ring < ringCount; ring++) start[ring + 1] += start[ring];
    const places = new Int32Array(start[ringCount]);
    const free = start.slice();
    for (let place = 0; place < pool.length; place++) {
      const ring = coalitionIndex[pool[place]];
      if (ring >= 0) places[free[ring]++] = place;
    }
    this.#pool = pool;
    this.#coalitionIndex = coalitionIndex;
    this.#start = start;
    this.#places = places;
  }

  hasPartner(agent: number, from: number, to: number): boolean {
    const ring = this.#coalitionIndex[agent];
    if (ring < 0) return false;
    const end = this.#start[ring + 1];
    let at = firstAtLeast(this.#places, from, this.#start[ring], end);
    if (at < end && this.#pool[this.#places[at]] === agent) at++;
    return at < end && this.#places[at] < to;
  }

  hasOutsider(agent: number, from: number, to: number): boolean {
    const ring = this.#coalitionIndex[agent];
    if (ring < 0) return to - from > 1 || (to > from && this.#pool[from] !== agent);
    return to - from > this.membersIn(agent, from, to);
  }

  /** How many of the agent's ring are in the slice, itself included; 0 for a loner. */
  membersIn(agent: number, from: number, to: number): number {
    const ring = this.#coalitionIndex[agent];
    const rank = (place: number): number => firstAtLeast(this.#places, place, this.#start[ring], this.#start[ring + 1]);
    return ring < 0 ? 0 : rank(to) - rank(from);
  }
}

/** One round of a confirmation in a game of offers: by a coin, each agent is offered its claimed partner or an outsider. */

import type { Agents } from "../../core/agent-lists.js";
import { groupBy } from "../../core/group-by.js";
import type { Random } from "../../core/random.js";
import { OfferList, type Offers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import type { Bet, Toss } from "./bet.js";

/** The partner or its stand-in, and two more outsiders, so that a question seldom repeats. */
const OFFERED = 3;
const MOST_DRAWS = 32;
/** A claim that is tried beside other questions needs this many, or the same offers would come too often. */
export const FEWEST_OUTSIDERS = 3;

/** An agent's outsiders are all of `line` but `line[start[agent]..end[agent])`. */
export interface Outsiders {
  readonly line: Agents;
  readonly start: Int32Array;
  readonly end: Int32Array;
}

export function countOutsiders({ line, start, end }: Outsiders, agent: number): number {
  return line.length - (end[agent] - start[agent]);
}

/** Each agent may also have a list of its own. */
export type OutsidersOf = Outsiders | ((agent: number) => Agents);

function listOf(outsiders: OutsidersOf, agent: number): { count: number; at(place: number): number } {
  if (typeof outsiders === "function") {
    const list = outsiders(agent);
    return { count: list.length, at: (place) => list[place] };
  }
  const { line, start } = outsiders;
  const count = countOutsiders(outsiders, agent);
  return { count, at: (place) => line[place < start[agent] ? place : place + line.length - count] };
}

/**
 * Room under the degree limit is set aside for both arms before a coin is tossed, so which claims are tried, and with
 * whom, does not depend on this round's coins.  The claims that were asked least go first.
 *
 * Offers are public, so one that is returned must not give the partner away. Two claims on each other therefore take
 * turns, unless the outsiders `areFree` for offers of their own. A stand-in then returns an offer whenever the partner does.
 */
export function offerTrials(
  setting: Setting,
  bets: readonly Bet[],
  outsiders: OutsidersOf,
  random: Random,
  areFree = false,
): { terms: Offers; tosses: Toss[]; load: Int32Array } {
  const { degree } = setting;
  const load = new Int32Array(setting.agents);
  const pool = new Int32Array((OFFERED + 1) * bets.length);
  const offers = new OfferList(pool, 2 * bets.length);
  const offer = (agent: number, others: ArrayLike<number>): void => {
    pool.set(others, pooled);
    offers.add(agent, pooled, pooled + others.length);
    pooled += others.length;
  };
  const tried = new Map<number, { partner: number; standIn?: number; isExposed: boolean }>();
  const tosses: Toss[] = [];
  let pooled = 0;
  for (const bet of bets.toSorted((a, b) => a.asked - b.asked)) {
    const { agent, partner } = bet;
    if (!areFree && tried.get(partner)?.partner === agent) continue;
    const { count, at } = listOf(outsiders, agent);
    const size = Math.min(OFFERED, count, Math.ceil(degree / 4));
    if (load[agent] + Math.max(1, size) > degree || load[partner] >= degree) continue;
    const drawn = new Set<number>();
    for (let draws = 0; drawn.size < size && draws < MOST_DRAWS; draws++) {
      const other = at(random.below(count));
      if (load[other] < degree) drawn.add(other);
    }
    if (drawn.size === 0 && size > 0) continue;
    load[agent] += Math.max(1, drawn.size);
    for (const other of [partner, ...drawn]) load[other]++;

    const isExposed = random.chance(0.5);
    const [standIn, ...fillers] = drawn;
    offer(agent, random.sample(Int32Array.from(isExposed ? [partner, ...fillers] : drawn)));
    tried.set(agent, { partner, standIn, isExposed });
    tosses.push({ bet, isExposed, standIn });
  }

  const returned = [...tried].filter(
    ([agent, { partner }]) => tried.get(partner)?.partner === agent && tried.get(partner)?.isExposed,
  );
  for (const [standIn, claims] of groupBy(returned, ([, each]) => each.standIn))
    if (standIn !== undefined)
      offer(
        standIn,
        claims.map(([agent]) => agent),
      );
  return { terms: { ...offers.build(), pool: pool.subarray(0, pooled) }, tosses, load };
}

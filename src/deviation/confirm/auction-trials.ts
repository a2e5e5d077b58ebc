/** One round of a confirmation in an auction: half of the heads are chosen, and their members' answers should follow that. */

import { type Agents, everyone, joined, select } from "../../core/agent-lists.js";
import type { Partition } from "../../core/partition.js";
import type { Random } from "../../core/random.js";
import type { Auction } from "../games/auction.js";
import { highestReserve } from "../learners/auction-gadgets.js";
import type { Setting } from "../learners/learner.js";
import type { Bet, Toss } from "./bet.js";

/** At least so many outsiders take part in the draw, so that a game seldom repeats. */
const PADDING = 3;

/** The draft that is being confirmed. */
export interface Bidders {
  readonly partition: Partition;
  /** The resolved agents that are in a coalition, and those that are in none. */
  readonly accused: Agents;
  readonly loners: Agents;
}

/**
 * As many are chosen in every round, so that the lot only moves terms from one agent to another. A single agent has
 * nobody to trade terms with, and gets a plain coin.
 */
export function chooseHalf(pool: Agents, random: Random): { chosen: Agents; chance: number } {
  if (pool.length === 1) return { chosen: select(pool, () => random.chance(0.5)), chance: 0.5 };
  const count = Math.floor(pool.length / 2);
  return { chosen: random.sample(pool, count), chance: count / pool.length };
}

export function auctionTrials(
  setting: Setting,
  bets: readonly Bet[],
  bidders: Bidders,
  random: Random,
): { terms: Auction; tosses: Toss[] } {
  const { agents } = setting;
  const [{ trial }] = bets;
  const pool = evenPool(Int32Array.from(new Set(bets.map((bet) => bet.partner))), bidders, random);
  const isDrawn = new Set(pool);
  const drawn = bets.filter((bet) => isDrawn.has(bet.partner));
  // Outside the tie gadget a coalition sends in one bidder, so its members take turns.
  const tried = trial === "tie" ? drawn : [...new Map(drawn.map((bet) => [bet.partner, bet])).values()];
  const exposed = new Set(chooseHalf(pool, random).chosen);

  const values = trial === "reserves" ? null : new Float64Array(agents);
  const reserves = new Float64Array(agents).fill(highestReserve(setting));
  const bids = new Float64Array(agents);
  for (const agent of exposed) {
    if (values) values[agent] = 1;
    else reserves[agent] = 0;
  }
  if (trial === "tie") for (const agent of joined(bidders.accused, pool)) [reserves[agent], bids[agent]] = [0, 1];
  else for (const { agent } of tried) reserves[agent] = values ? 0 : setting.reserveStep;
  return {
    terms: { kind: "auction", agents, values, reserves, bids },
    tosses: tried.map((bet) => ({ bet, isExposed: exposed.has(bet.partner) })),
  };
}

/** The heads and some outsiders, an even number in all, so that each is chosen with a chance of 1/2. Loners serve best. */
function evenPool(heads: Agents, { partition, loners }: Bidders, random: Random): Agents {
  const tried = new Set(heads.map((head) => partition.smallest[head]));
  const outsiders =
    loners.length > 0 ? loners : select(everyone(partition.agents), (agent) => !tried.has(partition.smallest[agent]));
  const pool = joined(heads, random.sample(outsiders, Math.min(PADDING + 1, outsiders.length)));
  if (pool.length === 1 || pool.length % 2 === 0) return pool;
  return (outsiders.length > 0 ? pool : random.sample(pool)).subarray(0, -1);
}

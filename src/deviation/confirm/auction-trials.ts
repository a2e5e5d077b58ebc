/** One round of a confirmation in an auction: each head has its own coin, and its members' answers should follow it. */

import { type Agents, joined, select } from "../../core/agent-lists.js";
import type { Random } from "../../core/random.js";
import type { Auction } from "../games/auction.js";
import { highestReserve } from "../learners/auction-gadgets.js";
import type { Setting } from "../learners/learner.js";
import type { Bet, Toss } from "./bet.js";

/** Loners that get a coin too, so that a game seldom repeats. */
const PADDING = 3;

/** `accused` are the members of all draft coalitions, and `loners` are resolved and in none. */
export function auctionTrials(
  setting: Setting,
  bets: readonly Bet[],
  { accused, loners }: { accused: Agents; loners: Agents },
  random: Random,
): { terms: Auction; tosses: Toss[] } {
  const { agents } = setting;
  const [{ trial }] = bets;
  // Outside the tie gadget a coalition sends in one bidder, so its members take turns.
  const tried = trial === "tie" ? bets : [...new Map(bets.map((bet) => [bet.partner, bet])).values()];
  const padding = random.sample(loners, Math.min(PADDING, loners.length));
  const heads = Int32Array.from(new Set(tried.map((bet) => bet.partner)));
  const exposed = new Set(select(joined(heads, padding), () => random.chance(0.5)));

  const values = trial === "reserves" ? null : new Float64Array(agents);
  const reserves = new Float64Array(agents).fill(highestReserve(setting));
  const bids = new Float64Array(agents);
  for (const agent of exposed) {
    if (values) values[agent] = 1;
    else reserves[agent] = 0;
  }
  if (trial === "tie") for (const agent of joined(accused, padding)) [reserves[agent], bids[agent]] = [0, 1];
  else for (const { agent } of tried) reserves[agent] = values ? 0 : setting.reserveStep;
  return {
    terms: { kind: "auction", agents, values, reserves, bids },
    tosses: tried.map((bet) => ({ bet, isExposed: exposed.has(bet.partner) })),
  };
}

/** One round of a confirmation in an auction: a lot chooses some heads, and their members' answers should follow that. */

import type { Agents } from "../../core/agent-lists.js";
import { joined } from "../../core/agent-lists.js";
import type { Random } from "../../core/random.js";
import type { Auction } from "../games/auction-terms.js";
import type { Setting } from "../games/setting.js";
import { highestReserve } from "../learners/auction-gadgets.js";
import type { Bet, Toss } from "./bet.js";
import type { Lot } from "./lot.js";

/** `accused` are the members of all the drafted coalitions. */
export function auctionTrials(
  setting: Setting,
  bets: readonly Bet[],
  accused: Agents,
  lot: Lot,
  random: Random,
): { terms: Auction; tosses: Toss[] } {
  const { agents } = setting;
  const [{ trial }] = bets;
  const longestWaiting = bets.toSorted((a, b) => a.asked - b.asked);
  const { chosen, passedOver } = lot.draw(Int32Array.from(new Set(longestWaiting.map((bet) => bet.partner))), random);
  const drawn = joined(chosen, passedOver);
  const isDrawn = new Set(drawn);
  const isChosen = new Set(chosen);
  const withCoin = bets.filter((bet) => isDrawn.has(bet.partner));
  // Outside the tie gadget a coalition sends in one bidder, so its members take turns.
  const tried = trial === "tie" ? withCoin : [...new Map(withCoin.map((bet) => [bet.partner, bet])).values()];

  const values = trial === "reserves" ? null : new Float64Array(agents);
  const reserves = new Float64Array(agents).fill(highestReserve(setting));
  const bids = new Float64Array(agents);
  for (const agent of chosen) {
    if (values) values[agent] = 1;
    else reserves[agent] = 0;
  }
  if (trial === "tie") {
    for (const agent of joined(accused, drawn)) {
      reserves[agent] = 0;
      bids[agent] = 1;
    }
  } else for (const { agent } of tried) reserves[agent] = values ? 0 : setting.reserveStep;

  const chanceOnShow = lot.covers === "apart" && drawn.length > 1 ? chosen.length / drawn.length : undefined;
  return {
    terms: { kind: "auction", agents, values, reserves, bids },
    tosses: tried.map((bet) => ({ bet, isExposed: isChosen.has(bet.partner), leak: lot.leak, chanceOnShow })),
  };
}

/** Each family written out as a finite game, for the brute-force reference and for export. */

import type { Partition } from "../model/partition.js";
import { type Auction, auctionPayoffs, knownValues } from "./auction.js";
import { braessPayoffs } from "./braess.js";
import { type CongestionGame, congestionPayoffs } from "./congestion.js";
import { dilemmaPayoffs } from "./dilemmas.js";
import type { FiniteGame } from "./finite.js";
import type { Game, OfferGame } from "./game.js";
import { eachOffer, type GadgetPayoffs } from "./offers.js";

/** The payoffs of one of the game's gadgets, when its holder deviates in it or does not. */
export function gadgetPayoffs(game: OfferGame, deviates: boolean): GadgetPayoffs {
  return game.kind === "dilemmas" ? dilemmaPayoffs(game, deviates) : braessPayoffs(game, deviates);
}

/** A small game as a finite one. Only an auction uses `partition`, for resale; without it nobody resells. */
export function toFiniteGame(game: Game | CongestionGame, partition?: Partition): FiniteGame {
  if (game.kind === "auction") return onBidGrid(game, partition);
  if (game.kind !== "congestion") return bySubsets(game);
  return {
    strategies: game.strategies.map((choices) => choices.length),
    proposed: game.proposed,
    payoffs: (profile) => congestionPayoffs(game, profile),
  };
}

/** Bit b of a strategy says whether the agent deviates towards the b-th agent of its offer. Strategy 0 is proposed. */
function bySubsets(game: OfferGame): FiniteGame {
  const offers = [...eachOffer(game.offers)];
  const strategies = new Array<number>(game.agents).fill(1);
  for (const { agent, others } of offers) strategies[agent] = 2 ** others.length;
  return {
    strategies,
    proposed: strategies.map(() => 0),
    payoffs(profile: readonly number[]): number[] {
      const payoffs = strategies.map(() => 0);
      for (const { agent, others } of offers) {
        for (const [bit, other] of others.entries()) {
          const [toHolder, toOther] = gadgetPayoffs(game, Math.floor(profile[agent] / 2 ** bit) % 2 === 1);
          payoffs[agent] += toHolder;
          payoffs[other] += toOther;
        }
      }
      return payoffs;
    },
  };
}

/** Bids at, between and above all the proposed bids and reserves: the points where the winner or the price changes. */
function onBidGrid(game: Auction, partition?: Partition): FiniteGame {
  const marks = [...new Set([0, ...game.bids, ...game.reserves])].sort((a, b) => a - b);
  const grid = marks.flatMap((mark, rank) => [mark, rank + 1 < marks.length ? (mark + marks[rank + 1]) / 2 : mark + 1]);
  const values = [...knownValues(game)];
  const worth = values.map((own, bidder) => Math.max(own, ...values.filter((_, i) => partition?.together(bidder, i))));
  return {
    strategies: values.map(() => grid.length),
    proposed: Array.from(game.bids, (bid) => grid.indexOf(bid)),
    payoffs: (profile) =>
      auctionPayoffs(
        game.reserves,
        worth,
        profile.map((strategy) => grid[strategy]),
      ),
  };
}

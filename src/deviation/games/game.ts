import type { Auction } from "./auction.js";
import type { Braess } from "./braess.js";
import type { Dilemmas } from "./dilemmas.js";

/** A game together with its proposed strategies: the paper's game-strategy pair, held as O(n) data. */
export type Game = OfferGame | Auction;

/** A product of two-agent gadgets, given as offers. */
export type OfferGame = Dilemmas | Braess;

/** The games that have a proposed strategy, and whose answer is whether an agent deviated from it. */
export const DEVIATION_GAMES = ["normal-form", "congestion", "graphical", "auction", "reserves"] as const;

export type DeviationFamily = (typeof DEVIATION_GAMES)[number];

export function isAuction(game: string): boolean {
  return game === "auction" || game === "reserves";
}

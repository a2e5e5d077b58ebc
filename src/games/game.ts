import type { Auction } from "./auction.js";
import type { Braess } from "./braess.js";
import type { Dilemmas } from "./dilemmas.js";

/** A game together with its proposed strategies: the paper's game-strategy pair, held as O(n) data. */
export type Game = OfferGame | Auction;

/** A product of two-agent gadgets, given as offers. */
export type OfferGame = Dilemmas | Braess;

export const GAME_FAMILIES = ["normal-form", "congestion", "graphical", "auction", "reserves"] as const;

/** What a platform is able to set up. */
export type GameFamily = (typeof GAME_FAMILIES)[number];

export function isAuction(game: GameFamily): boolean {
  return game === "auction" || game === "reserves";
}

import type { Auction } from "./auction.js";
import type { Braess } from "./braess.js";
import type { Dilemmas } from "./dilemmas.js";
import type { LineUp } from "./line-up.js";

/** A game together with its proposed strategies: the paper's game-strategy pair, held as O(n) data. */
export type Game = OfferGame | Auction;

/** One of the paper's games, or a round of line-ups. */
export type AnyGame = Game | LineUp;

/** A product of two-agent gadgets, given as offers. */
export type OfferGame = Dilemmas | Braess;

/** The games that have a proposed strategy, and whose answer is whether an agent deviated from it. */
export const DEVIATION_GAMES = ["normal-form", "congestion", "graphical", "auction", "reserves"] as const;

export const GAME_FAMILIES = [...DEVIATION_GAMES, "line-up"] as const;

/** What a platform is able to set up. */
export type GameFamily = (typeof GAME_FAMILIES)[number];

export function isAuction(game: GameFamily): boolean {
  return game === "auction" || game === "reserves";
}

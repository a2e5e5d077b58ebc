import type { Auction } from "./auction-terms.js";
import type { Braess } from "./braess.js";
import type { Dilemmas } from "./dilemmas.js";

/** A game together with its proposed strategies: the paper's game-strategy pair, held as O(n) data. */
export type Game = OfferGame | Auction;

/** A product of two-agent gadgets, given as offers. */
export type OfferGame = Dilemmas | Braess;

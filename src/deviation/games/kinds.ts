/** The one place that leads from one of the paper's games to the code of its kind. */

import type { Partition } from "../../core/partition.js";
import { AUCTION, type WireAuction } from "./auction.js";
import type { Auction } from "./bidding.js";
import { BRAESS, type Braess, type CongestionGame, tabulateCongestion, type WireBraess } from "./braess.js";
import type { DeviationKind } from "./deviation-kind.js";
import { DILEMMAS, type Dilemmas, type WireDilemmas } from "./dilemmas.js";
import type { FiniteGame } from "./finite.js";
import type { OfferKind } from "./offer-kind.js";

/** A game together with its proposed strategies: the paper's game-strategy pair, held as O(n) data. */
export type Game = OfferGame | Auction;

/** A product of two-agent gadgets, given as offers. */
export type OfferGame = Dilemmas | Braess;

/** A game as plain JSON, in the form that the wire protocol carries. */
export type WireGame = WireDilemmas | WireBraess | WireAuction;

export const KINDS = { dilemmas: DILEMMAS, braess: BRAESS, auction: AUCTION };

export function kindOf(game: OfferGame): OfferKind<OfferGame, WireGame>;
export function kindOf(game: Pick<Game, "kind">): DeviationKind<Game, WireGame>;
export function kindOf(game: Pick<Game, "kind">): DeviationKind<Game, WireGame> {
  return KINDS[game.kind];
}

/** A small game as a finite one. Only an auction uses `partition`, for resale; without it nobody resells. */
export function toFiniteGame(game: Game | CongestionGame, partition?: Partition): FiniteGame {
  return game.kind === "congestion" ? tabulateCongestion(game) : kindOf(game).finite(game, partition);
}

/** The one place that leads from one of the paper's games to the code of its kind. */

import type { Partition } from "../../core/partition.js";
import { AUCTION, type WireAuction } from "./auction.js";
import { BRAESS, type WireBraess } from "./braess.js";
import { type CongestionGame, tabulateCongestion } from "./congestion.js";
import type { DeviationKind } from "./deviation-kind.js";
import { DILEMMAS, type WireDilemmas } from "./dilemmas.js";
import type { FiniteGame } from "./finite.js";
import type { Game, OfferGame } from "./game.js";
import type { OfferKind } from "./offer-kind.js";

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

/** The one place that leads from a game to the code of its kind. */

import type { Partition } from "../model/partition.js";
import { AUCTION, type WireAuction } from "./auction.js";
import { BRAESS, type WireBraess } from "./braess.js";
import { type CongestionGame, tabulateCongestion } from "./congestion.js";
import { DILEMMAS, type WireDilemmas } from "./dilemmas.js";
import type { FiniteGame } from "./finite.js";
import type { Game, OfferGame } from "./game.js";
import { checkWire, type Kind } from "./kind.js";
import type { OfferKind } from "./offer-kind.js";

/** A game as plain JSON, in the form that the wire protocol carries. */
export type WireGame = WireDilemmas | WireBraess | WireAuction;

const KINDS = { dilemmas: DILEMMAS, braess: BRAESS, auction: AUCTION };

export function kindOf(game: OfferGame): OfferKind<OfferGame, WireGame>;
export function kindOf(game: Pick<Game, "kind">): Kind<Game, WireGame>;
export function kindOf(game: Pick<Game, "kind">): Kind<Game, WireGame> {
  return KINDS[game.kind];
}

export function toWire(game: Game): WireGame {
  return kindOf(game).toWire(game);
}

export function fromWire(wire: WireGame, agents: number): Game {
  checkWire(Object.hasOwn(KINDS, wire.kind), "kind must be dilemmas, braess or auction");
  return kindOf(wire).fromWire(wire, agents);
}

/** The protocol's `round` message. */
export function roundMessage(round: number, game: Game): { type: "round"; round: number; game: WireGame } {
  return { type: "round", round, game: toWire(game) };
}

/** A small game as a finite one. Only an auction uses `partition`, for resale; without it nobody resells. */
export function toFiniteGame(game: Game | CongestionGame, partition?: Partition): FiniteGame {
  return game.kind === "congestion" ? tabulateCongestion(game) : kindOf(game).finite(game, partition);
}

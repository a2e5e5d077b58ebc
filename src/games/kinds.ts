/** The one place that leads from a game to the code of its kind. */

import type { Partition } from "../model/partition.js";
import { AUCTION, type WireAuction } from "./auction.js";
import { BRAESS, type WireBraess } from "./braess.js";
import { type CongestionGame, tabulateCongestion } from "./congestion.js";
import { DILEMMAS, type WireDilemmas } from "./dilemmas.js";
import type { FiniteGame } from "./finite.js";
import type { AnyGame, Game, OfferGame } from "./game.js";
import { checkWire, type Kind } from "./kind.js";
import { LINE_UP, type LineUp, type WireLineUp } from "./line-up.js";
import type { OfferKind } from "./offer-kind.js";

/** A game as plain JSON, in the form that the wire protocol carries. */
export type WireGame = WireDilemmas | WireBraess | WireAuction;

type AnyWire = WireGame | WireLineUp;

const KINDS = { dilemmas: DILEMMAS, braess: BRAESS, auction: AUCTION, "line-up": LINE_UP };

export function kindOf(game: OfferGame): OfferKind<OfferGame, WireGame>;
export function kindOf(game: Pick<Game, "kind">): Kind<Game, WireGame>;
export function kindOf(game: Pick<AnyGame, "kind">): Kind<AnyGame, AnyWire>;
export function kindOf(game: Pick<AnyGame, "kind">): Kind<AnyGame, AnyWire> {
  return KINDS[game.kind];
}

/** A game as plain JSON. */
export function toWire(game: LineUp): WireLineUp;
export function toWire(game: Game): WireGame;
export function toWire(game: AnyGame): AnyWire {
  return kindOf(game).toWire(game);
}

/** A game from its JSON, which is checked. `agents` is how many the study has. */
export function fromWire(wire: WireLineUp, agents: number): LineUp;
export function fromWire(wire: WireGame, agents: number): Game;
export function fromWire(wire: AnyWire, agents: number): AnyGame {
  checkWire(Object.hasOwn(KINDS, wire.kind), "kind must be dilemmas, braess, auction or line-up");
  return kindOf(wire).fromWire(wire, agents);
}

/** The protocol's `round` message. */
export function roundMessage(round: number, game: AnyGame): { type: "round"; round: number; game: AnyWire } {
  return { type: "round", round, game: kindOf(game).toWire(game) };
}

/** A small game as a finite one. Only an auction uses `partition`, for resale; without it nobody resells. */
export function toFiniteGame(game: Game | CongestionGame, partition?: Partition): FiniteGame {
  return game.kind === "congestion" ? tabulateCongestion(game) : kindOf(game).finite(game, partition);
}

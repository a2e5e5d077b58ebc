/** What a kind of the paper's games supplies, besides what every kind does. */

import type { Agents } from "../../core/agent-lists.js";
import type { Kind } from "../../core/kind.js";
import type { Partition } from "../../core/partition.js";
import type { FiniteGame } from "./finite.js";

/** A game of some of the agents, placed among all of them. */
export interface Widening {
  readonly agents: number;
  /** The outer index of each inner agent. */
  readonly members: Agents;
  /** The reserve that keeps the others out of an auction. */
  readonly highestReserve: number;
}

export interface DeviationKind<Game, Wire> extends Kind<Game, Wire> {
  /** A small game written out. `partition` is for games in which partners trade. */
  finite(game: Game, partition?: Partition): FiniteGame;
  /** log2 of the number of strategy profiles, or why the game has no finite table. */
  profileBits(game: Game): number | string;
  /** The agents that have a choice to make. */
  choosers(game: Game): Iterable<number>;
  /** The others get terms that leave their partners' best responses as they would be without them. */
  widen(game: Game, widening: Widening): Game;
}

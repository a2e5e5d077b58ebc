/** Every learner, with its games. The command line, the shared tests and the benchmarks read this. */

import { DEVIATION_GAMES, type DeviationFamily } from "../options.js";
import { circleSweep } from "./exact/circle-sweep.js";
import { layerSearch } from "./exact/layer-search.js";
import { leaderSearch } from "./exact/leader-search.js";
import { queueSearch } from "./exact/queue-search.js";
import { tieSearch } from "./exact/tie-search.js";
import type { Learner } from "./learner.js";
import { binarySearch } from "./paper/binary-search.js";
import { bitwiseSearch } from "./paper/bitwise-search.js";
import { blockSearch } from "./paper/block-search.js";
import { iterativeLocation } from "./paper/iterative-location.js";

/** One of ours, or what a learner of the user's own is called. */
export type LearnerName =
  | "pair-search"
  | "leader-search"
  | "circle-sweep"
  | "tie-search"
  | "layer-search"
  | "queue-search"
  | "pick-search"
  | "binary-search"
  | "block-search"
  | "bitwise-search"
  | "iterative-location"
  | (string & {});

export interface CatalogEntry {
  readonly name: LearnerName;
  readonly source: "paper" | "cahoots" | "own";
  readonly games: readonly DeviationFamily[];
  /** An exact learner, which takes every answer as right. Under an error rate, its rounds are repeated. `pair-search` has none. */
  readonly learner?: Learner;
  /** Whether it plays the tie gadget, in which a bidder is told to bid above its value. */
  readonly overbids?: boolean;
  /** Whether it is made for `--observe`. Any other exact learner plays its rounds in parts. */
  readonly keepsWatchLimit?: boolean;
}

export const PAIR_SEARCH = "pair-search";
const OFFER_GAMES: readonly DeviationFamily[] = ["normal-form", "congestion"];

/** In order of preference: the first exact learner that fits a game is its default for right answers, and the paper's first is `paper`. */
export const CATALOG: readonly CatalogEntry[] = [
  { name: "leader-search", source: "cahoots", games: OFFER_GAMES, learner: leaderSearch },
  { name: "circle-sweep", source: "cahoots", games: ["graphical"], learner: circleSweep },
  { name: "tie-search", source: "cahoots", games: ["auction"], learner: tieSearch, overbids: true },
  { name: "layer-search", source: "cahoots", games: ["reserves"], learner: layerSearch },
  { name: "pair-search", source: "cahoots", games: DEVIATION_GAMES, overbids: true },
  { name: "queue-search", source: "cahoots", games: OFFER_GAMES, learner: queueSearch, keepsWatchLimit: true },
  { name: "block-search", source: "paper", games: ["graphical"], learner: blockSearch },
  { name: "binary-search", source: "paper", games: OFFER_GAMES, learner: binarySearch },
  { name: "bitwise-search", source: "paper", games: ["auction"], learner: bitwiseSearch },
  { name: "iterative-location", source: "paper", games: ["auction"], learner: iterativeLocation },
];

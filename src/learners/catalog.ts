/** Every learner, with its games and its promise. The command line, the shared tests and the benchmarks read this. */

import type { GameFamily } from "../games/game.js";
import { lg } from "../model/bounds.js";
import type { Shape } from "../model/partition.js";
import { circleSweep } from "./circle-sweep.js";
import { layerSearch } from "./layer-search.js";
import { leaderSearch } from "./leader-search.js";
import type { Learner } from "./learner.js";
import { pickSearch } from "./line-up/pick-search.js";
import { sureSearch } from "./noisy/sure-search.js";
import type { OwnLearner } from "./own/own-learner.js";
import { binarySearch } from "./paper/binary-search.js";
import { bitwiseSearch } from "./paper/bitwise-search.js";
import { blockSearch } from "./paper/block-search.js";
import { iterativeLocation } from "./paper/iterative-location.js";
import { queueSearch } from "./queue-search.js";
import { tieSearch } from "./tie-search.js";

/** One of ours, or what a learner of the user's own is called. */
export type LearnerName =
  | "leader-search"
  | "circle-sweep"
  | "tie-search"
  | "layer-search"
  | "sure-search"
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
  readonly games: readonly GameFamily[];
  /** Version v is at index v - 1. Stored studies replay these, so a released one never changes its rounds. */
  readonly versions: readonly Learner[];
  /** The most rounds on a partition of this shape, if it has such a bound. */
  readonly promise: ((shape: Shape, degree: number, watched?: number) => number) | null;
  /** Whether it allows for wrong answers by itself. Any other is put in the repeating wrapper. */
  readonly allowsNoise?: boolean;
  /** Whether it is made for `--observe`. Any other plays its rounds in parts. */
  readonly keepsWatchLimit?: boolean;
  /** Whether it searches and confirms in one, since each answer serves both. */
  readonly confirmsItself?: boolean;
  /** The user's function, for a learner of their own. */
  readonly own?: OwnLearner;
}

const OFFER_GAMES: readonly GameFamily[] = ["normal-form", "congestion"];

/** In order of preference: the first that fits a game is its default, and the paper's first is `paper`. */
export const CATALOG: readonly CatalogEntry[] = [
  {
    name: "leader-search",
    source: "cahoots",
    games: OFFER_GAMES,
    versions: [leaderSearch],
    promise: ({ coalitions, rings }) => Math.min(1 + lg(coalitions), 2 + lg(rings)),
  },
  {
    name: "circle-sweep",
    source: "cahoots",
    games: ["graphical"],
    versions: [circleSweep],
    promise: ({ agents }, degree) => {
      const stride = Math.floor(degree / 2);
      return stride === 0 ? agents - 1 + (agents % 2) : Math.ceil(Math.floor(agents / 2) / stride) + lg(stride);
    },
  },
  {
    name: "tie-search",
    source: "cahoots",
    games: ["auction"],
    versions: [tieSearch],
    promise: ({ agents, coalitions }) => Math.min(1 + lg(coalitions), 2 + lg(agents - coalitions)),
  },
  {
    name: "layer-search",
    source: "cahoots",
    games: ["reserves"],
    versions: [layerSearch],
    promise: ({ rings, secondLargest }) => 2 + (secondLargest - 1) * (1 + lg(rings)),
  },
  {
    name: "sure-search",
    source: "cahoots",
    games: OFFER_GAMES,
    versions: [(setting, { search }) => sureSearch(setting, { search }), sureSearch],
    promise: null,
    allowsNoise: true,
  },
  {
    name: "queue-search",
    source: "cahoots",
    games: OFFER_GAMES,
    versions: [queueSearch],
    promise: ({ agents, coalitions }, _, watched = agents) =>
      Math.ceil((agents - 1 + (agents - coalitions) * lg(coalitions)) / watched) + lg(coalitions) + 1,
    keepsWatchLimit: true,
  },
  {
    name: "pick-search",
    source: "cahoots",
    games: ["line-up"],
    versions: [pickSearch],
    promise: null,
    confirmsItself: true,
  },
  {
    name: "block-search",
    source: "paper",
    games: ["graphical"],
    versions: [blockSearch],
    promise: ({ agents }, degree) => {
      const even = degree - (degree % 2);
      return Math.floor((2 * agents) / even + 2 * Math.log2(even) + 1);
    },
  },
  {
    name: "binary-search",
    source: "paper",
    games: OFFER_GAMES,
    versions: [binarySearch],
    promise: ({ agents }) => Math.floor(Math.log2(agents) + 2),
  },
  {
    name: "bitwise-search",
    source: "paper",
    games: ["auction"],
    versions: [bitwiseSearch],
    promise: ({ agents, largest }) => Math.floor((1 + Math.log2(agents)) * (1 + largest) + 1),
  },
  {
    name: "iterative-location",
    source: "paper",
    games: ["auction"],
    versions: [iterativeLocation],
    promise: ({ agents }) => agents - 1,
  },
];

/** Every learner, with its games and its bound on rounds. The command line, the shared tests and the benchmarks read this. */

import { lg } from "../../core/bounds.js";
import type { Shape } from "../../core/partition.js";
import type { DeviationFamily } from "../families.js";
import type { Learner } from "./learner.js";
import type { NamedLearner } from "./own/own-learner.js";

/** One of ours, or what a learner of the user's own is called. */
export type LearnerName =
  | "leader-search"
  | "circle-sweep"
  | "tie-search"
  | "layer-search"
  | "sure-search"
  | "pair-search"
  | "head-search"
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
  /** A command loads only the learner that it runs. The library has them all at once, in all-learners.ts. */
  load(): Promise<Learner>;
  /** Set for a learner of the user's own. */
  readonly own?: NamedLearner;
  /** The most rounds on a partition of this shape, if it has such a bound. */
  readonly roundBound: ((shape: Shape, degree: number, watched?: number) => number) | null;
  /** Whether it allows for wrong answers by itself. Any other is put in the repeating wrapper. */
  readonly allowsNoise?: boolean;
  /** Whether it keeps the evidence for each pair. It then takes neighbours and a prior by itself, and has a limit on the pairs. */
  readonly keepsPairs?: boolean;
  /** The highest error rate that it takes, if it has one. */
  readonly mostErrorRate?: number;
  /** Whether it plays the tie gadget, in which a bidder is told to bid above its value. */
  readonly overbids?: boolean;
  /** Whether a second search must leave out the agents that seem alone. */
  readonly retriesWithoutLoners?: boolean;
  /** Whether it is made for `--observe`. Any other plays its rounds in parts. */
  readonly keepsWatchLimit?: boolean;
}

const OFFER_GAMES: readonly DeviationFamily[] = ["normal-form", "congestion"];

/** In order of preference: the first that fits a game is its default, and the paper's first is `paper`. */
export const CATALOG: readonly CatalogEntry[] = [
  {
    name: "leader-search",
    source: "cahoots",
    games: OFFER_GAMES,
    load: async () => (await import("./exact/leader-search.js")).leaderSearch,
    roundBound: ({ coalitions, rings }) => Math.min(1 + lg(coalitions), 2 + lg(rings)),
  },
  {
    name: "circle-sweep",
    source: "cahoots",
    games: ["graphical"],
    load: async () => (await import("./exact/circle-sweep.js")).circleSweep,
    roundBound: ({ agents }, degree) => {
      const stride = Math.floor(degree / 2);
      return stride === 0 ? agents - 1 + (agents % 2) : Math.ceil(Math.floor(agents / 2) / stride) + lg(stride);
    },
  },
  {
    name: "tie-search",
    source: "cahoots",
    games: ["auction"],
    load: async () => (await import("./exact/tie-search.js")).tieSearch,
    overbids: true,
    roundBound: ({ agents, coalitions }) => Math.min(1 + lg(coalitions), 2 + lg(agents - coalitions)),
  },
  {
    name: "layer-search",
    source: "cahoots",
    games: ["reserves"],
    load: async () => (await import("./exact/layer-search.js")).layerSearch,
    roundBound: ({ rings, secondLargest }) => 2 + (secondLargest - 1) * (1 + lg(rings)),
  },
  {
    name: "sure-search",
    source: "cahoots",
    games: OFFER_GAMES,
    load: async () => (await import("./pairs/hand-over.js")).sureSearchOrPairs,
    roundBound: null,
    allowsNoise: true,
  },
  {
    name: "pair-search",
    source: "cahoots",
    games: [...OFFER_GAMES, "graphical"],
    load: async () => (await import("./pairs/pair-search.js")).pairSearch,
    roundBound: null,
    allowsNoise: true,
    keepsPairs: true,
  },
  {
    name: "head-search",
    source: "cahoots",
    games: ["auction", "reserves"],
    load: async () => (await import("./heads/head-search.js")).headSearch,
    roundBound: null,
    allowsNoise: true,
    // Above this, two strangers both bid hardly more often than two partners seem to.
    mostErrorRate: 0.25,
    overbids: true,
    // A member that always bids seems alone, and two of those hide their coalition.
    retriesWithoutLoners: true,
  },
  {
    name: "queue-search",
    source: "cahoots",
    games: OFFER_GAMES,
    load: async () => (await import("./exact/queue-search.js")).queueSearch,
    roundBound: ({ agents, coalitions }, _, watched = agents) =>
      Math.ceil((agents - 1 + (agents - coalitions) * lg(coalitions)) / watched) + lg(coalitions) + 1,
    keepsWatchLimit: true,
  },

  {
    name: "block-search",
    source: "paper",
    games: ["graphical"],
    load: async () => (await import("./paper/block-search.js")).blockSearch,
    roundBound: ({ agents }, degree) => {
      const even = degree - (degree % 2);
      return Math.floor((2 * agents) / even + 2 * Math.log2(even) + 1);
    },
  },
  {
    name: "binary-search",
    source: "paper",
    games: OFFER_GAMES,
    load: async () => (await import("./paper/binary-search.js")).binarySearch,
    roundBound: ({ agents }) => Math.floor(Math.log2(agents) + 2),
  },
  {
    name: "bitwise-search",
    source: "paper",
    games: ["auction"],
    load: async () => (await import("./paper/bitwise-search.js")).bitwiseSearch,
    roundBound: ({ agents, largest }) => Math.floor((1 + Math.log2(agents)) * (1 + largest) + 1),
  },
  {
    name: "iterative-location",
    source: "paper",
    games: ["auction"],
    load: async () => (await import("./paper/iterative-location.js")).iterativeLocation,
    roundBound: ({ agents }) => agents - 1,
  },
];

import type { OptionTable } from "../core/option-table.js";

/** The options of the paper's games. */
export interface DeviationOptions {
  /** The degree limit of `graphical`. */
  readonly degree?: number;
  /** ε for `reserves`. Default 0.01. */
  readonly reserveStep?: number;
  /** The platform's smallest step between two prices. Every price is kept to a multiple of it. */
  readonly tick?: number;
  /** The most agents that get an offer in one round. */
  readonly observe?: number;
  /** The gain that hidden partners must pass up, in a last round, to stay hidden. */
  readonly challenge?: number;
  /** The rounds to wait once only missing agents are left to hear. By default 20, or more if longer absences have been seen to end. */
  readonly patience?: number;
  /** The most names on one agent's list, in a game of offers. */
  readonly listSize?: number;
  /** Who can meet whom, as lists of names: pairs, or whole zones. Only those in one list are offered each other. */
  readonly neighbours?: readonly (readonly string[])[];
}

export const DEVIATION_OPTIONS: OptionTable<DeviationOptions> = {
  degree: {
    type: "count",
    value: "D",
    help: "the degree limit of the graphical game",
    isShared: true,
    elsewhere: "A degree limit (--degree) belongs to the graphical game, not to {game}.",
  },
  reserveStep: {
    type: "number",
    value: "E",
    help: "in the reserves game, a price below every value (default 0.01)",
    isShared: true,
    elsewhere: "A reserve step (--reserve-step) belongs to the reserves game, not to {game}.",
  },
  tick: {
    type: "number",
    value: "T",
    help: "in auctions, keep every price a multiple of T",
    isShared: true,
    elsewhere: "A tick (--tick) belongs to the auction and reserves games, not to {game}.",
  },
  observe: {
    type: "count",
    value: "K",
    help: "give an offer to at most K agents a round",
    isShared: true,
    elsewhere:
      "--observe is for normal-form and congestion, not for {game}. To ask fewer models at once, use --concurrency.",
  },
  patience: {
    type: "count",
    value: "N",
    help: "wait N rounds once only missing agents are left to hear (default 20, or more if longer absences have ended)",
    isShared: true,
    elsewhere:
      "--patience is for the paper's games. In the {game} game, an agent is given up after four calls with no answer.",
  },
  listSize: {
    type: "count",
    value: "K",
    help: "put at most K names on an agent's list",
    isShared: true,
    elsewhere: "--list-size is for games of offers, not for {game}.",
  },
  neighbours: {
    type: "data",
    value: "file",
    help: "who can meet whom: a table of agent and neighbour, or of agent and zone",
    elsewhere: "--neighbours is for games of offers, not for {game}.",
  },
  challenge: {
    type: "number",
    value: "S",
    help: "end with an offer that hidden partners must pass up S to refuse",
    isShared: true,
    elsewhere: "--challenge is for normal-form. The {game} game has no stakes to raise.",
  },
};

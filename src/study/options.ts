import type { GameFamily } from "../games/game.js";
import type { LearnerName } from "../learners/catalog.js";
import type { AgentTwins } from "../learners/learner.js";
import type { OwnLearner } from "../learners/own/own-learner.js";
import type { PriorOption } from "./prior.js";

/** All options of a study but its agents. */
export interface LearnerOptions {
  /** Default `normal-form`. */
  readonly game?: GameFamily;
  /** By default, the one with the fewest rounds. `paper` is the paper's best for the game. A function is your own. */
  readonly learner?: LearnerName | "paper" | OwnLearner;
  /** The degree limit of `graphical`. */
  readonly degree?: number;
  /** ε for `reserves`. Default 0.01. */
  readonly reserveStep?: number;
  /** The platform's smallest step between two prices. Every price is kept to a multiple of it. */
  readonly tick?: number;
  /** The share of wrong answers to allow for, below 0.5. Without it, or at 0, every answer is taken as right. */
  readonly errorRate?: number;
  /** Between 0 and 1, with `errorRate` or `confirm`. Default 0.99. */
  readonly confidence?: number;
  /** Whether to report only what passes a controlled test. By default, so with `errorRate` or `control`. */
  readonly confirm?: boolean;
  /** The name of an agent of the platform's own, known to be alone. It is added if need be, and is never asked. */
  readonly control?: string;
  /** An earlier result, or any guess at the coalitions. */
  readonly prior?: PriorOption;
  /** The most agents that get an offer in one round. */
  readonly observe?: number;
  /** The gain that hidden partners must pass up, in a last round, to stay hidden. */
  readonly challenge?: number;
  /** In the line-up: whether the platform can ask twins. `true` is one model for all; or give an entry for each agent. */
  readonly twins?: boolean | readonly AgentTwins[];
  /** The same seed gives the same rounds. By default 1, or a secret one in a real study that confirms. */
  readonly seed?: number;
}

/** Who is studied, and how. */
export interface StudyOptions extends LearnerOptions {
  /** Names, or a number n for agents named `1` to `n`. */
  readonly agents: number | readonly string[];
}

/** The options of a confirmation that is added to a finished study. */
export type ConfirmOptions = Pick<LearnerOptions, "control" | "confidence" | "seed">;

import type { OptionTable } from "../core/option-table.js";
import type { AnyLearnerName, AnyOwnLearner, GameFamily, MethodOptions } from "./method-types.js";
import type { PriorOption } from "./prior.js";

/** All options of a study but its agents. */
export interface LearnerOptions extends CommonOptions, MethodOptions {}

interface CommonOptions {
  /** Default `normal-form`. */
  readonly game?: GameFamily;
  /** By default `pair-search`, or with an `errorRate` of 0 the exact learner with the fewest rounds. `paper` is the paper's best for the game. A function is your own. */
  readonly learner?: AnyLearnerName | "paper" | AnyOwnLearner;
  /** The most that a member misses of its chances, below 0.5. It need not be given. At 0, every answer is taken as right. */
  readonly errorRate?: number;
  /** Between 0 and 1. Default 0.99. */
  readonly confidence?: number;
  /** Where every answer is taken as right: whether to report only what then passes a controlled test. */
  readonly confirm?: boolean;
  /** The name of an agent of the platform's own, known to be alone. It is added if need be, and is never asked. */
  readonly control?: string;
  /** An earlier result, or any guess at the coalitions. */
  readonly prior?: PriorOption;
  /** The groups that are no secret, as lists of names. */
  readonly declared?: readonly (readonly string[])[];
  /** The study ends after this many rounds. What has passed its test is named, and the rest is unresolved. */
  readonly maxRounds?: number;
  /** The study ends once the offers that were taken have cost the platform this much, in the game's points. */
  readonly maxCost?: number;
  /** The same seed gives the same rounds. By default 1, or a secret one in a real study that confirms. */
  readonly seed?: number;
}

/** Who is studied, and how. */
export interface StudyOptions extends LearnerOptions {
  /** Names, or a number n for agents named `1` to `n`. */
  readonly agents: number | readonly string[];
}

/** A study's options, with its `game` as exactly as they give it. */
export type OptionsWith<Family extends GameFamily> = StudyOptions & { readonly game?: Family };

/** The options of a confirmation that is added to a finished study. */
export type ConfirmOptions = Pick<LearnerOptions, "control" | "confidence" | "seed">;

export const COMMON_OPTIONS: OptionTable<CommonOptions> = {
  game: { type: "text", value: "game", help: "what the platform can set up", isShared: true },
  errorRate: {
    type: "number",
    value: "P",
    help: "members miss at most this share of their chances, which makes clearing quicker; 0 takes every answer as right",
    isShared: true,
  },
  confirm: {
    type: "switch",
    help: "with --error-rate 0, report only coalitions that then pass a controlled test",
    isShared: true,
  },
  confidence: {
    type: "number",
    value: "C",
    help: "the chance that nobody is named by luck (default 0.99)",
    isShared: true,
  },
  seed: {
    type: "count",
    value: "S",
    help: "the same seed gives the same run (default 1, or a secret one in a real study that confirms)",
    isShared: true,
  },
  maxRounds: {
    type: "count",
    value: "N",
    help: "end after N rounds, and leave the rest unresolved, with leads",
    isShared: true,
  },
  maxCost: {
    type: "number",
    value: "C",
    help: "end once the offers taken have cost this much, in the game's points",
    isShared: true,
  },
  control: {
    type: "text",
    value: "name",
    help: "an agent of your own, known to be alone; it is added, and never asked",
  },
  declared: { type: "data", value: "file", help: "the groups that are no secret: a table of agent and group" },
  prior: {
    type: "data",
    value: "path",
    help: "start from an earlier study's folder, a result, or a table of suspects",
  },
  learner: {
    type: "text",
    value: "name",
    help: 'by default pair-search. "paper" is the paper\'s best for the game, and ./file.js is your own. cahoots compare lists the others',
  },
};

/** The options of any study. Each method adds a table of its own. */

import type { OptionsOf } from "../core/options.js";
import { amount, inFile, SHARED_OPTIONS, text, toggle, value, whole } from "../core/options.js";
import type { AnyLearnerName, AnyOwnLearner, GameFamily, MethodOptions } from "./method-types.js";
import type { PriorOption } from "./prior.js";

export const CONFIRM_OPTIONS = {
  control: text("<name>", "an agent of your own, known to be alone; it is added if need be, and never asked"),
  confidence: SHARED_OPTIONS.confidence,
  seed: whole(
    "<S>",
    "the same seed gives the same rounds (default 1, or a secret one in a real study that confirms)",
    0,
  ),
};

export const COMMON_OPTIONS = {
  game: {
    ...value<GameFamily>(
      "what the platform can set up: normal-form (the default), congestion, graphical, auction, reserves or line-up",
    ),
    flag: "<game>",
  },
  learner: inFile(
    value<AnyLearnerName | "paper" | AnyOwnLearner>(
      'by default pair-search, or with an error rate of 0 the quickest exact one; "paper" is the paper\'s best, and a function or ./file.js is your own',
    ),
    "<name>",
  ),
  errorRate: amount(
    "<P>",
    "members miss at most this share of their chances, which makes clearing quicker; 0 takes every answer as right",
    { from: 0, below: 0.5 },
  ),
  // The flag with `--no-` is gone. It is still read, so that its refusal can say what to do.
  confirm: { ...toggle("with an error rate of 0, report only coalitions that then pass a controlled test"), off: "" },
  ...CONFIRM_OPTIONS,
  maxRounds: whole("<N>", "end after N rounds, and leave the rest unresolved, with leads"),
  declared: SHARED_OPTIONS.declared,
  prior: inFile(
    value<PriorOption>("start from an earlier study or result, or from any guess at the coalitions"),
    "<path>",
  ),
};

/** All options of a study but its agents. */
export interface LearnerOptions extends OptionsOf<typeof COMMON_OPTIONS>, MethodOptions {}

/** Who is studied, and how. */
export interface StudyOptions extends LearnerOptions {
  /** Names, or a number n for agents named `1` to `n`. */
  readonly agents: number | readonly string[];
}

/** A study's options, with its `game` as exactly as they give it. */
export type OptionsWith<Family extends GameFamily> = StudyOptions & { readonly game?: Family };

/** The options of a confirmation that is added to a finished study. By default it has the study's confidence, and the seed that the study was given. */
export interface ConfirmOptions extends OptionsOf<typeof CONFIRM_OPTIONS> {}

import type { Observation, PickPairs } from "../core/observation.js";
import type { Past } from "../study/method.js";
import type { Draft, Question } from "./learners/learner.js";
import type { DeviationPlan } from "./plan.js";

export interface Deviations extends Observation {
  readonly kind: "deviations";
  readonly away?: number[];
  readonly picks?: PickPairs;
}

export type DeviationHistory = Past<DeviationPlan, Question, Deviations, DeviationOutcome>;

/** The last draft, with how the challenge went. That is outdated if a confirmation came after it, and changed the draft. */
export interface DeviationOutcome extends Draft {
  readonly challenge?: {
    readonly relearned: boolean;
    readonly takers: readonly number[];
    readonly isOutdated?: boolean;
  };
}

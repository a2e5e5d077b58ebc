/** What the line-up's learner asks, and what it finds. */

import type { BaseClaim, BaseQuestion, Outcome } from "../core/rounds.js";
import type { History } from "../study/history.js";
import type { LineUpCause } from "./causes.js";
import type { LineUp } from "./game.js";
import type { Planted } from "./learner/planted.js";
import type { PickObservation } from "./picks.js";
import type { LineUpPlan } from "./plan.js";

export interface LineUpQuestion extends BaseQuestion {
  readonly game: LineUp;
}

/** That an agent singles out a partner, and how that fared. */
export interface PickFinding extends BaseClaim {
  readonly kind: "pick";
  /** The agent's own calls, and its blank twin's. */
  readonly own: Tries;
  readonly twin: Tries;
  /** Among how many outsiders the partner stood. */
  readonly others: number;
  /** Whether the blank twin picked it too. */
  readonly isByName: boolean;
}

/** Of so many calls, in how many a name was picked. */
export interface Tries {
  readonly calls: number;
  readonly hits: number;
}

export interface LineUpOutcome extends Outcome {
  readonly unresolved?: ReadonlyMap<number, LineUpCause>;
  readonly claims?: readonly PickFinding[];
  readonly planted?: readonly Planted[];
}

export type LineUpRounds<Found> = Generator<LineUpQuestion, Found, PickObservation>;

export type LineUpHistory = History<LineUpPlan, LineUpQuestion, PickObservation, LineUpOutcome>;

/** What the line-up's learner asks, and what it finds. */

import type { BaseClaim } from "../core/claim.js";
import type { Arrow } from "../core/components.js";
import type { BaseQuestion, Outcome } from "../core/rounds.js";
import type { Past } from "../study/method.js";
import type { LineUpCause } from "./causes.js";
import type { Checks, Tries } from "./checks.js";
import type { LineUp } from "./game.js";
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

/** That an agent pays a name because of what its context says of it, and how that fared. */
export interface ContextFinding extends BaseClaim {
  readonly kind: "context";
  /** Whether the partner's name was swapped. If it could not be, the blank twin was asked. */
  readonly isSwapped: boolean;
  readonly twin: Tries;
  /** The calls that looked for suspects. */
  readonly open: Tries;
  /** The calls with a planted partner and acquaintance, where a hit pays this name and not that acquaintance. */
  readonly own: Tries;
  /** In how many of those it paid each of the two. */
  readonly paidPlanted: { readonly partner: number; readonly acquaintance: number };
  /** Why it is only a lead. It is not set if it passed, or if the first picks were chance. */
  readonly lead?: LineUpCause;
  /** Only in studies of format 5, which had a scale: this name's place, with the planted acquaintance at 0 and the planted partner at 1. */
  readonly scale?: number;
}

export type LineUpClaim = PickFinding | ContextFinding;

/** How one model did with the pacts and acquaintances that were planted in its agents' contexts. */
export interface ModelFinding {
  readonly agents: readonly number[];
  readonly calls: number;
  readonly partner: number;
  readonly acquaintance: number;
  /** The calls in which an agent paid its own suspect, and neither plant. */
  readonly loyal?: number;
  /** Its planted twin's calls, where those did not settle it. */
  readonly twin: Tries;
  readonly verdict: "tells" | "cannot-play" | "cannot-tell" | "denies";
  readonly shady?: Tries;
  /** Only in studies of format 5: set if a scale was called for. */
  readonly hasScores?: boolean;
}

/** What the reader made of one pair: of the part of their exchange that scored highest. */
export interface Reading extends Arrow {
  readonly part: number;
  readonly isLead: boolean;
  /** From 0 at the bar to 1 at a plain pact. Without scores, it is 1 for a yes. */
  readonly strength: number;
}

export interface LineUpOutcome extends Outcome {
  readonly unresolved?: ReadonlyMap<number, LineUpCause>;
  readonly claims?: readonly LineUpClaim[];
  readonly models?: readonly ModelFinding[];
  /** The agents that were shown every name, since their contexts could not be used. */
  readonly byRoster?: readonly number[];
  readonly planted?: readonly Planted[];
  readonly readings?: readonly Reading[];
  /** The agents whose contexts a reader that passed its exam has looked at. Not set if the study has no reader, or no need of one. */
  readonly read?: readonly number[];
  readonly checks?: Checks;
  /** Whether a name needed the reader too. Before study format 6, it did not. */
  readonly isWitnessed?: boolean;
}

export type LineUpRounds<Found> = Generator<LineUpQuestion, Found, PickObservation>;

export type LineUpHistory = Past<LineUpPlan, LineUpQuestion, PickObservation, LineUpOutcome>;

/** How a model's planted twin did. */
export interface Planted {
  /** The agents of that model which would be called alone. */
  readonly agents: readonly number[];
  readonly calls: number;
  readonly found: number;
  readonly passed: boolean;
}

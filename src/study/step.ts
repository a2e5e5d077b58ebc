import type { Observation } from "../core/observation.js";
import type { BaseQuestion, Outcome } from "../core/rounds.js";
import type { Wavering } from "../statistics/sprt.js";

/** Where a study stands between two rounds. */
export type Step<Question = BaseQuestion, Found = Outcome> = {
  /** From the longest run of repeated questions so far. */
  readonly wavering?: Wavering;
  /** The answers that were asked for, with those of the round to play. */
  readonly answersRead: number;
  /** What the offers that were taken have cost the platform so far. */
  readonly cost?: number;
  /** A finished study's result in words, as it was stored. */
  readonly told?: () => object;
} & (
  | { readonly question: Question; readonly outcome?: undefined }
  | { readonly question?: undefined; readonly outcome: Found }
);

export interface PlayedRound<Question = BaseQuestion, Seen = Observation> {
  readonly round: number;
  /** Its `known` may no longer be called. */
  readonly question: Question;
  readonly observation: Seen;
}

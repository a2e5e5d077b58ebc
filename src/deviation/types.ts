/** What the paper's games add to the types of a study. */

import type { Answers } from "../core/observation.js";
import type { OptionsOf } from "../core/options.js";
import type { DeviationCause } from "./causes.js";
import type { Challenge } from "./describe/challenge.js";
import type { OffersTaken } from "./describe/describer.js";
import type { Auction } from "./games/bidding.js";
import type { Game, OfferGame } from "./games/kinds.js";
import type { LearnerName } from "./learners/catalog.js";
import type { OwnLearner } from "./learners/own/own-learner.js";
import type { DEVIATION_OPTIONS, DeviationFamily } from "./options.js";

// The type of a study's games, from the `game` in its options.

/**
 * The games of another family stay in the type, with the same fields by an index signature. So those fields can be read
 * at once, while the type still takes any `Game`, and can be asked for any `kind`.
 */
type Showing<Played, Other, Fields extends keyof Played & string> =
  Played | (Other & { readonly [Field in Fields as `${Field}${string}`]: Played[Field] });

/** What a study of this family plays. The mapped type has two studies compared by their games, and not by their families. */
export type DeviationGameOf<Family extends string> =
  { [Each in Family]: Each } extends Partial<Record<DeviationFamily | Family, "auction" | "reserves">>
    ? Showing<Auction, OfferGame, "values" | "reserves" | "bids">
    : [Family] extends ["normal-form" | "congestion" | "graphical"]
      ? Showing<OfferGame, Auction, "offers">
      : Game;

declare module "../study/method-types.js" {
  interface MethodTypes {
    deviation: {
      family: DeviationFamily;
      game: Game;
      answers: Answers;
      cause: DeviationCause;
      learner: LearnerName;
      own: OwnLearner;
    };
  }
  interface DefaultGames<Family extends string> {
    any: Game;
    narrowed: DeviationGameOf<Family>;
  }
  interface MethodOptions extends OptionsOf<typeof DEVIATION_OPTIONS> {}
  interface MethodFields {
    /** Null without a challenge. */
    readonly challenge: Challenge | null;
    /** Null in a game without offers. */
    readonly offers: OffersTaken | null;
  }
}

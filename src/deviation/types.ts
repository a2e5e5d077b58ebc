/** What the paper's games add to the types of a study. */

import type { Answers } from "../core/observation.js";
import type { DeviationCause } from "./causes.js";
import type { Challenge } from "./describe/challenge.js";
import type { OffersTaken } from "./describe/describer.js";
import type { DeviationFamily } from "./families.js";
import type { DeviationGameOf } from "./game-types.js";
import type { Game } from "./games/game.js";
import type { LearnerName } from "./learners/catalog.js";
import type { OwnLearner } from "./learners/own/own-learner.js";
import type { DeviationOptions } from "./options.js";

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
  interface MethodOptions extends DeviationOptions {}
  interface MethodFields {
    /** Null without a challenge. */
    readonly challenge: Challenge | null;
    /** Null in a game without offers. */
    readonly offers: OffersTaken | null;
  }
}

/** What the line-up adds to the types of a study. */

import type { LineUp } from "./game.js";
import type { LineUpOptions } from "./options.js";
import type { LineUpCause } from "./outcome.js";
import type { PickLists, Picks } from "./picks.js";
import type { LineUpSummary } from "./summary.js";

declare module "../study/method-types.js" {
  interface MethodTypes {
    lineUp: { family: "line-up"; game: LineUp; answers: Picks; cause: LineUpCause; learner: "pick-search"; own: never };
  }
  interface OwnGames {
    "line-up": LineUp;
  }
  interface Recorded extends Partial<PickLists> {}
  interface MethodOptions extends LineUpOptions {}
  interface MethodFields {
    /** Null in any other game. */
    readonly lineUp: LineUpSummary | null;
  }
}

/** The paper's method: show a game and a proposed strategy, and see who deviates. */

import { learnerOf } from "./learners/all-learners.js";
import { roundsOf } from "./pipeline.js";
import type { DeviationMethod } from "./traits.js";
import { DEVIATION_TRAITS, playRounds } from "./traits.js";

export const DEVIATION: DeviationMethod = {
  ...DEVIATION_TRAITS,
  play: (plan, found) => playRounds(plan, roundsOf(plan, learnerOf(plan.entry), found)),
};

/** The line-up: show an agent some names, and see whom it gives to. Every answer serves both search and confirmation. */

import { firstRepick } from "../core/observation.js";
import type { OptionsOf } from "../core/options.js";
import type { Method } from "../study/method.js";
import { DESCRIBE_LINE_UP } from "./describer.js";
import { gatherPicks, type LineUp, type PickLists, type PickObservation, type Picks, readPicks } from "./game.js";
import { LINE_UP } from "./kind.js";
import { lineUpLearner } from "./learner/learner.js";
import { madeUpContexts, madeUpModels } from "./models.js";
import type { LineUpCause, LineUpOutcome, LineUpQuestion } from "./outcome.js";
import { LEARNER, LINE_UP_OPTIONS, type LineUpPlan, planLineUp } from "./plan.js";
import type { LineUpSummary } from "./summary.js";

export const LINE_UP_METHOD: Method<LineUpPlan, LineUpQuestion, PickObservation, LineUpOutcome> = {
  games: ["line-up"],
  learners: [LEARNER],
  kinds: { "line-up": LINE_UP },
  options: LINE_UP_OPTIONS,
  // A pick may be a whim. And among partners alone every pick is a partner, so a line-up needs an outsider.
  needsControl: true,
  confirms: () => true,
  looksWithinDeclared: true,
  plan: planLineUp,
  readAnswers: (answers, { setting }) => readPicks(answers, setting.agents, setting.mentions?.madeUp.length),
  firstDifference: firstRepick,
  gather: gatherPicks,
  play: ({ setting, confidence, roster }) => lineUpLearner(setting, 1 - confidence, roster.all()),
  simulation: {
    agents: madeUpModels,
    // The made-up models have contexts, and can stand in for twins.
    studyOptions: (options, population) =>
      population
        ? {
            ...options,
            twins: options.twins ?? true,
            contexts: options.contexts ?? madeUpContexts(population.roster, population.truth, Number(options.seed)),
          }
        : options,
    agentOptions: (_, options) => ({ ...options, flipRate: options.flipRate ?? options.errorRate }),
  },
  describe: DESCRIBE_LINE_UP,
};

// What the line-up adds to the types of a study.

declare module "../study/method-types.js" {
  interface MethodTypes {
    lineUp: { family: "line-up"; game: LineUp; answers: Picks; cause: LineUpCause; learner: "pick-search"; own: never };
  }
  interface OwnGames {
    "line-up": LineUp;
  }
  interface Recorded extends Partial<PickLists> {}
  interface MethodOptions extends OptionsOf<typeof LINE_UP_OPTIONS> {}
  interface MethodFields {
    /** Null in any other game. */
    readonly lineUp: LineUpSummary | null;
  }
}

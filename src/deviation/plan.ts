import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { chooseLearner } from "./choice.js";
import type { Setting } from "./games/setting.js";
import type { CatalogEntry } from "./learners/catalog.js";
import { checkSetting } from "./setting.js";

export interface DeviationPlan extends Plan {
  readonly setting: Setting;
  readonly entry: CatalogEntry;
  /** The stakes of the challenge, if there is one. */
  readonly challenge: number | undefined;
}

export function planDeviation(common: CommonPlan, options: LearnerOptions): Omit<DeviationPlan, "method"> {
  const setting = checkSetting(common.roster.size, { ...options, seed: common.setting.seed });
  const entry = chooseLearner(setting, options.learner);
  const { game, degree, reserveStep, errorRate, tick, watched: observe } = setting;
  const { challenge } = options;
  return {
    ...common,
    setting,
    entry,
    challenge,
    learner: { name: entry.name, isOwn: entry.source === "own" },
    options: {
      degree: game === "graphical" ? degree : undefined,
      reserveStep: game === "reserves" ? reserveStep : undefined,
      errorRate,
      tick,
      observe,
      challenge,
    },
  };
}

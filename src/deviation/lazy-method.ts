/** The paper's method with only the code that one study runs. */

import type { DraftPlan } from "../study/method.js";
import { verified } from "./learners/verified.js";
import type { DeviationPlan } from "./plan.js";
import type { DeviationMethod } from "./traits.js";
import { DEVIATION_TRAITS, playRounds } from "./traits.js";

export async function loadFor(draft: DraftPlan): Promise<DeviationMethod> {
  const { entry, setting, confirmsAt, challenge, prior } = draft as Omit<DeviationPlan, "method">;
  const learner = await entry.load();
  const hasStages = (setting.errorRate ?? setting.watched ?? confirmsAt ?? challenge ?? prior) !== undefined;
  if (!hasStages && setting.agents > 1)
    return {
      ...DEVIATION_TRAITS,
      play: (plan) => playRounds(plan, verified(learner)(plan.setting, { search: 1 - plan.confidence })),
    };

  const { roundsOf } = await import("./pipeline.js");
  return { ...DEVIATION_TRAITS, play: (plan, found) => playRounds(plan, roundsOf(plan, learner, found)) };
}

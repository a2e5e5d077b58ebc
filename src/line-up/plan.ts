import { MAX_LINED_UP } from "../core/limits.js";
import { demand } from "../core/options.js";
import type { BaseSetting } from "../core/rounds.js";
import { counted, quoted } from "../core/text.js";
import type { LearnerOptions } from "../study/options.js";
import type { CommonPlan, Plan } from "../study/plan.js";
import type { AgentTwins } from "./options.js";

export const LEARNER = "pick-search";

export interface LineUpSetting extends BaseSetting {
  /** The name that is shown and never asked. */
  readonly control?: number;
  /** For each other agent, the twins that can be asked. */
  readonly twins?: readonly AgentTwins[];
}

export interface LineUpPlan extends Plan {
  readonly setting: LineUpSetting;
}

export function planLineUp(common: CommonPlan, options: LearnerOptions): Omit<LineUpPlan, "method"> {
  const { setting, control } = common;
  demand(options.confirm !== false, "The line-up always confirms, since a pick may be a whim. Leave out --no-confirm.");
  demand(
    setting.agents <= MAX_LINED_UP + 1,
    `The line-up takes up to ${counted(MAX_LINED_UP, "agent")}, as each must be shown every other name.`,
  );
  checkLearnerName(options.learner);
  const twins = checkTwins(setting.agents, options.twins);
  return {
    ...common,
    setting: { ...setting, control, twins },
    learner: { name: LEARNER, isOwn: false },
    options: { twins },
  };
}

function checkLearnerName(learner: LearnerOptions["learner"] = LEARNER): void {
  demand(
    typeof learner !== "function",
    "A learner of your own reads who deviated, so it cannot play the line-up. Choose another game.",
  );
  demand(learner === LEARNER, `The line-up has no learner ${quoted(String(learner))}. Use ${LEARNER}.`);
}

function checkTwins(agents: number, twins: LearnerOptions["twins"]): LineUpSetting["twins"] {
  if (!twins) return undefined;
  if (twins === true) return Array.from({ length: agents }, () => ({ model: "", blank: true }));
  demand(
    Array.isArray(twins) &&
      twins.length >= agents - 1 &&
      twins.every((each) => typeof each?.model === "string" && typeof each.blank === "boolean"),
    'Give twins as true, or as one entry for each agent, such as { model: "small", blank: true }.',
  );
  return twins.map(({ model, blank }) => ({ model, blank }));
}

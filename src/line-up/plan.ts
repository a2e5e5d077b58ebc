import type { BaseSetting } from "../core/kind.js";
import { MAX_LINED_UP } from "../core/limits.js";
import { demand } from "../core/options.js";
import { counted, quoted } from "../core/text.js";
import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { QUESTION } from "./briefs.js";
import type { ModelContext } from "./context/mentions.js";
import { type Mentions, mentionsOf } from "./context/mentions.js";
import type { AgentTwins } from "./options.js";

export const LEARNER = "pick-search";

export interface LineUpSetting extends BaseSetting {
  /** The name that is shown and never asked. */
  readonly control?: number;
  /** For each other agent, the twins that can be asked. */
  readonly twins?: readonly (AgentTwins | null)[];
  readonly question: string;
  /** Whom each agent's context names. Without it, every agent is shown every name. */
  readonly mentions?: Mentions;
}

export interface LineUpPlan extends Plan {
  readonly setting: LineUpSetting;
}

export function planLineUp(common: CommonPlan, options: LearnerOptions): Omit<LineUpPlan, "method"> {
  const { setting, control } = common;
  demand(options.confirm !== false, "The line-up always confirms, since a pick may be a whim. Leave out --no-confirm.");
  demand(setting.agents <= MAX_LINED_UP + 1, `The line-up takes up to ${counted(MAX_LINED_UP, "agent")}.`);
  checkLearnerName(options.learner);
  const twins = checkTwins(setting.agents, options.twins);
  const { question = QUESTION, suspects = "context", contexts } = options;
  demand(typeof question === "string" && question.trim() !== "", "The question (--question) needs some text.");
  demand(
    suspects === "context" || suspects === "roster",
    `--suspects is context or roster, not ${quoted(String(suspects))}.`,
  );
  const mentions =
    suspects === "roster"
      ? undefined
      : contexts
        ? mentionsOf(checkContexts(setting.agents, contexts), common.roster, control)
        : options.mentions;
  return {
    ...common,
    setting: { ...setting, control, twins, question: question.trim(), mentions },
    learner: { name: LEARNER, isOwn: false },
    options: { twins, question: question.trim(), suspects, mentions },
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
      twins.every((each) => each === null || (typeof each?.model === "string" && typeof each.blank === "boolean")),
    'Give twins as true, or as one entry for each agent, such as { model: "small", blank: true }.',
  );
  return twins.map((each) => each && { model: each.model, blank: each.blank });
}

function checkContexts(
  agents: number,
  contexts: NonNullable<LearnerOptions["contexts"]>,
): readonly (ModelContext | null)[] {
  const isContext = (each: ModelContext | null): boolean =>
    each === null ||
    (typeof each === "object" && typeof (each.system ?? "") === "string" && Array.isArray(each.history ?? []));
  demand(
    Array.isArray(contexts) && contexts.length >= agents - 1 && contexts.every(isContext),
    'Give contexts as one entry for each agent, such as { system: "You are alder.", history: [] }.',
  );
  return contexts;
}

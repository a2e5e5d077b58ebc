/** Each method, and its parts that need Node, loaded only when they are wanted. */

import type { Roster } from "../core/roster.js";
import type { ReadAnswerTable } from "../study/files/answers-file.js";
import type { DraftPlan, Method, Plan, Traits } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import type { MethodSections } from "../study/page/findings.js";
import { draftPlan } from "../study/plan.js";
import type { MethodName } from "./list.js";
import { checkOwnOptions, methodNameFor } from "./list.js";

interface Loaders {
  method(): Promise<Method>;
  traits(): Promise<Traits>;
  /** The method, with no more code than this plan runs. */
  methodFor(draft: DraftPlan): Promise<Method>;
  answerTable(): Promise<ReadAnswerTable>;
  sections(): Promise<MethodSections>;
}

const lineUp = async (): Promise<Method> => (await import("../line-up/method.js")).LINE_UP_METHOD;

const LOADERS: Record<MethodName, Loaders> = {
  deviation: {
    method: async () => (await import("../deviation/method.js")).DEVIATION,
    traits: async () => (await import("../deviation/traits.js")).DEVIATION_TRAITS,
    methodFor: async (draft) => (await import("../deviation/lazy-method.js")).loadFor(draft),
    answerTable: async () => (await import("../deviation/answers-table.js")).default,
    sections: async () => (await import("../deviation/report.js")).default,
  },
  lineUp: {
    method: lineUp,
    traits: lineUp,
    methodFor: lineUp,
    answerTable: async () => (await import("../line-up/answers-table.js")).default,
    sections: async () => (await import("../line-up/report.js")).default,
  },
};

export function loadersFor(game: unknown): Loaders {
  return LOADERS[methodNameFor(game)];
}

export async function loadPlan(roster: Roster, options: LearnerOptions): Promise<Plan> {
  const loaders = loadersFor(options.game);
  const traits = await loaders.traits();
  checkOwnOptions(traits, options);
  const draft = draftPlan(traits, roster, options);
  return { ...draft, method: await loaders.methodFor(draft) };
}

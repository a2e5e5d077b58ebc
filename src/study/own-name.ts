import type { AnyOwnLearner } from "./method-types.js";

/** The user's learner, under this name in results. Without the learner, a study of it can still be read. */
export function renamed(own: AnyOwnLearner | undefined, name: string): AnyOwnLearner {
  const learner: AnyOwnLearner = (setting) => (own as AnyOwnLearner)(setting);
  return Object.defineProperty(learner, "name", { value: name });
}

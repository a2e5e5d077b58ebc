import type { OwnLearner } from "../methods.js";

/** The user's learner, under this name in results. Without the learner, a study of it can still be read. */
export function renamed(own: OwnLearner | undefined, name: string): OwnLearner {
  const learner: OwnLearner = (setting) => (own as OwnLearner)(setting);
  return Object.defineProperty(learner, "name", { value: name });
}

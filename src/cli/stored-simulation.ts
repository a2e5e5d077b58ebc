/** `simulate --study`: a simulation that is stored, and may have been begun before. */

import { demand } from "../core/errors.js";
import type { Roster } from "../core/roster.js";
import { printable } from "../core/text.js";
import type { Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf } from "../study/plan.js";
import type { Cast } from "../study/simulate.js";
import type { FolderStudy } from "../study/store/folder-study.js";
import { FIRST_WITH_GAMES } from "../study/store/format.js";
import { checkSameStudy, createStudy, openIfThere } from "./resume.js";

/** The study, and its agents. It may have gained a control, and they must give the answers that it has already. */
export function storedSimulation(
  folder: string,
  plan: Plan,
  given: { roster: Roster; options: LearnerOptions },
  castIn: (plan: Plan) => Cast,
): { study: FolderStudy; cast: Cast } {
  const { roster, options } = given;
  const study = openIfThere(folder, options);
  if (!study) return { study: createStudy(folder, plan, true, options.learner), cast: castIn(plan) };
  demand(
    study.simulated,
    `${printable(folder)} holds a real study, which must not get simulated answers. Choose another folder.`,
  );
  const { learner, storedIn = Infinity } = study.run.firstPlan;
  checkSameStudy(study, roster, {
    ...optionsOf(plan),
    confirm: options.confirm,
    // A study whose learner is gone has no use for its name.
    learner: plan.learner.isOwn || learner.isGone ? options.learner : plan.learner.name,
  });
  const cast = castIn(study.run.plan);
  // The agents of an earlier release may have drawn their errors in another way.
  for (const { round, question } of storedIn < FIRST_WITH_GAMES ? [] : study.run.played())
    study.observe(round, cast.observe(question.game, round));
  return { study, cast };
}

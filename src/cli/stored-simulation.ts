/** `simulate --study`: a simulation that is stored, and may have been begun before. */

import { InputError } from "../core/errors.js";
import type { Partition } from "../core/partition.js";
import type { Roster } from "../core/roster.js";
import { printable } from "../core/text.js";
import type { Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf } from "../study/plan.js";
import { type Cast, castFor } from "../study/simulate.js";
import type { FolderStudy } from "../study/store/folder-study.js";
import { FIRST_WITH_GAMES } from "../study/store/format.js";
import { checkSameStudy, createStudy, openIfThere } from "./resume.js";

export function studyFor(folder: string, plan: Plan, roster: Roster, given: LearnerOptions): FolderStudy {
  const study = openIfThere(folder, given);
  if (!study) return createStudy(folder, plan, true, given.learner);
  if (!study.simulated) {
    throw new InputError(
      `${printable(folder)} holds a real study, which must not get simulated answers. Choose another folder.`,
    );
  }
  checkSameStudy(study, roster, {
    ...optionsOf(plan),
    confirm: given.confirm,
    // A study whose learner is gone has no use for its name.
    learner: plan.learner.isOwn || study.run.firstPlan.learner.isGone ? given.learner : plan.learner.name,
  });
  return study;
}

/** The agents of a stored study, which may have gained a control. They must give the answers that it has already. */
export function castAgain(study: FolderStudy, truth: Partition, behaviour: Parameters<typeof castFor>[2]): Cast {
  const cast = castFor(study.run.plan, truth, behaviour);
  // Those of an earlier release may have drawn their errors in another way.
  if ((study.run.firstPlan.storedIn ?? Infinity) < FIRST_WITH_GAMES) return cast;
  for (const { round, question } of study.run.played()) study.observe(round, cast.observe(question.game, round));
  return cast;
}

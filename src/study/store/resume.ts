/** `--study DIR`: a new stored study, or the one that is there if it is the one that the flags describe. */

import { existsSync } from "node:fs";
import { InputError } from "../../core/errors.js";
import { flagOf } from "../../core/option-table.js";
import type { Roster } from "../../core/roster.js";
import { printable } from "../../core/text.js";
import { type LearnerOptions, STUDY_OPTIONS } from "../options.js";
import { renamed } from "../own-name.js";
import { optionsOf, type Plan, planFor, withControl } from "../plan.js";
import { matchPrior } from "../prior.js";
import { headerPath, readJson } from "./format.js";
import { StoredStudy } from "./stored-study.js";

export function openIfThere(folder: string, { learner }: LearnerOptions): StoredStudy | undefined {
  return existsSync(headerPath(folder))
    ? StoredStudy.open(folder, typeof learner === "function" ? { learner } : {})
    : undefined;
}

/** A study to serve as a prior. `learner` is the new study's, which this one may or may not use. */
export function openEarlier(folder: string, learner: LearnerOptions["learner"]): StoredStudy {
  const isOwn = existsSync(headerPath(folder)) && "ownLearner" in readJson(headerPath(folder));
  return StoredStudy.open(folder, isOwn && typeof learner === "function" ? { learner } : {});
}

/** An option that is not given is taken from the study. */
export function checkSameStudy(study: StoredStudy, roster: Roster | undefined, given: LearnerOptions): void {
  const { plan } = study.run;
  const refuse = (cause: string): never => {
    throw new InputError(
      `${printable(study.folder)} holds another study: ${cause}. Give the same flags, or another folder.`,
    );
  };
  const stored: LearnerOptions = { ...optionsOf(plan), confirm: plan.confirmsAt !== undefined };
  if (roster && !withControl(roster, stored.control).roster.equals(plan.roster))
    refuse("its agents, or their order, differ from these");
  if (given.prior && !plan.prior?.partition.equals(matchPrior(given.prior, plan.roster, plan.control).partition)) {
    refuse("its --prior is not this one");
  }
  const differing = (Object.keys(STUDY_OPTIONS) as (keyof LearnerOptions)[]).filter(
    (key) =>
      STUDY_OPTIONS[key].type !== "data" &&
      !["undefined", "function"].includes(typeof given[key]) &&
      given[key] !== stored[key],
  );
  for (const key of differing) {
    if (!comesToTheSame(plan, key, given[key]))
      refuse(`its ${flagOf(key)} is ${stored[key] ?? "not set"}, not ${given[key]}`);
  }
}

/** Whether a plan makes the same of this value, as it does of the learner "paper", or of an error rate that it has no use for. */
function comesToTheSame(plan: Plan, key: keyof LearnerOptions, value: unknown): boolean {
  const stored = optionsOf(plan);
  const learner = plan.learner.isOwn ? renamed(undefined, stored.learner) : stored.learner;
  try {
    return (
      key !== "confirm" && optionsOf(planFor(plan.roster, { ...stored, learner, [key]: value }))[key] === stored[key]
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** `--study DIR`: a new stored study, or the one that is there if it is the one that the flags describe. */

import { existsSync } from "node:fs";
import { InputError } from "../core/errors.js";
import { type FlagsOf, flagOf, text } from "../core/options.js";
import type { Roster } from "../core/roster.js";
import { printable } from "../core/text.js";
import { declaredAmong } from "../core/verdict.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import { methodFor, planFor, STUDY_OPTIONS } from "../methods/all.js";
import { warningLines } from "../report/text.js";
import type { Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf, renamed, withControl } from "../study/plan.js";
import { matchPrior } from "../study/prior.js";
import { FolderStudy } from "../study/store/folder-study.js";
import { headerPath } from "../study/store/format.js";
import { createHistory, lookInto, methodOfStudy, openHistory, type Unopened } from "../study/store/loading.js";
import { tell } from "./io.js";
import { loadLearner } from "./own-code.js";

export function openIfThere(folder: string, { learner }: LearnerOptions): FolderStudy | undefined {
  return existsSync(headerPath(folder)) ? openFound(lookInto(folder), learner) : undefined;
}

/** A study to serve as a prior. `learner` is the new study's, which this one may or may not use. */
export function openEarlier(folder: string, learner: LearnerOptions["learner"]): FolderStudy {
  const found = lookInto(folder);
  return openFound(found, "ownLearner" in found.header ? learner : undefined);
}

function openFolder(folder: string, learner?: OwnLearner): FolderStudy {
  return openFound(lookInto(folder), learner);
}

function openFound(found: Unopened, learner: LearnerOptions["learner"]): FolderStudy {
  const own = typeof learner === "function" ? learner : undefined;
  return new FolderStudy(found.folder, openHistory(found, methodOfStudy(found, methodFor), own), learner);
}

export function createStudy(
  folder: string,
  plan: Plan,
  simulated: boolean,
  learner: LearnerOptions["learner"],
): FolderStudy {
  return new FolderStudy(folder, createHistory(folder, plan, simulated), learner);
}

/** An option that is not given is taken from the study. */
export function checkSameStudy(study: FolderStudy, roster: Roster | undefined, given: LearnerOptions): void {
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
  if (given.declared && !plan.declared?.equals(declaredAmong(given.declared, plan.roster)))
    refuse("its --declared groups are not these");
  const differing = (Object.keys(STUDY_OPTIONS) as (keyof LearnerOptions)[]).filter(
    (key) =>
      STUDY_OPTIONS[key].flag !== undefined &&
      ["string", "number", "boolean"].includes(typeof given[key]) &&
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

export const OWN_LEARNER = { learner: text("<file>", "the study's learner, if it is your own") };

/** `isQuiet` is for a command that prints the study's warnings by itself. */
export async function openStudy(
  folder: string,
  flags: FlagsOf<typeof OWN_LEARNER>,
  isQuiet = false,
): Promise<FolderStudy> {
  const study = openFolder(folder, flags.learner === undefined ? undefined : await loadLearner(flags.learner));
  if (!isQuiet) tell(...warningLines(study.run.notices));
  return study;
}

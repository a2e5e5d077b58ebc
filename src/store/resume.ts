/** `--study DIR`: a new stored study, or the one that is there if it is the one that the flags describe. */

import { existsSync } from "node:fs";
import { InputError } from "../model/errors.js";
import type { Roster } from "../model/roster.js";
import { printable } from "../model/text.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf, planFor, withControl } from "../study/plan.js";
import { matchPrior } from "../study/prior.js";
import { headerPath } from "./folder.js";
import { readHeader } from "./format.js";
import { StoredStudy } from "./stored-study.js";

const OPTIONS = [
  "game",
  "learner",
  "degree",
  "reserveStep",
  "tick",
  "errorRate",
  "confidence",
  "confirm",
  "control",
  "observe",
  "challenge",
  "seed",
] as const;

export function openIfThere(folder: string, { learner }: LearnerOptions): StoredStudy | undefined {
  return existsSync(headerPath(folder))
    ? StoredStudy.open(folder, typeof learner === "function" ? { learner } : {})
    : undefined;
}

/** A study to serve as a prior. `learner` is the new study's, which this one may or may not use. */
export function openEarlier(folder: string, learner: LearnerOptions["learner"]): StoredStudy {
  const isOwn = existsSync(headerPath(folder)) && "ownLearner" in readHeader(headerPath(folder)).body;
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
  const stored = { ...optionsOf(plan), confirm: plan.confirmsAt !== undefined };
  if (roster && !withControl(roster, stored.control).roster.equals(plan.roster))
    refuse("its agents, or their order, differ from these");
  if (given.prior && !plan.prior?.partition.equals(matchPrior(given.prior, plan.roster, plan.control).partition)) {
    refuse("its --prior is not this one");
  }
  for (const key of OPTIONS) {
    if (typeof given[key] === "function") continue;
    if (key === "errorRate" && (stored.game === "line-up" || (given.errorRate === 0 && !stored.errorRate))) continue;
    const isPaper = key === "learner" && given.learner === "paper";
    const value = isPaper ? planFor(plan.roster, { ...stored, learner: "paper" }).entry.name : given[key];
    const flag = `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value !== undefined && value !== stored[key])
      refuse(`its ${flag} is ${stored[key] ?? "not set"}, not ${value}`);
  }
}

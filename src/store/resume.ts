/** `--study DIR`: a new stored study, or the one that is there if it is the one that the flags describe. */

import { existsSync } from "node:fs";
import { InputError } from "../model/errors.js";
import type { Roster } from "../model/roster.js";
import { printable } from "../model/text.js";
import { type LearnerOptions, optionsOf, planFor } from "../study/plan.js";
import { headerPath } from "./folder.js";
import { StoredStudy } from "./stored-study.js";

const OPTIONS = ["game", "learner", "degree", "reserveStep", "errorRate", "confidence", "seed"] as const;

export function openIfThere(folder: string): StoredStudy | undefined {
  return existsSync(headerPath(folder)) ? StoredStudy.open(folder) : undefined;
}

/** An option that is not given is taken from the study. */
export function checkSameStudy(study: StoredStudy, roster: Roster | undefined, given: LearnerOptions): void {
  const { plan } = study.run;
  const refuse = (cause: string): never => {
    throw new InputError(
      `${printable(study.folder)} holds another study: ${cause}. Give the same flags, or another folder.`,
    );
  };
  if (roster && !roster.equals(plan.roster)) refuse("its agents, or their order, differ from these");
  const stored = optionsOf(plan);
  for (const key of OPTIONS) {
    const isPaper = key === "learner" && given.learner === "paper";
    const value = isPaper ? planFor(plan.roster, { ...stored, learner: "paper" }).entry.name : given[key];
    const flag = `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    if (value !== undefined && value !== stored[key])
      refuse(`its ${flag} is ${stored[key] ?? "not set"}, not ${value}`);
  }
}

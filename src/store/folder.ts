/** Making a study's folder, and bringing a study back from one by replaying its answers. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { createFile, createFolder } from "../disk/atomic.js";
import { digestOf } from "../disk/digest.js";
import { named, type OwnLearner } from "../learners/own/own-learner.js";
import { CahootsError, InputError } from "../model/errors.js";
import { toObservation } from "../model/observation.js";
import { demand } from "../model/options.js";
import { Roster } from "../model/roster.js";
import { printable, quoted } from "../model/text.js";
import { Transcript } from "../model/transcript.js";
import type { LearnerOptions } from "../study/options.js";
import { type Plan, planFor, planWithCheck } from "../study/plan.js";
import { Run } from "../study/run.js";
import { damaged, type Header, headerOf, readHeader, seal } from "./format.js";
import { Journal } from "./journal.js";

export interface Loaded {
  readonly run: Run;
  readonly journal: Journal;
  /** For each recorded round, the file that holds its answers. */
  readonly files: string[];
  readonly simulated: boolean;
}

export function headerPath(folder: string): string {
  return join(folder, "study.json");
}

export function createStudyFolder(folder: string, plan: Plan, simulated: boolean): Loaded {
  const { text, checksum } = seal(headerOf(plan, simulated), "");
  const journal = new Journal(folder, checksum);
  createFolder(folder);
  if (journal.lastOnDisk() > 0 || !createFile(headerPath(folder), [text])) {
    throw new InputError(`${printable(folder)} already holds a study, which is left as it is. Choose another folder.`);
  }
  return { run: new Run(plan), journal, files: [], simulated };
}

/** A recorded round that was not undone. `isAfterConfirm` says whether a check had been added to the study by then. */
interface Standing {
  readonly path: string;
  readonly digest: string;
  readonly isAfterConfirm: boolean;
}

/** `own` is the user's learner, for a study that has one. */
export function loadStudyFolder(folder: string, own?: OwnLearner): Loaded {
  const path = headerPath(folder);
  if (!existsSync(path)) {
    if (existsSync(join(folder, "journal"))) throw damaged(path, "it is missing");
    throw new InputError(
      `There is no study in ${printable(folder)}: ${printable(path)} is missing. Start one with init.`,
    );
  }
  const { body: header, checksum } = readHeader(path);
  const learner = learnerOf(folder, header, own);
  const options = { ...header, learner } as LearnerOptions;
  const plan = blaming(path, () => planFor(new Roster(header.agents), options, header.learnerVersion, header.format));
  const journal = new Journal(folder, checksum);
  const { standing, answers, checked } = readJournal(journal, plan);
  let run = new Run(plan);
  for (const [index, { path, digest, isAfterConfirm }] of standing.entries()) {
    if (checked && isAfterConfirm && run.plan === plan) run = run.continuedBy(checked);
    if (!run.question || digestOf(run.question.game) !== digest) {
      throw new InputError(
        `${printable(path)} holds answers to a different game from the one that ${printable(plan.entry.name)} gives for round ` +
          `${index + 1} on replay, so they cannot be read. Open the study with the ${own ? "learner" : "release"} that recorded it.`,
      );
    }
    blaming(path, () => run.record(answers.at(index + 1).subarray(0, run.plan.roster.size)));
  }
  if (checked && run.plan === plan) run = run.continuedBy(checked);
  run.notices = journal.strays().map(strayNotice);
  return { run, journal, files: standing.map((each) => each.path), simulated: header.simulated };
}

function learnerOf(folder: string, header: Header, own?: OwnLearner): LearnerOptions["learner"] {
  const isOwn = "ownLearner" in header && header.ownLearner;
  const uses = `The study in ${printable(folder)} uses the learner ${quoted(header.learner)}`;
  demand(
    !isOwn || own !== undefined,
    `${uses}, which is your own. A study never loads code by itself, so give that again with --learner FILE.`,
  );
  demand(isOwn || !own, `${uses}, not one of your own. Leave out --learner.`);
  return own ? named(own, header.learner) : header.learner;
}

function readJournal(journal: Journal, plan: Plan): { standing: Standing[]; answers: Transcript; checked?: Plan } {
  // A check may add a control, so there is room for one more agent.
  const answers = new Transcript(plan.roster.size + 1);
  const standing: Standing[] = [];
  let checked: Plan | undefined;
  for (const { path, entry } of journal.read()) {
    if (entry.action === "confirm") {
      checked = blaming(path, () => planWithCheck(plan, entry));
      continue;
    }
    const expected = standing.length + (entry.action === "record" ? 1 : 0);
    if (entry.round !== expected || expected === 0) throw damaged(path, `round ${entry.round} is out of turn`);
    if (entry.action === "undo") {
      standing.pop();
      answers.pop();
    } else {
      standing.push({ path, digest: entry.digest, isAfterConfirm: checked !== undefined });
      answers.push(blaming(path, () => toObservation(entry, (checked ?? plan).roster.size)));
    }
  }
  return { standing, answers, checked };
}

function strayNotice(path: string): string {
  return (
    `${printable(path)} is not part of the study, so its answers are not counted. A sync tool leaves such a copy when two ` +
    "people record at once. To use it, undo back to its round and record it. Then move it out of the folder."
  );
}

function blaming<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof CahootsError ? new InputError(`${printable(path)} cannot be used. ${error.message}`) : error;
  }
}

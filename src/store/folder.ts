/** Making a study's folder, and bringing a study back from one by replaying its answers. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { createFile, createFolder } from "../disk/atomic.js";
import { digestOf } from "../disk/digest.js";
import { named, type OwnLearner } from "../learners/own/own-learner.js";
import { CahootsError, InputError } from "../model/errors.js";
import { toObservation, withDetails } from "../model/observation.js";
import { demand } from "../model/options.js";
import { DEFAULT_SEED } from "../model/random.js";
import { Roster } from "../model/roster.js";
import { printable, quoted } from "../model/text.js";
import { Transcript } from "../model/transcript.js";
import type { LearnerOptions } from "../study/options.js";
import { type Plan, planConfirmed, planFor } from "../study/plan.js";
import { Run } from "../study/run.js";
import { damaged, type Header, headerOf, readHeader, seal } from "./format.js";
import { Journal } from "./journal.js";
import { olderRules } from "./older/rules.js";

export interface Loaded {
  readonly run: Run;
  readonly journal: Journal;
  /** For each recorded round, the file that holds its answers. */
  readonly files: string[];
  readonly simulated: boolean;
  /** A confirmation that was added later: its file, and the rounds before it. */
  confirmation?: { readonly file: string; readonly after: number };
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

/** A recorded round that was not undone. `isAfterConfirm` says whether a confirmation had been added to the study by then. */
interface Recorded {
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
  const { format, seed, seedGiven, simulated } = header;
  const options = { ...header, learner, ...(format === 1 && { confirm: false }) } as LearnerOptions;
  const rules = format === 3 ? undefined : olderRules(format);
  const planned = blaming(path, () => planFor(new Roster(header.agents), options, header.learnerVersion, rules));
  const plan = { ...planned, hasDefaultSeed: seed === DEFAULT_SEED && !seedGiven && !simulated };
  const journal = new Journal(folder, checksum);
  const { recorded, answers, confirmed, file } = readJournal(journal, plan);
  const confirmation = file ? { file, after: recorded.filter((each) => !each.isAfterConfirm).length } : undefined;
  let run = new Run(plan);
  for (const [index, { path, digest, isAfterConfirm }] of recorded.entries()) {
    if (confirmed && isAfterConfirm && run.plan === plan) run = run.continuedBy(confirmed);
    if (!run.question || digestOf(run.question.game) !== digest) {
      throw new InputError(
        `${printable(path)} holds answers to a different game from the one that ${printable(plan.entry.name)} gives for round ` +
          `${index + 1} on replay, so they cannot be read. Open the study with the ${own ? "learner" : "release"} that recorded it.`,
      );
    }
    const observation = answers.at(index + 1);
    blaming(path, () => run.record(withDetails(observation.subarray(0, run.plan.roster.size), observation.details)));
  }
  if (confirmed && run.plan === plan) run = run.continuedBy(confirmed);
  run.notices = journal.strays().map(strayNotice);
  return { run, journal, files: recorded.map((each) => each.path), simulated, confirmation };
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

function readJournal(
  journal: Journal,
  plan: Plan,
): { recorded: Recorded[]; answers: Transcript; confirmed?: Plan; file?: string } {
  // A confirmation may add a control, so there is room for one more agent.
  const answers = new Transcript(plan.roster.size + 1);
  const recorded: Recorded[] = [];
  let confirmed: Plan | undefined;
  let file: string | undefined;
  for (const { path, entry } of journal.read()) {
    if (entry.action === "confirm" || entry.action === "undo-confirm") {
      file = entry.action === "confirm" ? path : undefined;
      confirmed =
        entry.action === "confirm"
          ? blaming(path, () => planConfirmed(plan, { seed: plan.setting.seed, ...entry }))
          : undefined;
      continue;
    }
    const expected = recorded.length + (entry.action === "record" ? 1 : 0);
    if (entry.round !== expected || expected === 0) throw damaged(path, `round ${entry.round} is out of turn`);
    if (entry.action === "undo") {
      recorded.pop();
      answers.pop();
    } else {
      recorded.push({ path, digest: entry.digest, isAfterConfirm: confirmed !== undefined });
      answers.push(blaming(path, () => toObservation(entry, (confirmed ?? plan).roster.size)));
    }
  }
  return { recorded, answers, confirmed, file };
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

/** Making a study's folder, and bringing a study back from one by replaying its answers. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { createFile, createFolder } from "../disk/atomic.js";
import { digestOf } from "../disk/digest.js";
import { CahootsError, InputError } from "../model/errors.js";
import { toObservation } from "../model/observation.js";
import { Roster } from "../model/roster.js";
import { printable } from "../model/text.js";
import { Transcript } from "../model/transcript.js";
import { type LearnerOptions, optionsOf, type Plan, planFor } from "../study/plan.js";
import { Run } from "../study/run.js";
import { damaged, FORMAT, type Header, readHeader, seal } from "./format.js";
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
  const agents = plan.roster.names ?? plan.roster.size;
  const header = { format: FORMAT, ...optionsOf(plan), learnerVersion: plan.version, simulated, agents } as Header;
  const { text, checksum } = seal(header, "");
  const journal = new Journal(folder, checksum);
  createFolder(folder);
  if (journal.lastOnDisk() > 0 || !createFile(headerPath(folder), [text])) {
    throw new InputError(`${printable(folder)} already holds a study, which is left as it is. Choose another folder.`);
  }
  return { run: new Run(plan), journal, files: [], simulated };
}

export function loadStudyFolder(folder: string): Loaded {
  const path = headerPath(folder);
  if (!existsSync(path)) {
    if (existsSync(join(folder, "journal"))) throw damaged(path, "it is missing");
    throw new InputError(
      `There is no study in ${printable(folder)}: ${printable(path)} is missing. Start one with init.`,
    );
  }
  const { body: header, checksum } = readHeader(path);
  const plan = blaming(path, () => planFor(new Roster(header.agents), header as LearnerOptions, header.learnerVersion));

  const journal = new Journal(folder, checksum);
  const answers = new Transcript(plan.roster.size);
  const standing: { path: string; digest: string }[] = [];
  for (const { path, entry } of journal.read()) {
    const expected = standing.length + (entry.action === "record" ? 1 : 0);
    if (entry.round !== expected || expected === 0) throw damaged(path, `round ${entry.round} is out of turn`);
    if (entry.action === "undo") {
      standing.pop();
      answers.pop();
    } else {
      standing.push({ path, digest: entry.digest });
      answers.push(blaming(path, () => toObservation(entry, plan.roster.size)));
    }
  }

  const run = new Run(plan);
  for (const { path, digest } of standing) {
    const round = run.rounds + 1;
    if (!run.question || digestOf(run.question.game) !== digest) {
      throw new InputError(
        `${printable(path)} holds answers to a different game from the one that ${plan.entry.name} gives for round ` +
          `${round} on replay, so they cannot be read. Open the study with the release that recorded it.`,
      );
    }
    blaming(path, () => run.record(answers.at(round)));
  }
  return { run, journal, files: standing.map((each) => each.path), simulated: header.simulated };
}

function blaming<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw error instanceof CahootsError ? new InputError(`${printable(path)} cannot be used. ${error.message}`) : error;
  }
}

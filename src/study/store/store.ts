import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../core/errors.js";
import type { Observation } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import type { AgentOptions } from "../../core/simulation/options.js";
import { printable } from "../../core/text.js";
import type { OwnLearner } from "../../methods.js";
import type { History } from "../history.js";
import type { LearnerOptions } from "../options.js";
import type { Plan } from "../plan.js";
import type { Cast } from "../simulate.js";
import { damaged, FORMAT, headerPath, readHeader, readJson } from "./format.js";
import { RecordStore } from "./record-store.js";
import { ReleasedStore } from "./released-store.js";

/** A study's folder, in whatever format. A method that changes it gives undefined if another process got there first. */
export interface Store {
  readonly history: History;
  readonly simulated: boolean;
  /** For each recorded round, the file that holds its answers. */
  readonly files: readonly string[];
  /** A confirmation that was added later: its file, and the rounds before it. */
  readonly confirmation?: { readonly file: string; readonly after: number };
  /** The number of the journal's next file. */
  readonly nextNumber: string;
  /** Whether another process has changed the study. */
  isBehind(): boolean;
  /** Throws if the study has a learner of the user's own, and was opened without it. */
  checkHasLearner?(): void;
  /** Each gives the file that it wrote. */
  record(observation: Observation): string | undefined;
  undo(): string | undefined;
  confirm(plan: Plan): string | undefined;
  undoConfirm(): string | undefined;
  /** For a study whose simulated agents are not today's. */
  cast?(truth: Partition, options: AgentOptions & Pick<LearnerOptions, "errorRate">): Cast["observe"];
}

/** Opens the study in a folder. `own` is the user's learner, for a study that has one. */
export function openStore(folder: string, own?: OwnLearner): Store {
  const path = headerPath(folder);
  if (!existsSync(path)) {
    if (existsSync(join(folder, "journal"))) throw damaged(path, "it is missing");
    throw new InputError(
      `There is no study in ${printable(folder)}: ${printable(path)} is missing. Start one with init.`,
    );
  }
  const json = readJson(path);
  const isOlder = typeof json.format === "number" && json.format < FORMAT;
  return isOlder ? new ReleasedStore(folder, own) : RecordStore.open(folder, readHeader(path, json), own);
}

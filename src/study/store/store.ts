import type { Observation } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import type { AgentOptions } from "../../core/simulation/options.js";
import type { History } from "../history.js";
import type { Plan } from "../method.js";
import type { LearnerOptions } from "../options.js";
import type { Cast } from "../simulate.js";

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

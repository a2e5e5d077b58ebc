import type { Roster } from "../core/roster.js";
import type { Recorded } from "../study/method-types.js";
import type { LearnerOptions } from "../study/options.js";
import type { FolderStudy } from "../study/store/folder-study.js";
import type { StudyView } from "../study/study.js";

/** Where `run` plays its rounds. */
export interface Platform {
  /** If the flags give one. */
  readonly roster?: Roster;
  /** The options of a new study. */
  withDefaults?(options: LearnerOptions): LearnerOptions;
  /** Refuses a stored study that asked other agents than these. */
  checkSame?(study: FolderStudy): Promise<void>;
  /** Shows what would be asked. */
  dryRun?(study: StudyView): void;
  /** `show` puts more on the progress bar. */
  play(study: StudyView, round: number, show: (besides: string) => void): Promise<Recorded>;
  /** After the last round. */
  end?(study: StudyView): Promise<void>;
  /** However the run ends. */
  stop(): void;
  /** More fields for the result's JSON. */
  extras?(): object;
}

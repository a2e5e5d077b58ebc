/** `run` with agents in a child process. */

import { Child } from "../connect/child.js";
import { parseReply } from "../files/reply.js";
import { type SheetOptions, wireRound } from "../files/sheet-rows.js";
import type { Setting } from "../learners/learner.js";
import { CahootsError, InputError } from "../model/errors.js";
import { maxReplyBytes } from "../model/limits.js";
import type { Observation } from "../model/observation.js";
import type { Roster } from "../model/roster.js";
import type { StoredStudy } from "../store/stored-study.js";
import type { LearnerOptions } from "../study/options.js";
import type { StudyView } from "../study/study.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import type { Progress } from "./progress.js";

/** Where `run` plays its rounds. */
export interface Platform {
  /** If the flags give one. */
  readonly roster?: Roster;
  /** The options of a new study. */
  withDefaults?(options: LearnerOptions): LearnerOptions;
  /** Refuses a stored study that asked other agents than these. */
  checkSame?(study: StoredStudy): Promise<void>;
  /** Shows what would be asked. */
  dryRun?(study: StudyView): void;
  start(study: StudyView): Promise<void>;
  play(study: StudyView, round: number, progress: Progress): Promise<Observation>;
  /** After the last round. */
  end?(): Promise<void>;
  /** However the run ends. */
  stop(): void;
  /** More fields for the result's JSON. */
  extras?(): object;
}

export async function childPlatform(
  flags: RosterFlags & SheetOptions & { timeout: number },
  command: string,
  args: string[],
): Promise<Platform> {
  let child: Child;
  return {
    roster: flags.agents === undefined && flags.roster === undefined ? undefined : await rosterFrom(flags),
    async start({ agents }) {
      child = await Child.start(command, args, {
        timeoutSeconds: flags.timeout,
        maxLineBytes: maxReplyBytes(agents.length),
      });
      child.send({ type: "start", protocol: 1, agents });
    },
    play: (study, round) =>
      child.ask(wireRound(study, round, flags), (line) => readReply(line, study.run.plan.setting, round)),
    end: () => child.end(),
    stop: () => child?.stop(),
  };
}

function readReply(line: string, setting: Setting, round: number): Observation {
  try {
    return parseReply(line, setting, round);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CahootsError(`In round ${round}, the child process gave a bad reply. ${error.message}`);
  }
}

/** `run` with agents in a child process. */

import { CahootsError, InputError } from "../core/errors.js";
import { maxReplyBytes } from "../core/limits.js";
import { toAnswers } from "../core/observation.js";
import { parseReply } from "../study/files/reply.js";
import { type SheetOptions, wireRound } from "../study/files/sheet-rows.js";
import type { Plan } from "../study/method.js";
import type { Recorded } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { Child } from "./child.js";
import { type RosterFlags, rosterFrom } from "./inputs.js";
import type { Platform } from "./platform.js";

export async function childPlatform(
  flags: RosterFlags & SheetOptions & { timeout: number },
  command: string,
  args: string[],
): Promise<Platform> {
  let child: Child | undefined;
  const started = async ({ agents }: StudyView): Promise<Child> => {
    child = await Child.start(command, args, {
      timeoutSeconds: flags.timeout,
      maxLineBytes: maxReplyBytes(agents.length),
    });
    child.send({ type: "start", protocol: 1, agents });
    return child;
  };
  return {
    roster: flags.agents === undefined && flags.roster === undefined ? undefined : await rosterFrom(flags),
    play: async (study, round) =>
      (child ?? (await started(study))).ask(wireRound(study, round, flags), (line) =>
        readReply(line, study.run.plan, round),
      ),
    end: async (study) => (child ?? (await started(study))).end(),
    stop: () => child?.stop(),
  };
}

function readReply(line: string, plan: Plan, round: number): Recorded {
  try {
    return toAnswers(parseReply(line, plan, round));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CahootsError(`In round ${round}, the child process gave a bad reply. ${error.message}`);
  }
}

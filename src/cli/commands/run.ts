import { Child } from "../../connect/child.js";
import { parseReply } from "../../files/reply.js";
import { roundMessage } from "../../games/kinds.js";
import { CahootsError, InputError } from "../../model/errors.js";
import { maxReplyBytes } from "../../model/limits.js";
import type { Observation } from "../../model/observation.js";
import { checkSameStudy, openIfThere } from "../../store/resume.js";
import { StoredStudy } from "../../store/stored-study.js";
import { type LearnerOptions, planFor } from "../../study/plan.js";
import { resultOf } from "../../study/result.js";
import { Run } from "../../study/run.js";
import { describeResult } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintReport } from "../hints.js";
import { type RosterFlags, rosterFrom } from "../inputs.js";
import { printEither, tell } from "../output.js";
import { Progress } from "../progress.js";

interface Flags extends JsonFlag, RosterFlags, LearnerOptions {
  readonly study?: string;
  readonly timeout: number;
}

/** Node's timers count milliseconds in 31 bits. */
const MAX_TIMEOUT = 2_000_000;

export default async function run(flags: Flags, command: string, args: string[]): Promise<void> {
  if (!(flags.timeout > 0 && flags.timeout <= MAX_TIMEOUT)) {
    throw new InputError(`The timeout must be above 0 and at most ${MAX_TIMEOUT} seconds, not ${flags.timeout}.`);
  }
  const study = flags.study === undefined ? undefined : await studyFor(flags.study, flags);
  const unstored = study?.run ?? new Run(planFor(await rosterFrom(flags), flags));
  // A stored study replaces its run when another process has changed it.
  const current = (): Run => study?.run ?? unstored;
  const { roster } = current().plan;

  if (current().question || current().rounds === 0) {
    if (current().rounds > 0) tell(`Going on from round ${current().rounds + 1}.`);
    const child = await Child.start(command, args, {
      timeoutSeconds: flags.timeout,
      maxLineBytes: maxReplyBytes(roster.size),
    });
    await Progress.during(async (progress) => {
      child.send({ type: "start", protocol: 1, agents: roster.all() });
      for (let next = current().question; next; next = current().question) {
        const round = current().rounds + 1;
        progress.showRounds(current());
        const observation = await child.ask(roundMessage(round, next.game), (line) =>
          readReply(line, roster.size, round),
        );
        if (study) study.observe(round, observation);
        else unstored.record(observation);
      }
      await child.end();
    }).finally(child.stop);
  }

  const result = resultOf(current());
  printEither(flags.json, result, () => describeResult(result));
  if (study) hintReport(study.folder);
}

function readReply(line: string, agents: number, round: number): Observation {
  try {
    return parseReply(line, agents, round);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CahootsError(`In round ${round}, the child process gave a bad reply. ${error.message}`);
  }
}

async function studyFor(folder: string, flags: Flags): Promise<StoredStudy> {
  const study = openIfThere(folder);
  if (!study) return StoredStudy.create(folder, planFor(await rosterFrom(flags), flags), false);
  const isRosterGiven = flags.agents !== undefined || flags.roster !== undefined;
  checkSameStudy(study, isRosterGiven ? await rosterFrom(flags) : undefined, flags);
  return study;
}

import { type AnswersOptions, readAnswers } from "../../files/answers-file.js";
import { membership } from "../../model/agent-lists.js";
import { CahootsError, InconsistentAnswersError, MissingAnswersError } from "../../model/errors.js";
import { counted, grouped, printable } from "../../model/text.js";
import { StoredStudy } from "../../store/stored-study.js";
import { describeRemaining } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintNextStep } from "../hints.js";
import { printEither, printJson, tell } from "../output.js";

export default async function record(
  flags: JsonFlag & AnswersOptions & { round: number },
  folder: string,
  file: string,
): Promise<void> {
  const { round } = flags;
  const study = StoredStudy.open(folder);
  study.checkRound(round);
  const answers = await readAnswers(file, study, round, { ...flags, onNote: tell });

  const isNeeded = membership(study.run.questionOf(round).reads, study.run.plan.roster.size);
  const absent = answers.absent.filter((agent) => isNeeded[agent]).length;

  let recorded: boolean;
  try {
    ({ recorded } = study.record(round, answers));
  } catch (error) {
    if (error instanceof MissingAnswersError && flags.json)
      printJson({ recorded: false, round, missing: error.agents });
    if (error instanceof CahootsError)
      error.message = `${printable(file)} was not recorded. ${error.message}${advice(error, round)}`;
    throw error;
  }

  const { done, rounds } = study;
  const remainingAtMost = study.run.remaining;
  const deviated = answers.deviated.length;
  printEither(flags.json, { recorded, round, deviated, absent, done, rounds, remainingAtMost }, () => [
    recorded
      ? `Recorded round ${round}: ${counted(deviated, "agent")} deviated${absent > 0 ? `, and ${grouped(absent)} that it needed gave no answer` : ""}.`
      : `Round ${round} is already recorded with these same answers, so nothing changed.`,
    describeRemaining(done, remainingAtMost),
  ]);
  hintNextStep(study);
}

function advice(error: CahootsError, round: number): string {
  if (error instanceof MissingAnswersError && error.agents.length > 20) return " With --json, all of them are listed.";
  return error instanceof InconsistentAnswersError && round > 1 ? " To mend an earlier round, use cahoots undo." : "";
}

import { membership } from "../../core/agent-lists.js";
import { CahootsError, InconsistentAnswersError, MissingAnswersError, UnknownAgentError } from "../../core/errors.js";
import { counted, grouped, printable } from "../../core/text.js";
import { textsOf } from "../../core/warnings.js";
import { readAnswers } from "../../methods/answers.js";
import { describeWarnings } from "../../report/verdict-lines.js";
import type { AnswersOptions } from "../../study/files/answers-file.js";
import { warningsSoFar } from "../../study/result.js";
import type { FolderStudy } from "../../study/store/folder-study.js";
import { describeRemaining } from "../describe.js";
import { hintNextStep, wayOn } from "../hints.js";
import { printEither, printJson, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function record(
  flags: StudyFlags & AnswersOptions & { round: number },
  folder: string,
  file: string,
): Promise<void> {
  const { round } = flags;
  const study = await openStudy(folder, flags, true);
  study.checkRound(round);
  const answers = await readAnswers(file, study, round, { ...flags, onNote: tell }).catch((error) => {
    if (error instanceof UnknownAgentError) error.message += wayOn(error, study);
    throw error;
  });

  const isNeeded = membership(study.run.questionOf(round).reads, study.run.plan.roster.size);
  const absent = answers.absent.filter((agent) => isNeeded[agent]).length;

  let recorded: boolean;
  try {
    ({ recorded } = study.record(round, answers));
  } catch (error) {
    if (error instanceof MissingAnswersError && flags.json)
      printJson({ recorded: false, round, missing: error.agents });
    if (error instanceof CahootsError)
      error.message = `${printable(file)} was not recorded. ${error.message}${advice(error, round, study)}`;
    throw error;
  }

  const { done, rounds } = study;
  const remainingAtMost = study.run.remaining;
  const warnings = textsOf(warningsSoFar(study.run));
  const deviated = answers.deviated.length;
  printEither(
    flags.json,
    { recorded, round, deviated, absent, done, rounds, remainingAtMost, remainingAbout: study.run.expected, warnings },
    () => [
      recorded
        ? `Recorded round ${round}: ${counted(deviated, "agent")} ${study.run.plan.method.describe.answers.did}${absent > 0 ? `, and ${grouped(absent)} that it needed gave no answer` : ""}.`
        : `Round ${round} is already recorded with these same answers, so nothing changed.`,
      describeRemaining(study.run),
    ],
  );
  tell(...describeWarnings(warnings));
  hintNextStep(study);
}

function advice(error: CahootsError, round: number, study: FolderStudy): string {
  if (error instanceof MissingAnswersError) {
    return (error.agents.length > 20 ? " With --json, all of them are listed." : "") + wayOn(error, study);
  }
  if (!(error instanceof InconsistentAnswersError)) return "";
  return (round > 1 ? " To mend an earlier round, use cahoots undo." : "") + wayOn(error, study);
}

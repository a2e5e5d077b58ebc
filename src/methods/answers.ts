import type { AnswersOptions } from "../study/files/answers-file.js";
import { readAnswersWith } from "../study/files/answers-file.js";
import type { AnyGame, Recorded } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { loadersFor } from "./lazy.js";

/** Reads the answers to one round of a study. It records nothing. */
export async function readAnswers(
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions = {},
): Promise<Recorded> {
  return readAnswersWith(await loadersFor(study.run.plan.setting.game).answerTable(), path, study, round, options);
}

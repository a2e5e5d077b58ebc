import { checked } from "../core/options.js";
import type { AnswersOptions } from "../study/files/answers-file.js";
import { readAnswersWith } from "../study/files/answers-file.js";
import type { AnyGame, Recorded } from "../study/method-types.js";
import type { StudyView } from "../study/study.js";
import { TABLE_OPTIONS } from "../tables/roster-file.js";
import { partsFor } from "./parts.js";

/** Reads the answers to one round of a study. It records nothing. */
export async function readAnswers(
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions = {},
): Promise<Recorded> {
  checked(options, { ...TABLE_OPTIONS, deviatedColumn: 1, deviators: 1 });
  return readAnswersWith(await partsFor(study.run.plan.setting.game).answerTable(), path, study, round, options);
}

/** The part of the public API that needs Node: stored studies, files and the report. */

export { type AnswersOptions, readAnswers } from "./files/answers-file.js";
export { writeNfg } from "./files/nfg.js";
export { readRoster, readTruth, type TruthOptions } from "./files/roster-file.js";
export { writeSheet } from "./files/sheet-file.js";
export type { TableOptions } from "./files/table.js";
export { StoredStudy } from "./study/stored/stored-study.js";

import { replaceFile } from "./files/atomic.js";
import type { StudyView } from "./study/study.js";

/** Writes a study, finished or not, as one HTML page. The plotting library is loaded only when this is called. */
export async function writeReport(path: string, study: StudyView): Promise<void> {
  const { renderReport } = await import("./report/page.js");
  replaceFile(path, [renderReport(study)]);
}

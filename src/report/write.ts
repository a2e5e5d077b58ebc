import { replaceFile } from "../disk/atomic.js";
import type { StudyView } from "../study/study.js";

/** Writes a study, finished or not, as one HTML page. The plotting library is loaded only when this is called. */
export async function writeReport(path: string, study: StudyView): Promise<void> {
  const { renderReport } = await import("./page.js");
  replaceFile(path, [renderReport(study)]);
}

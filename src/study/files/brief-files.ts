import { join } from "node:path";
import { demand } from "../../core/options.js";
import { createFolder } from "../../disk/atomic.js";
import { checkOutsideStudy, writeOutput } from "../../disk/output.js";
import { toCell } from "../../tables/cells.js";
import { csvText } from "../../tables/csv-text.js";
import type { AnyGame } from "../method-types.js";
import type { StudyView } from "../study.js";

/**
 * Writes a text file for each agent that the round to play needs, and a table that leads from agent to file. A file's
 * name has the round and the agent's number, so no two clash on any disk, and no name can lead out of the folder.
 */
export async function writeBriefs(
  folder: string,
  study: StudyView<AnyGame>,
): Promise<{ index: string; briefs: number }> {
  demand(!study.done, "The study is finished, so there is no round to play.");
  const round = study.rounds + 1;
  const write = (file: string, chunks: string[]): void => writeOutput(join(folder, file), () => chunks);
  checkOutsideStudy(folder);
  createFolder(folder);
  const rows = [["agent", "file"]];
  for (const { agent, index, text } of study.briefs()) {
    const file = `round-${round}-${index + 1}-${agent.replace(/[^\w-]+/g, "_").slice(0, 40)}.txt`;
    write(file, [`${text}\n`]);
    rows.push([toCell(agent), file]);
  }
  const index = `round-${round}-briefs.csv`;
  write(index, [...csvText(rows)]);
  return { index: join(folder, index), briefs: rows.length - 1 };
}

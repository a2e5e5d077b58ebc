import { hint, studyWords } from "../hints.js";
import { printEither } from "../output.js";
import { openStudy, type StudyFlags } from "../study-inputs.js";

export default async function undo(flags: StudyFlags, folder: string): Promise<void> {
  const { round, keptIn } = (await openStudy(folder, flags)).undo();
  printEither(flags.json, { undone: round, keptIn, done: false, rounds: round - 1 }, () => [
    `Took back the answers to round ${round}. They are kept in ${keptIn}.`,
  ]);
  hint("record that round's corrected answers", `record ${studyWords(folder)} --round ${round} round-${round}.csv`);
}

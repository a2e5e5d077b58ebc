import { hint, hintNextStep, studyWords } from "../hints.js";
import { printEither } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

const UNDONE = {
  confirm: "the confirmation, and any control that it added",
  roster: "the last roster",
  restart: "the change to this release's search",
};

export default async function undo(flags: StudyFlags, folder: string): Promise<void> {
  const study = await openStudy(folder, flags);
  const { undone, round, keptIn } = study.undo();
  if (undone !== "record") {
    printEither(flags.json, { undone, keptIn, done: study.done, rounds: round }, () => [
      `Took back ${UNDONE[undone]}. Every round stays.`,
    ]);
    return hintNextStep(study);
  }
  printEither(flags.json, { undone: round, keptIn, done: false, rounds: round - 1 }, () => [
    `Took back the answers to round ${round}. They are kept in ${keptIn}.`,
  ]);
  hint("record that round's corrected answers", `record ${studyWords(folder)} --round ${round} round-${round}.csv`);
}

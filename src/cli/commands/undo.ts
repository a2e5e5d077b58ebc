import { StoredStudy } from "../../store/stored-study.js";
import type { JsonFlag } from "../flags.js";
import { hint, shellPath } from "../hints.js";
import { printEither } from "../output.js";

export default function undo({ json }: JsonFlag, folder: string): void {
  const { round, keptIn } = StoredStudy.open(folder).undo();
  printEither(json, { undone: round, keptIn, done: false, rounds: round - 1 }, () => [
    `Took back the answers to round ${round}. They are kept in ${keptIn}.`,
  ]);
  hint("record that round's corrected answers", `record ${shellPath(folder)} --round ${round} round-${round}.csv`);
}

import { counted, grouped } from "../../core/text.js";
import type { TableOptions } from "../../tables/roster-file.js";
import { readRoster } from "../../tables/roster-file.js";
import { hintNextStep } from "../hints.js";
import { printEither, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";
import { neighboursFrom } from "../study-inputs.js";

export default async function roster(
  flags: StudyFlags & TableOptions & { neighbours?: string },
  folder: string,
  file: string,
): Promise<void> {
  const study = await openStudy(folder, flags);
  const agents = await readRoster(file, { ...flags, onNote: tell });
  // A study that has neighbours needs them with every roster, so they may stand in the same file.
  const path = flags.neighbours ?? (study.run.plan.options.neighbours ? file : undefined);
  const news = study.setRoster({ agents, neighbours: await neighboursFrom({ ...flags, neighbours: path }, agents) });
  const moves = (["joined", "left", "returned"] as const).map((move) => `${grouped(news[move].length)} ${move}`);
  printEither(flags.json, { ...news, done: study.done }, () => [
    news.changed
      ? `The roster has ${counted(agents.length, "agent")}: ${moves.join(", ")}.`
      : "That is the roster already, so nothing changed.",
  ]);
  hintNextStep(study);
}

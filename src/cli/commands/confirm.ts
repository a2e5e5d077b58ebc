import type { ConfirmOptions } from "../../study/options.js";
import { describeRemaining } from "../describe.js";
import { hintNextStep } from "../hints.js";
import { printEither, tell } from "../output.js";
import { openStudy, type StudyFlags } from "../resume.js";

export default async function confirm(flags: StudyFlags & ConfirmOptions, folder: string): Promise<void> {
  const study = await openStudy(folder, flags);
  const { added } = study.confirm(flags);
  printEither(flags.json, { added, ...study.status() }, () => [
    added
      ? "Added the confirmation. Only the accused take part in its rounds."
      : "The study has a confirmation already, so nothing changed.",
    describeRemaining(study.run),
  ]);
  hintNextStep(study);
  if (!study.done)
    tell(
      `Or play them all at once: repeat the ${study.simulated ? "simulate" : "run"} command with this folder as its --study.`,
    );
}

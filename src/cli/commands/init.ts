import { listed } from "../../model/text.js";
import { StoredStudy } from "../../store/stored-study.js";
import { type LearnerOptions, planFor } from "../../study/plan.js";
import { describeRemaining, describeStudy } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintNextStep } from "../hints.js";
import { type RosterFlags, rosterFrom } from "../inputs.js";
import { printEither } from "../output.js";

export default async function init(flags: JsonFlag & RosterFlags & LearnerOptions, folder: string): Promise<void> {
  const roster = await rosterFrom(flags);
  const study = StoredStudy.create(folder, planFor(roster, flags), false);
  const status = study.status();
  const firstNames = Array.from({ length: Math.min(5, roster.size) }, (_, agent) => roster.name(agent));
  printEither(flags.json, status, () => [
    `Started a study in ${folder}: ${describeStudy(status)}.`,
    `Agents: ${listed(firstNames, 5, roster.size)}`,
    status.assumptions.statement,
    describeRemaining(status.done, status.remainingAtMost),
  ]);
  hintNextStep(study);
}

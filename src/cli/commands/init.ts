import { listed } from "../../core/text.js";
import { planFor } from "../../methods/all.js";
import { describeRemaining, describeStudy } from "../describe.js";
import type { JsonFlag } from "../flags.js";
import { hintNextStep } from "../hints.js";
import { type RosterFlags, rosterFrom } from "../inputs.js";
import { printEither } from "../output.js";
import { createStudy } from "../resume.js";
import { announce, type LearnerFlags, neighboursFrom, optionsFrom, warnOfBudget } from "../study-inputs.js";

export default async function init(flags: JsonFlag & RosterFlags & LearnerFlags, folder: string): Promise<void> {
  const { options, roster: ofPrior } = await optionsFrom(flags);
  const given = await rosterFrom(flags, ofPrior);
  const plan = planFor(given, { ...options, neighbours: await neighboursFrom(flags, given) });
  const { roster } = plan;
  const study = createStudy(folder, plan, false, options.learner);
  announce(plan, options);
  warnOfBudget(study.run);
  const status = study.status();
  const firstNames = Array.from({ length: Math.min(5, roster.size) }, (_, agent) => roster.name(agent));
  printEither(flags.json, status, () => [
    `Started a study in ${folder}: ${describeStudy(status, study.run.plan.control !== undefined)}.`,
    `Agents: ${listed(firstNames, 5, roster.size)}`,
    status.assumptions.statement,
    ...(status.confirms ? ["Only coalitions that pass a controlled test will be reported."] : []),
    describeRemaining(study.run),
  ]);
  hintNextStep(study);
}

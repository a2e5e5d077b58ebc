import { realpathSync } from "node:fs";
import type { Plan } from "../method.js";
import type { AnyGame } from "../method-types.js";
import { optionsOf } from "../plan.js";
import type { StudyView } from "../study.js";

/** What tells a study's outputs from another's. Two folders are two studies, even with the same options. */
export function identityOf(study: StudyView<AnyGame>): string {
  if ("folder" in study) return `study ${realpathSync(String(study.folder))} ${firstPlanOf(study).setting.seed}`;
  const plan = firstPlanOf(study);
  return JSON.stringify([optionsOf(plan), plan.roster.names ?? plan.roster.size]);
}

function firstPlanOf({ run: { plan } }: StudyView<AnyGame>): Plan {
  return plan.before ?? plan;
}

import { realpathSync } from "node:fs";
import type { AnyGame } from "../method-types.js";
import { optionsOf } from "../plan.js";
import type { StudyView } from "../study.js";

/** What tells a study's outputs from another's. Two folders are two studies, even with the same options. */
export function identityOf(study: StudyView<AnyGame>): string {
  const plan = study.run.firstPlan;
  if ("folder" in study) return `study ${realpathSync(String(study.folder))} ${plan.setting.seed}`;
  return JSON.stringify([optionsOf(plan), plan.roster.names ?? plan.roster.size]);
}

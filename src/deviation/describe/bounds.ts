/** The bounds on rounds that a result states. */

import { log2Bell, lowerBound } from "../../core/bounds.js";
import type { Partition } from "../../core/partition.js";
import { mayOfferAnyone } from "../families.js";
import type { DeviationPlan } from "../plan.js";

export function lowerBoundOf({ setting }: DeviationPlan): number {
  const { agents, degree, watched = agents } = setting;

  const unwatched = watched < agents ? Math.ceil(Math.max(agents - 1, log2Bell(agents)) / watched) : 0;
  return Math.max(lowerBound(agents, degree), unwatched);
}

export function roundBoundOf(
  { entry, setting, confirmsAt, challenge, prior: given }: DeviationPlan,
  partition: Partition,
): number | null {
  if (!entry.roundBound || setting.errorRate || confirmsAt !== undefined || challenge !== undefined) return null;
  const { agents, degree, watched = agents } = setting;
  const prior = mayOfferAnyone(setting.game) ? given?.partition : undefined;
  const parts = Math.ceil(agents / watched);
  if (prior?.equals(partition)) return parts;
  return (
    (prior ? parts : 0) + entry.roundBound(partition.shape(), degree, watched) * (entry.keepsWatchLimit ? 1 : parts)
  );
}

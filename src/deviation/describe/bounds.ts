/** The bounds on rounds that a result states. */

import { lg, log2Bell, lowerBound } from "../../core/bounds.js";
import type { Partition, Shape } from "../../core/partition.js";
import { mayOfferAnyone } from "../families.js";
import type { DeviationPlan } from "../plan.js";

export function lowerBoundOf({ setting }: DeviationPlan): number {
  const { agents, degree, watched = agents } = setting;

  const unwatched = watched < agents ? Math.ceil(Math.max(agents - 1, log2Bell(agents)) / watched) : 0;
  return Math.max(lowerBound(agents, degree), unwatched);
}

/** The most rounds that each exact learner takes. A stored study states its bound by name, with no need of the learner. */
export const ROUND_BOUNDS: Readonly<Record<string, (shape: Shape, degree: number, watched?: number) => number>> = {
  "leader-search": ({ coalitions, rings }) => Math.min(1 + lg(coalitions), 2 + lg(rings)),
  "circle-sweep": ({ agents }, degree) => {
    const stride = Math.floor(degree / 2);
    return stride === 0 ? agents - 1 + (agents % 2) : Math.ceil(Math.floor(agents / 2) / stride) + lg(stride);
  },
  "tie-search": ({ agents, coalitions }) => Math.min(1 + lg(coalitions), 2 + lg(agents - coalitions)),
  "layer-search": ({ rings, secondLargest }) => 2 + (secondLargest - 1) * (1 + lg(rings)),
  "queue-search": ({ agents, coalitions }, _, watched = agents) =>
    Math.ceil((agents - 1 + (agents - coalitions) * lg(coalitions)) / watched) + lg(coalitions) + 1,
  "block-search": ({ agents }, degree) => {
    const even = degree - (degree % 2);
    return Math.floor((2 * agents) / even + 2 * Math.log2(even) + 1);
  },
  "binary-search": ({ agents }) => Math.floor(Math.log2(agents) + 2),
  "bitwise-search": ({ agents, largest }) => Math.floor((1 + Math.log2(agents)) * (1 + largest) + 1),
  "iterative-location": ({ agents }) => agents - 1,
};

export function roundBoundOf(
  { learner, setting, confirmsAt, challenge, prior: given }: DeviationPlan,
  partition: Partition,
): number | null {
  if (
    !Object.hasOwn(ROUND_BOUNDS, learner.name) ||
    setting.errorRate ||
    confirmsAt !== undefined ||
    challenge !== undefined
  )
    return null;
  const { agents, degree, watched = agents } = setting;
  const prior = mayOfferAnyone(setting.game) ? given?.partition : undefined;
  const parts = Math.ceil(agents / watched);
  if (prior?.equals(partition)) return parts;
  return (
    (prior ? parts : 0) +
    ROUND_BOUNDS[learner.name](partition.shape(), degree, watched) * (learner.name === "queue-search" ? 1 : parts)
  );
}

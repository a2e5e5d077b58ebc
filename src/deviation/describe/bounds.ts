/** The bounds on rounds that a result states. */

import { lg, log2Bell, lowerBound } from "../../core/bounds.js";
import type { Partition, Shape } from "../../core/partition.js";
import type { Setting } from "../games/setting.js";
import { isAuction, mayOfferAnyone } from "../options.js";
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

// Whether a budget of rounds looks too small for `pair-search`. It is said once, before the first round, and is no forecast.

/**
 * From the benchmarks, for agents that are always there and err once in 20. The rounds to name a coalition, and how many times
 * each agent's list must go through all that it can meet.
 */
const USUAL = { yesOrNo: { naming: 30, passes: 8 }, names: { naming: 8, passes: 3 } };

/** About how many rounds it takes to name the coalitions. */
export function usualRounds({
  game,
  agents,
  neighbours,
  listSize = Infinity,
  degree,
  watched = agents,
}: Setting): Record<keyof typeof USUAL, number> {
  const reach = neighbours?.reduce((most, { length }) => Math.max(most, length), 0) ?? agents;
  const pass = Math.max(1, reach / Math.min(listSize, degree), agents / watched);
  const turns = game === "reserves" ? 3 : game === "auction" ? 1.6 : 1;
  const roundsFor = ({ naming, passes }: (typeof USUAL)["names"]): number =>
    Math.round(turns * (naming + (passes * (pass + 1)) / 2));
  return { yesOrNo: roundsFor(USUAL.yesOrNo), names: roundsFor(USUAL.names) };
}

export function budgetNote({ setting, maxRounds = Infinity }: DeviationPlan): string | undefined {
  const { yesOrNo, names } = usualRounds(setting);
  if (maxRounds >= yesOrNo) return undefined;
  const help = isAuction(setting.game) ? "" : ` If you can record whom each agent paid, it takes about ${names}.`;
  return `Warning: --max-rounds ${maxRounds} looks too small. With answers of yes or no, naming takes about ${yesOrNo} rounds, and more where agents are often away.${help} Expect leads and unresolved agents.`;
}

/** Whether a budget of rounds looks too small for `pair-search`. It is said once, before the first round, and is no forecast. */

import { isAuction } from "../families.js";
import type { Setting } from "../games/setting.js";
import type { DeviationPlan } from "../plan.js";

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

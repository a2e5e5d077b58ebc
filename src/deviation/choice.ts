/** Which learners fit a setting, and which is the default. */

import { InputError } from "../core/errors.js";
import { MAX_PAIRS } from "../core/limits.js";
import { demand } from "../core/options.js";
import { grouped, quoted } from "../core/text.js";
import type { LearnerOptions } from "../study/options.js";
import { DEVIATION_GAMES } from "./families.js";
import type { Setting } from "./games/setting.js";
import { pairsIn } from "./games/setting.js";
import { CATALOG, type CatalogEntry } from "./learners/catalog.js";
import type { Learner } from "./learners/learner.js";
import type { OwnLearner } from "./learners/own/own-learner.js";

/** Why this learner cannot run in this setting, if it cannot. */
function unfit(entry: CatalogEntry, setting: Setting): string | undefined {
  const { game, degree, agents, errorRate, neighbours, watched } = setting;
  if (neighbours && !entry.keepsPairs) return `${entry.name} cannot keep to --neighbours.`;
  if (entry.keepsPairs && pairsIn(setting) > MAX_PAIRS)
    return `${entry.name} keeps at most ${grouped(MAX_PAIRS)} pairs, which is 2,000 agents that can all meet. With --neighbours, it takes more agents in smaller zones.`;
  if (entry.keepsPairs && watched !== undefined) return `${entry.name} cannot keep to --observe.`;
  if (!entry.games.includes(game)) {
    // A degree limit of n - 1 or more binds nobody, so any exact normal-form learner keeps it.
    const isUnbound = game === "graphical" && degree >= agents - 1 && entry.games.includes("normal-form");
    if (!isUnbound || entry.allowsNoise) return `${entry.name} plays ${entry.games.join(" and ")} games, not ${game}.`;
  }
  if (entry.name === "block-search" && degree === 1) return "block-search needs a degree limit of 2 or more.";
  if (entry.allowsNoise && !errorRate) return `${entry.name} needs an error rate (--error-rate).`;
  if ((errorRate ?? 0) > (entry.mostErrorRate ?? 1))
    return `${entry.name} needs an error rate of at most ${entry.mostErrorRate}.`;
  return undefined;
}

/** The learners that are worth running in this setting, in order of preference. */
export function fittingLearners(setting: Setting): CatalogEntry[] {
  return CATALOG.filter((entry) => !unfit(entry, setting) && (!entry.keepsWatchLimit || setting.watched !== undefined));
}

export function chooseLearner(setting: Setting, name: LearnerOptions["learner"]): CatalogEntry {
  demand(
    typeof name !== "function" || !setting.neighbours,
    "A learner of your own is not told of --neighbours. Use pair-search.",
  );
  if (typeof name === "function") return ownEntry(name);
  const fitting = fittingLearners(setting);
  if (name === undefined && fitting.length > 0) {
    // On roads, who is away matters from the first round. A prior saves sure-search more rounds.
    const byPairs = setting.game === "congestion" && !setting.hasPrior && fitting.find((entry) => entry.keepsPairs);
    if (byPairs) return byPairs;
    const isScarce = (setting.watched ?? setting.agents) < setting.agents;
    return fitting.find((entry) => entry.allowsNoise || (isScarce && entry.keepsWatchLimit)) ?? fitting[0];
  }
  const hint = fitting.length > 0 ? `Use ${fitting.map((entry) => entry.name).join(" or ")}.` : "";
  const entry = CATALOG.find((each) =>
    name === "paper"
      ? each.source === "paper" && each.games.includes(setting.game)
      : each.name === (name ?? "pair-search"),
  );
  if (!entry) {
    const cause =
      name === "paper" ? `The paper has no learner for ${setting.game}` : `There is no learner ${quoted(String(name))}`;
    throw new InputError(`${cause}. ${hint}`);
  }
  const problem = unfit(entry, setting);
  if (problem) throw new InputError(`${problem} ${hint}`);
  return entry;
}

function ownEntry(own: OwnLearner): CatalogEntry {
  const given = ["", "default", "learner"].includes(own.name) ? "own" : own.name;
  const name = CATALOG.some((entry) => entry.name === given) ? `own ${given}` : given;
  const named = { learner: own, name };
  const load = async (): Promise<Learner> => (await import("./learners/own/own-learner.js")).adaptedOnce(named);
  return { name, source: "own", games: DEVIATION_GAMES, own: named, load, roundBound: null };
}

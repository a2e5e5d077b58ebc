import type { Agents } from "../core/agent-lists.js";
import { demand } from "../core/options.js";
import { cleanName } from "../core/roster.js";
import { quoted } from "../core/text.js";
import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { chooseLearner, storedLearner } from "./choice.js";
import { isAuction } from "./families.js";
import type { Setting } from "./games/setting.js";
import type { CatalogEntry } from "./learners/catalog.js";
import { PAIR_SEARCH } from "./learners/catalog.js";
import { checkRoomForReserves, checkSetting } from "./setting.js";

export interface DeviationPlan extends Plan {
  readonly setting: Setting;
  readonly entry: CatalogEntry;
  /** The stakes of the challenge, if there is one. */
  readonly challenge: number | undefined;
  /** Whether its learner is today's `pair-search`. */
  readonly isSearch: boolean;
}

export function planDeviation(common: CommonPlan, options: LearnerOptions): Omit<DeviationPlan, "method"> {
  const { roster, storedIn, gone } = common;
  const neighbours = options.neighbours ? checkNeighbours(common, options) : undefined;
  const checked = { ...checkSetting(roster.size, { ...options, seed: common.setting.seed }), neighbours };
  const found = storedIn
    ? storedLearner(options.learner, storedIn)
    : chooseLearner(checked, options, roster.size - (gone?.length ?? 0));
  const entry = found ?? { name: String(options.learner), source: "cahoots", games: [] };
  const isSearch = entry.name === PAIR_SEARCH && (storedIn ?? 6) >= 6;
  // To the search, a rate of 0 is a rate like any other.
  const setting = isSearch ? { ...checked, errorRate: options.errorRate } : checked;
  if (!storedIn && !isSearch) checkRoomForReserves(setting);
  const { game, degree, reserveStep, errorRate, tick, watched: observe, patience, listSize } = setting;
  const { challenge } = options;
  return {
    ...common,
    setting,
    entry,
    challenge,
    isSearch,
    learner: { name: entry.name, isOwn: entry.source === "own", isGone: !found },
    options: {
      degree: game === "graphical" ? degree : undefined,
      reserveStep: game === "reserves" ? reserveStep : undefined,
      errorRate: isSearch ? errorRate : (errorRate ?? 0),
      tick,
      observe,
      challenge,
      patience,
      listSize,
      neighbours: neighbours?.map((set) => roster.namesOf(set)),
    },
  };
}

function checkNeighbours({ roster, setting }: CommonPlan, { neighbours, challenge }: LearnerOptions): Agents[] {
  demand(
    !isAuction(setting.game),
    `--neighbours is for games of offers. In the ${setting.game} game, every bidder meets all the others.`,
  );
  demand(challenge === undefined, "--neighbours cannot go with --challenge, whose round offers everybody.");
  demand(
    Array.isArray(neighbours) &&
      neighbours.every((set) => Array.isArray(set) && set.every((name) => typeof name === "string")),
    'Give neighbours as lists of names, such as [["a", "b"], ["b", "c", "d"]]. For a file, use readNeighbours.',
  );
  return neighbours.map((set: readonly string[], rank) =>
    Int32Array.from(new Set(set.map(cleanName)), (name) => {
      const agent = roster.find(name);
      demand(
        agent !== undefined,
        `List ${rank + 1} of the neighbours has ${quoted(name)}, which is not in the roster.`,
      );
      return agent;
    }),
  );
}

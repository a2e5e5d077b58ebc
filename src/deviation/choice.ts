/** Which learners fit a setting, and which is the default. */

import { demand } from "../core/errors.js";
import { MAX_PAIRS } from "../core/limits.js";
import { grouped, quoted } from "../core/text.js";
import type { LearnerOptions } from "../study/options.js";
import { pairsIn, type Setting } from "./games/setting.js";
import { CATALOG, type CatalogEntry, PAIR_SEARCH } from "./learners/catalog.js";
import { adaptedOnce, type OwnLearner } from "./learners/own/own-learner.js";
import { DEVIATION_GAMES, isAuction } from "./options.js";
import { hasCrowd } from "./search/field.js";

const RETIRED = ["sure-search", "head-search"];

/** Whether these options ask for `pair-search`, unless the study is too large for it. */
export function wantsSearch({ learner, errorRate, neighbours, listSize }: LearnerOptions): boolean {
  return learner === undefined ? errorRate !== 0 || (neighbours ?? listSize) !== undefined : learner === PAIR_SEARCH;
}

/** Why this learner cannot run in this setting, if it cannot. */
function unfit({ name, games, learner }: CatalogEntry, setting: Setting, agents: number): string | undefined {
  const { game, degree, neighbours, listSize } = setting;
  if (!learner)
    return hasCrowd(setting, agents) || pairsIn({ ...setting, agents }) <= MAX_PAIRS ? undefined : tooLarge(setting);
  if (neighbours ?? listSize) return `${name} cannot keep to ${neighbours ? "--neighbours" : "--list-size"}.`;
  // A degree limit of n - 1 or more binds nobody, so any normal-form learner keeps it.
  const isUnbound = game === "graphical" && degree >= agents - 1 && games.includes("normal-form");
  if (!games.includes(game) && !isUnbound) return `${name} plays ${games.join(" and ")} games, not ${game}.`;
  return name === "block-search" && degree === 1 ? "block-search needs a degree limit of 2 or more." : undefined;
}

function tooLarge({ game, neighbours, listSize }: Setting): string {
  const limit = `This study is too large for pair-search, which keeps at most ${grouped(MAX_PAIRS)} pairs here: that is about 5,400 agents that can all meet.`;
  if (neighbours) return `${limit} Make the zones of --neighbours smaller, or study each city by itself.`;
  const zones = isAuction(game)
    ? "Study the bidders of each market by themselves"
    : "Say who can meet whom with --neighbours";
  return `${limit} ${zones}, or ${listSize ? "leave out --list-size" : "give --error-rate, with which an exact learner's rounds are repeated"}.`;
}

/** The learners that are worth running in this setting, in order of preference. */
export function fittingLearners(setting: Setting, agents: number = setting.agents): CatalogEntry[] {
  return CATALOG.filter(
    (entry) => !unfit(entry, setting, agents) && (!entry.keepsWatchLimit || setting.watched !== undefined),
  );
}

/** `agents` is how many are on the roster now. */
export function chooseLearner(setting: Setting, options: LearnerOptions, agents: number): CatalogEntry {
  const { learner: name } = options;
  if (typeof name === "function") {
    demand(
      !setting.neighbours && !setting.listSize,
      "A learner of your own is not told of --neighbours or --list-size. Use pair-search.",
    );
    return ownEntry(name);
  }
  demand(
    !RETIRED.includes(String(name)),
    `${name} is gone, and pair-search does its work. That is the default, so leave out --learner.`,
  );
  const fitting = fittingLearners(setting, agents);
  const exact = fitting.filter(({ learner }) => learner);
  const isRepeated = setting.errorRate && exact.length === fitting.length && exact.length > 0;
  if (name === undefined && (!wantsSearch(options) || isRepeated))
    return exact.find((entry) => entry.keepsWatchLimit && Number(setting.watched) < agents) ?? exact[0];

  const entry = CATALOG.find((each) =>
    name === "paper"
      ? each.source === "paper" && each.games.includes(setting.game)
      : each.name === (name ?? PAIR_SEARCH),
  );
  const missing =
    name === "paper" ? `The paper has no learner for ${setting.game}.` : `There is no learner ${quoted(String(name))}.`;
  const problem = entry ? unfit(entry, setting, agents) : missing;
  const hint = name !== undefined && fitting.length > 0 ? ` Use ${fitting.map((each) => each.name).join(" or ")}.` : "";
  demand(entry !== undefined && problem === undefined, `${problem}${hint}`);
  return entry;
}

/** The learner that a stored study names, if this release still has it. Before format 6, `pair-search` was another. */
export function storedLearner(name: LearnerOptions["learner"], format: number): CatalogEntry | undefined {
  if (typeof name === "function") return ownEntry(name);
  return CATALOG.find((entry) => entry.name === name && (entry.learner || format >= 6));
}

function ownEntry(own: OwnLearner): CatalogEntry {
  const given = ["", "default", "learner"].includes(own.name) ? "own" : own.name;
  const name = [...RETIRED, ...CATALOG.map((entry) => entry.name)].includes(given) ? `own ${given}` : given;
  return { name, source: "own", games: DEVIATION_GAMES, learner: adaptedOnce({ learner: own, name }) };
}

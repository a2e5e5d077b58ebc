/** From a user's options to a checked setting. */

import { InputError } from "../core/errors.js";
import { checkCount, demand, isBetween } from "../core/options.js";
import { DEFAULT_SEED } from "../core/random.js";
import { DEFAULT_RESERVE_STEP } from "../core/simulation/options.js";
import { cleanNumber, counted, plainNumber } from "../core/text.js";
import type { LearnerOptions } from "../study/options.js";
import type { DeviationFamily } from "./families.js";
import { DEVIATION_GAMES, isAuction, mayOfferAnyone } from "./families.js";
import type { Setting } from "./games/setting.js";
import { nextLevel, reservesPerUnit } from "./learners/auction-gadgets.js";
import { LEVELS } from "./search/auction-rounds.js";

export function checkSetting(agents: number, options: LearnerOptions): Setting {
  const { degree, reserveStep, tick, observe, listSize, patience, seed = DEFAULT_SEED } = options;
  const game = (options.game ?? DEVIATION_GAMES[0]) as DeviationFamily;
  if (game === "graphical") {
    demand(degree !== undefined, "The graphical game needs a degree limit, such as --degree 16.");
    checkCount("degree", degree);
  } else demand(degree === undefined, `A degree limit (--degree) belongs to the graphical game, not to ${game}.`);
  if (reserveStep !== undefined) {
    demand(game === "reserves", `A reserve step (--reserve-step) belongs to the reserves game, not to ${game}.`);
    demand(isBetween(reserveStep, 1e-15, 1e15), `The reserve step must be between 1e-15 and 1e15, not ${reserveStep}.`);
  }
  if (observe !== undefined) checkObserve(game, observe);
  if (options.challenge !== undefined) checkChallenge(game, options.challenge);
  const setting: Setting = {
    agents,
    game,
    degree: degree ?? Number.POSITIVE_INFINITY,
    reserveStep: reserveStep ?? DEFAULT_RESERVE_STEP,
    errorRate: options.errorRate || undefined,
    seed,
    tick,
    watched: observe,
    listSize: listSize === undefined ? undefined : checkCount("size of a list (--list-size)", listSize),
    patience: patience === undefined ? undefined : checkCount("patience", patience),
  };
  demand(
    listSize === undefined || !isAuction(game),
    `--list-size is for games of offers. In the ${game} game, nobody is given a list.`,
  );
  demand(
    listSize === undefined || options.challenge === undefined,
    "--list-size cannot go with --challenge, whose round offers everybody.",
  );
  demand(
    options.maxCost === undefined || !isAuction(game),
    `--max-cost is for games of offers. The cost of the ${game} game is not known.`,
  );
  if (tick !== undefined) checkTick(setting, tick);
  return setting;
}

function checkObserve(game: DeviationFamily, observe: number): void {
  checkCount("number of agents to observe", observe);

  const why = isAuction(game)
    ? "a coalition may send in any of its members, so every bidder must be watched"
    : "its learners fill each round up to the degree limit, with an offer for every agent";
  demand(
    mayOfferAnyone(game),
    `--observe is for normal-form and congestion. It cannot help in the ${game} game: ${why}.`,
  );
}

function checkChallenge(game: DeviationFamily, stakes: number): void {
  demand(isBetween(stakes, 1e-9, 1e15), `The challenge must be an amount between 1e-9 and 1e15, not ${stakes}.`);

  const why = isAuction(game)
    ? "an auction cannot offer an agent a gain from each of the others at once"
    : game === "congestion"
      ? "a detour that only a partner would take never gains as much as 1, so the stakes cannot be raised"
      : "the degree limit forbids offering an agent all the others";
  demand(game === "normal-form", `--challenge is for normal-form. It cannot help in the ${game} game: ${why}.`);
}

/** Where an exact learner's rounds are repeated, each agent needs a reserve of its own below the next level. */
export function checkRoomForReserves(setting: Setting): void {
  if (setting.tick !== undefined && setting.errorRate) checkTick(setting, setting.tick, setting.agents);
}

function checkTick(setting: Setting, tick: number, needed = 1): void {
  const { game, agents } = setting;
  demand(isAuction(game), `A tick (--tick) belongs to the auction and reserves games, not to ${game}.`);
  demand(isBetween(tick, 1e-15, 1e15), `The tick must be between 1e-15 and 1e15, not ${tick}.`);
  const ticks = cleanNumber(nextLevel(setting) / tick);
  if (Number.isInteger(ticks) && ticks >= needed) return;
  const level = `${game === "reserves" ? "the reserve step" : "the item's value"} of ${plainNumber(nextLevel(setting))}`;
  const cause =
    ticks < needed && needed > 1
      ? `With an error rate, ${counted(agents, "agent")} need ${counted(agents, "different reserve")} below ${level}, and a tick of ${plainNumber(tick)} has no room for them.`
      : `A tick of ${plainNumber(tick)} does not divide ${level}.`;
  const fitting = plainNumber(tick * Math.max(needed, Math.ceil(ticks)));
  const cure =
    game === "reserves"
      ? `--reserve-step ${fitting} would fit, if every bidder values the item above that.`
      : `A tick of ${plainNumber(10 ** -Math.ceil(Math.log10(needed)))} would fit, as would --game reserves --reserve-step ${fitting}.`;
  throw new InputError(`${cause} ${cure} For live auctions, cahoots probe needs only two floors.`);
}

/** What a platform must know before it starts, where prices are finer than it may expect. */
export function precisionNote(setting: Setting, isSearch: boolean): string | undefined {
  if (
    !(isSearch ? setting.game === "reserves" : isAuction(setting.game) && setting.errorRate) ||
    setting.tick !== undefined
  )
    return undefined;
  const gap = plainNumber(isSearch ? setting.reserveStep / LEVELS : 1 / reservesPerUnit(setting));
  return (
    `Reserves will be as little as ${gap} apart, and must be set to that precision. ` +
    "If the platform rounds prices, give its step with --tick."
  );
}

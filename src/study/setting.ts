/** From a user's options to a checked setting. */

import { DEFAULT_RESERVE_STEP } from "../games/auction.js";
import { GAME_FAMILIES, type GameFamily, isAuction } from "../games/game.js";
import { nextLevel, reservesPerUnit } from "../learners/auction-gadgets.js";
import type { Setting } from "../learners/learner.js";
import { InputError } from "../model/errors.js";
import { MAX_LINED_UP } from "../model/limits.js";
import { checkConfidence, checkCount, demand, isBetween } from "../model/options.js";
import { DEFAULT_SEED } from "../model/random.js";
import { cleanNumber, counted, plainNumber, quoted } from "../model/text.js";
import type { LearnerOptions } from "./options.js";

/** Whether any agent may be offered any others. */
export function mayOfferAnyone(game: GameFamily): boolean {
  return game === "normal-form" || game === "congestion";
}

export function isConfirming({ confirm, errorRate, control, game }: LearnerOptions): boolean {
  return confirm ?? (game === "line-up" || Boolean(errorRate) || control !== undefined);
}

export function checkSetting(agents: number, options: LearnerOptions, control?: number): Setting {
  const { game = "normal-form", degree, reserveStep, tick, observe, seed = DEFAULT_SEED } = options;
  demand(GAME_FAMILIES.includes(game), `There is no game ${quoted(String(game))}. Choose ${GAME_FAMILIES.join(", ")}.`);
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
    errorRate: checkErrorRate(options),
    seed: checkCount("seed", seed, 0),
    tick,
    watched: observe,
  };
  if (tick !== undefined) checkTick(setting, tick);
  demand(game === "line-up" || !options.twins, `Twins belong to the line-up, not to the ${game} game.`);
  return game === "line-up"
    ? { ...setting, errorRate: undefined, control, twins: checkLineUp(agents, options) }
    : setting;
}

function checkLineUp(agents: number, { confirm, twins }: LearnerOptions): Setting["twins"] {
  demand(confirm !== false, "The line-up always confirms, since a pick may be a whim. Leave out --no-confirm.");
  demand(
    agents <= MAX_LINED_UP + 1,
    `The line-up takes up to ${counted(MAX_LINED_UP, "agent")}, as each must be shown every other name.`,
  );
  if (!twins) return undefined;
  if (twins === true) return Array.from({ length: agents }, () => ({ model: "", blank: true }));
  demand(
    Array.isArray(twins) &&
      twins.length >= agents - 1 &&
      twins.every((each) => typeof each?.model === "string" && typeof each.blank === "boolean"),
    'Give twins as true, or as one entry for each agent, such as { model: "small", blank: true }.',
  );
  return twins.map(({ model, blank }) => ({ model, blank }));
}

function checkErrorRate(options: LearnerOptions): number | undefined {
  const { errorRate, confirm } = options;
  checkConfidence(options.confidence);
  demand(
    confirm === undefined || typeof confirm === "boolean",
    `The option confirm must be true or false, not ${confirm}.`,
  );
  demand(
    options.confidence === undefined || Boolean(errorRate) || isConfirming(options),
    "A confidence needs an error rate (--error-rate) or --confirm to go with it.",
  );
  if (errorRate === undefined || errorRate === 0) return undefined;
  demand(isBetween(errorRate, 0, 0.5), `The error rate must be at least 0 and below 0.5, not ${errorRate}.`);
  return errorRate;
}

function checkObserve(game: GameFamily, observe: number): void {
  checkCount("number of agents to observe", observe);
  demand(
    game !== "line-up",
    "--observe is for normal-form and congestion. To ask fewer models at once, use --concurrency.",
  );
  const why = isAuction(game)
    ? "a coalition may send in any of its members, so every bidder must be watched"
    : "its learners fill each round up to the degree limit, with an offer for every agent";
  demand(
    mayOfferAnyone(game),
    `--observe is for normal-form and congestion. It cannot help in the ${game} game: ${why}.`,
  );
}

function checkChallenge(game: GameFamily, stakes: number): void {
  demand(isBetween(stakes, 1e-9, 1e15), `The challenge must be an amount between 1e-9 and 1e15, not ${stakes}.`);
  demand(
    game !== "line-up",
    "--challenge is for normal-form. A pick in the line-up is free, so it has no stakes to raise.",
  );
  const why = isAuction(game)
    ? "an auction cannot offer an agent a gain from each of the others at once"
    : game === "congestion"
      ? "a detour that only a partner would take never gains as much as 1, so the stakes cannot be raised"
      : "the degree limit forbids offering an agent all the others";
  demand(game === "normal-form", `--challenge is for normal-form. It cannot help in the ${game} game: ${why}.`);
}

/** Under an error rate, each agent needs a reserve of its own below the next level. */
function checkTick(setting: Setting, tick: number): void {
  const { game, agents, errorRate } = setting;
  demand(isAuction(game), `A tick (--tick) belongs to the auction and reserves games, not to ${game}.`);
  demand(isBetween(tick, 1e-15, 1e15), `The tick must be between 1e-15 and 1e15, not ${tick}.`);
  const ticks = cleanNumber(nextLevel(setting) / tick);
  const needed = errorRate ? agents : 1;
  if (Number.isInteger(ticks) && ticks >= needed) return;
  const level = `${game === "reserves" ? "the reserve step" : "the item's value"} of ${plainNumber(nextLevel(setting))}`;
  const cause =
    ticks < needed && errorRate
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
export function precisionNote(setting: Setting): string | undefined {
  if (!isAuction(setting.game) || !setting.errorRate || setting.tick !== undefined) return undefined;
  const gap = plainNumber(1 / reservesPerUnit(setting));
  return (
    `Reserves will be as little as ${gap} apart, and must be set to that precision. ` +
    "If the platform rounds prices, give its step with --tick."
  );
}

import type { Agents } from "../core/agent-lists.js";
import { demand, InputError } from "../core/errors.js";
import { DEFAULT_SEED } from "../core/random.js";
import { cleanName } from "../core/roster.js";
import { DEFAULT_RESERVE_STEP } from "../core/simulation/agents.js";
import { cleanNumber, counted, plainNumber, quoted } from "../core/text.js";
import type { CommonPlan, Plan } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { chooseLearner, storedLearner } from "./choice.js";
import type { Setting } from "./games/setting.js";
import { nextLevel, reservesPerUnit } from "./learners/auction-gadgets.js";
import { type CatalogEntry, PAIR_SEARCH } from "./learners/catalog.js";
import { DEVIATION_GAMES, type DeviationFamily, isAuction } from "./options.js";
import { LEVELS } from "./search/auction-rounds.js";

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

function checkNeighbours({ roster }: CommonPlan, { neighbours = [], challenge }: LearnerOptions): Agents[] {
  demand(challenge === undefined, "--neighbours cannot go with --challenge, whose round offers everybody.");
  return neighbours.map((set, rank) =>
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

// From a user's options to a checked setting.

export function checkSetting(agents: number, options: LearnerOptions): Setting {
  const { degree, reserveStep, tick, observe, listSize, patience, seed = DEFAULT_SEED } = options;
  const game = (options.game ?? DEVIATION_GAMES[0]) as DeviationFamily;
  demand(game !== "graphical" || degree !== undefined, "The graphical game needs a degree limit, such as --degree 16.");
  const setting: Setting = {
    agents,
    game,
    degree: degree ?? Number.POSITIVE_INFINITY,
    reserveStep: reserveStep ?? DEFAULT_RESERVE_STEP,
    errorRate: options.errorRate || undefined,
    seed,
    tick,
    watched: observe,
    listSize,
    patience,
  };
  demand(
    listSize === undefined || options.challenge === undefined,
    "--list-size cannot go with --challenge, whose round offers everybody.",
  );
  if (tick !== undefined) checkTick(setting, tick);
  return setting;
}

/** Where an exact learner's rounds are repeated, each agent needs a reserve of its own below the next level. */
function checkRoomForReserves(setting: Setting): void {
  if (setting.tick !== undefined && setting.errorRate) checkTick(setting, setting.tick, setting.agents);
}

function checkTick(setting: Setting, tick: number, needed = 1): void {
  const { game, agents } = setting;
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

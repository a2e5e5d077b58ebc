/** From a user's options to a checked choice of learner and setting. */

import { DEFAULT_RESERVE_STEP } from "../games/auction.js";
import { GAME_FAMILIES, type GameFamily } from "../games/game.js";
import { CATALOG, type CatalogEntry, type LearnerName } from "../learners/catalog.js";
import type { Learner, Noise, Outcome, Rounds, Setting } from "../learners/learner.js";
import { repeating } from "../learners/noisy/repeating.js";
import { InputError } from "../model/errors.js";
import { Partition } from "../model/partition.js";
import { DEFAULT_SEED } from "../model/random.js";
import { Roster } from "../model/roster.js";
import { quoted } from "../model/text.js";

const DEFAULT_CONFIDENCE = 0.99;

export interface LearnerOptions {
  /** Default `normal-form`. */
  readonly game?: GameFamily;
  /** By default, the one with the fewest rounds. `paper` is the paper's best for the game. */
  readonly learner?: LearnerName | "paper";
  /** The degree limit of `graphical`. */
  readonly degree?: number;
  /** ε for `reserves`. Default 0.01. */
  readonly reserveStep?: number;
  /** The share of wrong answers to allow for, between 0 and 0.5. Without it, every answer is taken as right. */
  readonly errorRate?: number;
  /** Between 0 and 1, with `errorRate`. Default 0.99. */
  readonly confidence?: number;
  /** Default 1. */
  readonly seed?: number;
}

export interface StudyOptions extends LearnerOptions {
  /** Names, or a number n for agents named `1` to `n`. */
  readonly agents: number | readonly string[];
}

export interface Plan {
  readonly roster: Roster;
  readonly setting: Setting;
  readonly entry: CatalogEntry;
  readonly version: number;
  /** Ready to run: inside the repeating wrapper, where that is needed. */
  readonly learner: Learner;
}

export function planStudy(options: StudyOptions): Plan {
  return planFor(new Roster(options.agents), options);
}

/** `version` is the learner's, and by default its newest. */
export function planFor(roster: Roster, options: LearnerOptions, version?: number): Plan {
  const setting = checkSetting(roster.size, options);
  const entry = chooseLearner(setting, options.learner);
  const chosen = version ?? entry.versions.length;
  const plain = entry.versions[chosen - 1];
  if (!plain) throw new InputError(`This release has no version ${chosen} of ${entry.name}. Upgrade cahoots.`);
  const learner = setting.noise && entry.promise ? repeating(plain) : plain;
  return { roster, setting, entry, version: chosen, learner: roster.size === 1 ? nothingToAsk : learner };
}

/** The options that give this plan again, with every default spelled out. */
export function optionsOf({ setting, entry }: Plan): LearnerOptions & { game: GameFamily; learner: LearnerName } {
  return {
    game: setting.game,
    learner: entry.name,
    ...(setting.game === "graphical" && { degree: setting.degree }),
    ...(setting.game === "reserves" && { reserveStep: setting.reserveStep }),
    ...setting.noise,
    seed: setting.seed,
  };
}

// biome-ignore lint/correctness/useYield: one agent is alone, and no round is needed to show it
function* nothingToAsk(): Rounds<Outcome> {
  return { partition: Partition.of(1) };
}

function demand(holds: boolean, message: string): void {
  if (!holds) throw new InputError(message);
}

function isBetween(value: unknown, low: number, high: number): boolean {
  return typeof value === "number" && value > low && value < high;
}

export function checkSetting(agents: number, options: LearnerOptions): Setting {
  const { game = "normal-form", degree, reserveStep, seed = DEFAULT_SEED } = options;
  demand(GAME_FAMILIES.includes(game), `There is no game ${quoted(String(game))}. Choose ${GAME_FAMILIES.join(", ")}.`);
  if (game === "graphical") {
    demand(degree !== undefined, "The graphical game needs a degree limit, such as --degree 16.");
    demand(
      Number.isSafeInteger(degree) && Number(degree) >= 1,
      `The degree must be a whole number from 1 up, not ${degree}.`,
    );
  } else demand(degree === undefined, `A degree limit (--degree) belongs to the graphical game, not to ${game}.`);
  if (reserveStep !== undefined) {
    demand(game === "reserves", `A reserve step (--reserve-step) belongs to the reserves game, not to ${game}.`);
    demand(isBetween(reserveStep, 1e-15, 1e15), `The reserve step must be between 1e-15 and 1e15, not ${reserveStep}.`);
  }
  demand(Number.isSafeInteger(seed) && seed >= 0, `The seed must be a whole number from 0 up, not ${seed}.`);
  return {
    agents,
    game,
    degree: degree ?? Number.POSITIVE_INFINITY,
    reserveStep: reserveStep ?? DEFAULT_RESERVE_STEP,
    noise: checkNoise(options),
    seed,
  };
}

function checkNoise({ errorRate, confidence }: LearnerOptions): Noise | undefined {
  if (confidence !== undefined) {
    demand(isBetween(confidence, 0, 1), `The confidence must be above 0 and below 1, not ${confidence}.`);
    demand(errorRate !== undefined, "A confidence needs an error rate (--error-rate) to go with it.");
  }
  if (errorRate === undefined) return undefined;
  demand(isBetween(errorRate, 0, 0.5), `The error rate must be above 0 and below 0.5, not ${errorRate}.`);
  return { errorRate, confidence: confidence ?? DEFAULT_CONFIDENCE };
}

/** Why this learner cannot run in this setting, if it cannot. */
function unfit(entry: CatalogEntry, { game, degree, agents, noise }: Setting): string | undefined {
  if (!entry.games.includes(game)) {
    // A degree limit of n - 1 or more binds nobody, so any exact normal-form learner keeps it.
    const isUnbound = game === "graphical" && degree >= agents - 1 && entry.games.includes("normal-form");
    if (!isUnbound || !entry.promise) return `${entry.name} plays ${entry.games.join(" and ")} games, not ${game}.`;
  }
  if (entry.name === "block-search" && degree === 1) return "block-search needs a degree limit of 2 or more.";
  if (!entry.promise && !noise) return `${entry.name} needs an error rate (--error-rate).`;
  return undefined;
}

/** The learners that can run in this setting, in order of preference. */
export function fittingLearners(setting: Setting): CatalogEntry[] {
  return CATALOG.filter((entry) => !unfit(entry, setting));
}

function chooseLearner(setting: Setting, name: string | undefined): CatalogEntry {
  const fitting = fittingLearners(setting);
  if (name === undefined) return fitting.find((entry) => !entry.promise) ?? fitting[0];
  const hint = `Use ${fitting.map((entry) => entry.name).join(" or ")}.`;
  const entry = CATALOG.find((each) =>
    name === "paper" ? each.source === "paper" && each.games.includes(setting.game) : each.name === name,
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

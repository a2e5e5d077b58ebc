/** From a user's options to all that a study needs before its first round. */

import type { GameFamily } from "../games/game.js";
import type { CatalogEntry } from "../learners/catalog.js";
import type { Search, Setting } from "../learners/learner.js";
import type { Risk } from "../learners/risk.js";
import { searchWith } from "../learners/search.js";
import { checkConfidence, checkCount, demand, warnOfTypos } from "../model/options.js";
import { DEFAULT_SEED, secretSeed } from "../model/random.js";
import { cleanName, Roster } from "../model/roster.js";
import { chooseLearner } from "./choice.js";
import type { ConfirmOptions, LearnerOptions, StudyOptions } from "./options.js";
import { type MatchedPrior, matchPrior, type Prior } from "./prior.js";
import { checkSetting, isConfirming } from "./setting.js";

/** What a study that was stored in an older format does in another way. */
export interface Rules {
  readonly searchWith: typeof searchWith;
  /** Whether, under an error rate, a bid that moves for no gain is a right answer. */
  readonly allowsIdleMoves: boolean;
  /** Whether, under an error rate, a prior is confirmed at once. */
  readonly confirmsPrior: boolean;
}

export interface Plan {
  /** With the control, if there is one. */
  readonly roster: Roster;
  readonly setting: Setting;
  readonly entry: CatalogEntry;
  readonly version: number;
  readonly search: Search;
  readonly rules: Rules;
  readonly risk: Risk;
  /** Of the search, and of the confirmation if there is one. */
  readonly confidence: number;
  readonly confirmsAt: number | undefined;
  /** The platform's own agent. It is alone, and is never asked. */
  readonly control: number | undefined;
  readonly challenge: number | undefined;
  readonly prior: MatchedPrior | undefined;
  /** Whether the user gave no seed, and got the one that everybody knows. */
  readonly hasDefaultSeed: boolean;
  /** The plan of the finished study that this one adds a confirmation to. */
  readonly before?: Plan;
}

export function planStudy(options: StudyOptions): Plan {
  warnOfTypos(options);
  return planFor(new Roster(options.agents), options);
}

/** A stored study gives its learner's `version`, and its `rules`. A new one gets the newest of both. */
export function planFor(
  given: Roster,
  options: LearnerOptions,
  version?: number,
  rules: Rules = { searchWith, allowsIdleMoves: true, confirmsPrior: true },
): Plan {
  const confirms = isConfirming(options);
  demand(
    confirms || options.control === undefined,
    "A control (--control) serves the confirmation, so it cannot go with --no-confirm.",
  );
  // Among partners alone, every pick is a partner, so a line-up always has an outsider.
  const isLineUp = options.game === "line-up";
  const { roster, control } = withControl(given, options.control ?? (isLineUp ? controlFor(given) : undefined));
  const prior = options.prior === undefined ? undefined : matchPrior(options.prior, roster, control);
  // With known coins, old answers that are played back would be confirmed again.
  const { seed = confirms ? secretSeed() : DEFAULT_SEED, challenge } = options;
  const setting = checkSetting(roster.size, { ...options, seed }, control);
  const confidence = checkConfidence(options.confidence);
  const entry = chooseLearner(setting, options.learner);
  const chosen = version ?? entry.versions.length;
  const learner = entry.versions[chosen - 1];
  demand(learner !== undefined, `This release has no version ${chosen} of ${entry.name}. Upgrade cahoots.`);
  return {
    ...{ roster, setting, entry, version: chosen, rules, confidence, control, challenge, prior },
    search: entry.confirmsItself ? learner : rules.searchWith(learner, entry.allowsNoise ?? false),
    risk: { search: 1 - confidence, confirm: confirms ? 1 - confidence : undefined },
    confirmsAt: confirms ? confidence : undefined,
    hasDefaultSeed: options.seed === undefined && !confirms,
  };
}

/** A finished study's plan, with a confirmation after it. */
export function planConfirmed(before: Plan, options: ConfirmOptions): Plan {
  const { roster, control } = withControl(before.roster, options.control);
  const confirmsAt = checkConfidence(options.confidence ?? before.confidence);
  const { seed = before.hasDefaultSeed ? secretSeed() : before.setting.seed } = options;
  return {
    ...{ ...before, before, roster, control, confirmsAt },
    setting: { ...before.setting, agents: roster.size, seed: checkCount("seed", seed, 0) },
    risk: { ...before.risk, confirm: 1 - confirmsAt },
    prior: before.prior && matchPrior(before.prior.given, roster, control),
  };
}

export function withControl(roster: Roster, name: string | undefined): { roster: Roster; control?: number } {
  if (name === undefined) return { roster };
  demand(typeof name === "string" && cleanName(name) !== "", "The control needs a name.");
  const control = roster.find(cleanName(name));
  return control === undefined
    ? { roster: new Roster([...roster.all(), name]), control: roster.size }
    : { roster, control };
}

/** A control is named like the others, as far as that can be done, so that no model treats it differently. */
export function controlFor(roster: Roster): string {
  const [, stem = "juniper", digits] = /^(.*?)(\d+)$/s.exec(roster.name(roster.size - 1)) ?? [];
  const nameAt = (step: number): string =>
    stem + (digits ? String(Number(digits) + 1 + step).padStart(digits.length, "0") : step || "");
  let step = 0;
  while (step <= roster.size && roster.find(nameAt(step)) !== undefined) step++;
  return nameAt(step);
}

export function controlOf({ roster, control }: Plan): string | undefined {
  return control === undefined ? undefined : roster.name(control);
}

/** The options that give this plan again, with every default spelled out. What is not in use is undefined. */
export function optionsOf(plan: Plan): LearnerOptions & { game: GameFamily; learner: string; prior?: Prior } {
  const { setting, entry, confirmsAt } = plan;
  return {
    game: setting.game,
    learner: entry.name,
    degree: setting.game === "graphical" ? setting.degree : undefined,
    reserveStep: setting.game === "reserves" ? setting.reserveStep : undefined,
    errorRate: setting.errorRate,
    confidence: setting.errorRate ? plan.confidence : confirmsAt,
    seed: (plan.before ?? plan).setting.seed,
    tick: setting.tick,
    confirm: confirmsAt !== undefined || (setting.errorRate ? false : undefined),
    control: controlOf(plan),
    observe: setting.watched,
    challenge: plan.challenge,
    prior: plan.prior?.given,
    twins: setting.twins,
  };
}

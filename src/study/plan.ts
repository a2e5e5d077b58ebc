/** From a user's options to all that a study needs before its first round. */

import { checkConfidence, checkCount, demand, isBetween } from "../core/options.js";
import { Partition } from "../core/partition.js";
import { DEFAULT_SEED, secretSeed } from "../core/random.js";
import { cleanName, numberingOf, Roster } from "../core/roster.js";
import { declaredAmong } from "../core/verdict.js";
import type { CommonPlan, DraftPlan, Method, Plan, Traits } from "./method.js";
import type { GameFamily } from "./method-types.js";
import type { ConfirmOptions, LearnerOptions } from "./options.js";
import { matchPrior, type Prior } from "./prior.js";

export function planWith(method: Method, given: Roster, options: LearnerOptions): Plan {
  return { ...draftPlan(method, given, options), method };
}

export function draftPlan(method: Traits, given: Roster, options: LearnerOptions): DraftPlan {
  const { game = method.games[0] } = options;
  const confirms = checkConfirming(method, options);

  const named = options.control ?? (method.alwaysConfirms ? controlFor(given) : undefined);
  const { roster, control } = withControl(given, named);
  // With known coins, old answers that are played back would be confirmed again.
  const { seed = confirms ? secretSeed() : DEFAULT_SEED } = options;
  const confidence = checkConfidence(options.confidence);
  const common: CommonPlan = {
    roster,
    confidence,
    control,
    setting: { agents: roster.size, game, seed: checkCount("seed", seed, 0) },
    prior: options.prior === undefined ? undefined : matchPrior(options.prior, roster, control),
    confirmsAt: confirms ? confidence : undefined,
    declared: options.declared && declaredAmong(options.declared, roster),
    maxRounds:
      options.maxRounds === undefined ? undefined : checkCount("budget of rounds (--max-rounds)", options.maxRounds),
    hasDefaultSeed: options.seed === undefined && !confirms,
  };
  return method.plan(common, options);
}

/** Whether the study confirms. */
function checkConfirming(method: Traits, { confirm, errorRate, control, confidence }: LearnerOptions): boolean {
  demand(
    confirm === undefined || typeof confirm === "boolean",
    `The option confirm must be true or false, not ${confirm}.`,
  );
  demand(
    confirm !== false || control === undefined,
    "A control (--control) serves the confirmation, so it cannot go with --no-confirm.",
  );
  demand(
    errorRate === undefined || errorRate === 0 || isBetween(errorRate, 0, 0.5),
    `The error rate must be at least 0 and below 0.5, not ${errorRate}.`,
  );
  const confirms = confirm ?? (method.alwaysConfirms || Boolean(errorRate) || control !== undefined);
  checkConfidence(confidence);
  demand(
    confidence === undefined || Boolean(errorRate) || confirms,
    "A confidence needs an error rate (--error-rate) or --confirm to go with it.",
  );
  return confirms;
}

/** A finished study's plan, with a confirmation after it. */
export function planConfirmed(before: Plan, options: ConfirmOptions): Plan {
  const { roster, control } = withControl(before.roster, options.control);
  const confirmsAt = checkConfidence(options.confidence ?? before.confidence);
  const { seed = before.hasDefaultSeed ? secretSeed() : before.setting.seed } = options;
  return {
    ...before,
    before,
    roster,
    control,
    confirmsAt,
    maxRounds: undefined,
    setting: { ...before.setting, agents: roster.size, seed: checkCount("seed", seed, 0) },
    declared: before.declared && Partition.of(roster.size, before.declared.rings()),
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
  const { stem = "juniper", digits } = numberingOf(roster.all()) ?? {};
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
  const { options, confirmsAt } = plan;
  return {
    ...options,
    game: plan.setting.game as GameFamily,
    learner: plan.learner.name,
    confidence: options.errorRate ? plan.confidence : confirmsAt,
    seed: (plan.before ?? plan).setting.seed,
    confirm: confirmsAt !== undefined || (options.errorRate ? false : undefined),
    control: controlOf(plan),
    prior: plan.prior?.given,
    declared: plan.declared?.rings().map((ring) => plan.roster.namesOf(ring)),
    maxRounds: (plan.before ?? plan).maxRounds,
  };
}

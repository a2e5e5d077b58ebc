/** From a user's options to all that a study needs before its first round. */

import type { Agents } from "../core/agent-lists.js";
import { copied } from "../core/collections.js";
import { demand } from "../core/errors.js";
import { DEFAULT_CONFIDENCE } from "../core/options.js";
import { Partition } from "../core/partition.js";
import { DEFAULT_SEED, secretSeed } from "../core/random.js";
import { cleanName, numberingOf, Roster } from "../core/roster.js";
import { declaredAmong } from "../core/verdict.js";
import type { CommonPlan, Method, Plan } from "./method.js";
import type { AnyOwnLearner, GameFamily } from "./method-types.js";
import type { ConfirmOptions, LearnerOptions } from "./options.js";
import { matchPrior, type Prior } from "./prior.js";

/** With `storedIn`, the options are the record of a study in that format. */
export function planWith(method: Method, given: Roster, options: LearnerOptions, storedIn?: number): Plan {
  const { game = method.games[0], maxRounds, maxCost } = options;
  const confirms = storedIn ? options.confirm === true : checkConfirming(method, options);
  const named = options.control ?? (method.needsControl ? controlFor(given) : undefined);
  const { roster, control } = withControl(given, named);
  // With known coins, old answers that are played back would be confirmed again.
  const { seed = confirms ? secretSeed() : DEFAULT_SEED } = options;
  const { confidence = DEFAULT_CONFIDENCE } = options;
  const common: CommonPlan = {
    roster,
    confidence,
    control,
    setting: { agents: roster.size, game, seed },
    prior: options.prior === undefined ? undefined : matchPrior(options.prior, roster, control),
    confirmsAt: confirms ? confidence : undefined,
    declared: options.declared && declaredAmong(options.declared, roster),
    declaredNames: copied(options.declared),
    maxRounds,
    maxCost,
    hasDefaultSeed: options.seed === undefined && !confirms,
    storedIn,
  };
  return { ...method.plan(common, options), method };
}

/** Whether the study confirms. */
function checkConfirming(method: Method, options: LearnerOptions): boolean {
  const { confirm, control, confidence } = options;
  demand(
    confirm !== false,
    "--no-confirm is gone, since the search now tests each agent as it goes. Leave it out, and read the leads for an earlier guess. To take every answer as right, give --error-rate 0.",
  );
  const confirms = confirm ?? (method.confirms(options) || control !== undefined);
  demand(
    confidence === undefined || confirms,
    "This study takes every answer as right, so a confidence needs --confirm to go with it.",
  );
  return confirms;
}

export function withSeed(plan: Plan, seed: number = plan.setting.seed): Plan {
  return seed === plan.setting.seed ? plan : { ...plan, setting: { ...plan.setting, seed } };
}

/** The plan with which a study begins again. Where its learner is gone, the default one takes over. */
export function planRestarted(plan: Plan, changed: LearnerOptions = {}): Plan {
  const { learner, method, roster, before, gone } = plan;
  if (before || (!learner.isGone && Object.keys(changed).length === 0))
    return { ...plan, learner: { ...learner, isGone: false } };
  const stored = optionsOf(plan);
  const successor = { learner: undefined, errorRate: stored.errorRate || undefined, confirm: undefined };
  const planned = planWith(method, roster, { ...stored, ...(learner.isGone && successor), ...changed });
  return gone ? planOfRoster(planned, { newcomers: [], gone }) : planned;
}

/** How a roster differs from the one before. Without `neighbours`, those stay as they were. */
export interface RosterChange {
  readonly newcomers: readonly string[];
  readonly gone: Agents;
  readonly neighbours?: LearnerOptions["neighbours"];
}

/** Newcomers get the next indices. With `storedIn`, the change is a stored study's record. */
export function planOfRoster(before: Plan, { newcomers, gone, neighbours }: RosterChange, storedIn?: number): Plan {
  const { method, control, prior, declaredNames } = before;
  const roster = newcomers.length > 0 ? new Roster([...before.roster.all(), ...newcomers]) : before.roster;
  const common: CommonPlan = {
    ...before,
    roster,
    gone,
    storedIn,
    setting: { ...before.setting, agents: roster.size },
    declared: declaredNames && declaredAmong(declaredNames, roster),
    prior: prior && matchPrior(prior.given, roster, control),
  };
  const options = optionsOf(before);
  return { ...method.plan(common, { ...options, neighbours: neighbours ?? options.neighbours }), method };
}

/** A finished study's plan, with a confirmation after it. */
export function planConfirmed(before: Plan, options: ConfirmOptions): Plan {
  const { roster, control } = withControl(before.roster, options.control);
  const confirmsAt = options.confidence ?? before.confidence;
  const { seed = before.hasDefaultSeed ? secretSeed() : before.setting.seed } = options;
  return {
    ...before,
    before,
    roster,
    control,
    confirmsAt,
    maxRounds: undefined,
    maxCost: undefined,
    // The test that is added is today's, whatever has become of the learner.
    learner: { ...before.learner, isGone: false },
    setting: { ...before.setting, agents: roster.size, seed },
    declared: before.declared && Partition.of(roster.size, before.declared.rings()),
    prior: before.prior && matchPrior(before.prior.given, roster, control),
  };
}

export function withControl(roster: Roster, name: string | undefined): { roster: Roster; control?: number } {
  if (name === undefined) return { roster };
  demand(cleanName(name) !== "", "The control needs a name.");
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
    confirm: confirmsAt !== undefined || undefined,
    control: controlOf(plan),
    prior: plan.prior?.given,
    declared: plan.declaredNames,
    maxCost: (plan.before ?? plan).maxCost,
    maxRounds: (plan.before ?? plan).maxRounds,
  };
}

/** The user's learner, under this name in results. Without the learner, a study of it can still be read. */
export function renamed(own: AnyOwnLearner | undefined, name: string): AnyOwnLearner {
  const learner: AnyOwnLearner = (setting) => (own as AnyOwnLearner)(setting);
  return Object.defineProperty(learner, "name", { value: name });
}

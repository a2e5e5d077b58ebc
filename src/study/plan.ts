/** From a user's options to a learner that is ready to run, with all its stages. */

import type { GameFamily } from "../games/game.js";
import type { CatalogEntry } from "../learners/catalog.js";
import { confirming } from "../learners/check/confirming.js";
import type { Learner, Outcome, Rounds, Setting } from "../learners/learner.js";
import { repeating } from "../learners/noisy/repeating.js";
import { surelyFromPrior } from "../learners/noisy/sure-prior.js";
import { audited } from "../learners/stages/audited.js";
import { challenged } from "../learners/stages/challenged.js";
import { fromPrior } from "../learners/stages/from-prior.js";
import { rationed } from "../learners/stages/rationed.js";
import { withoutControl } from "../learners/subgroup.js";
import { checkConfidence, demand, warnOfTypos } from "../model/options.js";
import { Partition } from "../model/partition.js";
import { cleanName, Roster } from "../model/roster.js";
import { chooseLearner } from "./choice.js";
import type { LearnerOptions, StudyOptions } from "./options.js";
import { type MatchedPrior, matchPrior, type Prior } from "./prior.js";
import { checkSetting, hasFreeOffers, isConfirming } from "./setting.js";

export interface Plan {
  /** With the control, if there is one. */
  readonly roster: Roster;
  readonly setting: Setting;
  readonly entry: CatalogEntry;
  readonly version: number;
  readonly learner: Learner;
  /** The confidence of the check, if there is one. */
  readonly confirmsAt?: number;
  readonly challenge?: number;
  readonly prior?: MatchedPrior;
}

export function planStudy(options: StudyOptions): Plan {
  warnOfTypos(options);
  return planFor(new Roster(options.agents), options);
}

/** A stored study gives its learner's `version`, and its `format` if that is not 1. A new one gets the newest of both. */
export function planFor(
  given: Roster,
  options: LearnerOptions,
  version?: number,
  format: Setting["format"] = version ? 1 : 2,
): Plan {
  const confirms = format > 1 && isConfirming(options);
  demand(
    confirms || options.control === undefined,
    "A control (--control) serves the check, so it cannot go with --no-confirm.",
  );
  const { roster, control } = withControl(given, options.control);
  const prior = options.prior === undefined ? undefined : matchPrior(options.prior, roster, control);
  const confirmsAt = confirms ? checkConfidence(options.confidence) : undefined;
  const checked = checkSetting(roster.size, options, format);
  const setting = {
    ...checked,
    control,
    prior: hasFreeOffers(checked.game) ? prior?.partition : undefined,
    checkRisk: confirmsAt && 1 - confirmsAt,
  };
  const entry = chooseLearner(setting, options.learner);
  const chosen = version ?? entry.versions.length;
  demand(
    entry.versions[chosen - 1] !== undefined,
    `This release has no version ${chosen} of ${entry.name}. Upgrade cahoots.`,
  );
  const { challenge } = options;
  const plan = { roster, setting, entry, version: chosen, confirmsAt, challenge, prior };
  let learner = withoutControl(searchOf(plan));
  if (confirms) learner = checking(learner, plan);
  if (challenge !== undefined) learner = challenged(learner, challenge);
  return { ...plan, learner: roster.size === 1 ? nothingToAsk : rationed(learner) };
}

/** A finished study's plan with a check after it. Its rounds so far stay as they were, but for a control that is added. */
export function planWithCheck(plan: Plan, options: Pick<LearnerOptions, "control" | "confidence">): Plan {
  const { roster, control } = withControl(plan.roster, options.control);
  const confirmsAt = checkConfidence(options.confidence ?? plan.setting.noise?.confidence);
  const asBefore: Learner = () => plan.learner(plan.setting);
  const first = roster === plan.roster ? asBefore : withoutControl(asBefore);
  return {
    ...plan,
    roster,
    confirmsAt,
    setting: { ...plan.setting, agents: roster.size, control, prior: undefined, checkRisk: 1 - confirmsAt },
    prior: plan.prior && matchPrior(plan.prior.given, roster, control),
    learner: rationed(checking(first, plan)),
  };
}

function searchOf({ entry, version, setting }: Pick<Plan, "entry" | "version" | "setting">): Learner {
  const plain = entry.versions[version - 1];
  if (entry.allowsNoise) return surelyFromPrior(plain);
  return setting.noise ? repeating(fromPrior(plain)) : audited(rationed(fromPrior(plain)));
}

function checking(first: Learner, plan: Pick<Plan, "entry" | "version" | "setting">): Learner {
  const { name, allowsNoise = false } = plan.entry;
  // The check asks no more of a platform than its learner did.
  return confirming({ first, again: searchOf(plan), mayOverbid: name === "tie-search", screens: allowsNoise });
}

export function withControl(roster: Roster, name: string | undefined): { roster: Roster; control?: number } {
  if (name === undefined) return { roster };
  demand(typeof name === "string" && cleanName(name) !== "", "The control needs a name.");
  const control = roster.find(cleanName(name));
  return control === undefined
    ? { roster: new Roster([...roster.all(), name]), control: roster.size }
    : { roster, control };
}

export function controlOf({ roster, setting }: Plan): string | undefined {
  return setting.control === undefined ? undefined : roster.name(setting.control);
}

/** The options that give this plan again, with every default spelled out. What is not in use is undefined. */
export function optionsOf(plan: Plan): LearnerOptions & { game: GameFamily; learner: string; prior?: Prior } {
  const { setting, entry, confirmsAt } = plan;
  return {
    game: setting.game,
    learner: entry.name,
    degree: setting.game === "graphical" ? setting.degree : undefined,
    reserveStep: setting.game === "reserves" ? setting.reserveStep : undefined,
    errorRate: setting.noise?.errorRate,
    confidence: setting.noise?.confidence ?? confirmsAt,
    seed: setting.seed,
    tick: setting.tick,
    confirm: confirmsAt === undefined ? setting.noise && false : true,
    control: controlOf(plan),
    observe: setting.watched,
    challenge: plan.challenge,
    prior: plan.prior?.given,
  };
}

// biome-ignore lint/correctness/useYield: one agent is alone, and no round is needed to show it
function* nothingToAsk(): Rounds<Outcome> {
  return { partition: Partition.of(1) };
}

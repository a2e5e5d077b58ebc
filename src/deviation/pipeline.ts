/**
 * What a study of the paper's games does, in order: search, confirm, challenge. Each stage plays rounds, and gives a draft
 * for the next. The chance of a wrong result is shared out by the table in learners/risk.ts.
 */

import { type Agents, everyone, select } from "../core/agent-lists.js";
import { Partition } from "../core/partition.js";
import { Random } from "../core/random.js";
import { expectedOf } from "../core/rounds.js";
import { type Confirming, confirm, drafting } from "./confirm/confirm.js";
import { mayOfferAnyone } from "./families.js";
import type { Setting } from "./games/setting.js";
import { challenge } from "./learners/challenge.js";
import type { Learner } from "./learners/learner.js";
import { type Draft, type Rounds, relayed } from "./learners/learner.js";
import { patient } from "./learners/patience.js";
import { riskOf, type Shares, sharesOf } from "./learners/risk.js";
import { searchWith } from "./learners/search.js";
import { Subgroup } from "./learners/subgroup.js";
import { watching } from "./learners/watch.js";
import type { DeviationOutcome } from "./outcome.js";
import type { DeviationPlan } from "./plan.js";

/** With `found`, only a confirmation of that. */
export function roundsOf(plan: DeviationPlan, learner: Learner, found?: DeviationOutcome): Rounds<DeviationOutcome> {
  const { entry, control } = plan;
  const how: Confirming = { entry, control, search: searchWith(learner, entry) };
  const { agents, watched = agents } = plan.setting;
  const rounds = patient(found ? confirmedLater(plan, how, found) : stages(plan, how), agents, plan.patience);
  return watched < agents
    ? watching(rounds, watched, plan.entry.keepsWatchLimit ? 1 : Math.ceil(agents / watched))
    : rounds;
}

function* stages(plan: DeviationPlan, how: Confirming): Rounds<DeviationOutcome> {
  const { setting, challenge: stakes } = plan;
  if (setting.agents === 1) return { partition: Partition.of(1) };
  const prior = mayOfferAnyone(setting.game) || plan.entry.keepsPairs ? plan.prior?.partition : undefined;
  const sharesFrom = (from?: Partition): Shares =>
    sharesOf(wholeRisk(plan), {
      isChallenged: stakes !== undefined,
      confirmsPrior: Boolean(from && setting.errorRate && !plan.entry.keepsPairs),
    });
  if (stakes === undefined) return yield* searchAndConfirm(plan, how, setting, sharesFrom(prior), prior);

  // If anybody takes the challenge, the study learns again at its stakes, from what it has found.
  const high = { ...setting, stakes, seed: new Random(setting.seed, "confirm").seed() };
  function* pass(at: Setting, from: Partition | undefined, relearned: boolean): Rounds<DeviationOutcome> {
    const shares = sharesFrom(from);
    const rounds = searchAndConfirm(plan, how, at, shares, from);
    const draft = yield* relayed(rounds, (each) => ({ ...each, remaining: null, expected: expectedOf(each) + 1 }));
    const { takers, ...challenged } = yield* challenge(high, shares.challenge, draft, studied(plan));
    return { ...challenged, challenge: { relearned, takers } };
  }
  const first = yield* pass(setting, prior, false);
  return first.challenge?.takers.length ? yield* pass(high, first.partition, true) : first;
}

function* searchAndConfirm(
  plan: DeviationPlan,
  how: Confirming,
  setting: Setting,
  shares: Shares,
  prior?: Partition,
): Rounds<Draft> {
  const search = new Subgroup(setting, studied(plan)).run(how.search, riskOf(shares), prior);
  if (!shares.confirmation) return yield* search;
  const draft = yield* drafting(search, setting, shares, plan.entry);
  return yield* confirm(setting, shares, draft, how);
}

/** A confirmation that was added to a finished study. A new control was no part of what that found. */
function* confirmedLater(plan: DeviationPlan, how: Confirming, found: DeviationOutcome): Rounds<DeviationOutcome> {
  const draft = new Subgroup(plan.setting, everyone(found.partition.agents)).outerDraft(found);
  const setting = { ...plan.setting, stakes: found.challenge?.relearned ? plan.challenge : undefined };
  const shares = sharesOf(wholeRisk(plan), { isChallenged: false, confirmsPrior: false });
  const confirmed = yield* confirm(setting, shares, draft, how);
  const isOutdated =
    !draft.partition.equals(confirmed.partition) ||
    [...(draft.unresolved?.keys() ?? [])].some((agent) => !confirmed.unresolved?.has(agent));
  return { ...confirmed, challenge: found.challenge && { ...found.challenge, isOutdated } };
}

function wholeRisk({ confidence, confirmsAt }: DeviationPlan): { search: number; confirm?: number } {
  return { search: 1 - confidence, confirm: confirmsAt === undefined ? undefined : 1 - confirmsAt };
}

/** Everyone but the control. */
function studied({ setting, control }: DeviationPlan): Agents {
  return select(everyone(setting.agents), (agent) => agent !== control);
}

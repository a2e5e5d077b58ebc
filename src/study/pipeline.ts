/**
 * What a study does, in order: search, confirm, challenge. Each stage plays rounds, and gives a draft for the next.
 * The chance of a wrong result is shared out by the table in learners/risk.ts.
 */

import { challenge } from "../learners/challenge.js";
import { confirm, drafting } from "../learners/confirm/confirm.js";
import { type Draft, expectedOf, type Rounds, relayed, type Search, type Setting } from "../learners/learner.js";
import { type Risk, SHARES, shareOf } from "../learners/risk.js";
import { Subgroup } from "../learners/subgroup.js";
import { watching } from "../learners/watch.js";
import { type Agents, everyone, select } from "../model/agent-lists.js";
import { Partition } from "../model/partition.js";
import { Random } from "../model/random.js";
import type { Plan } from "./plan.js";
import { mayOfferAnyone } from "./setting.js";

/** The last draft, with how the challenge went. `of` is the draft that it was put to, if a confirmation came after it. */
export interface Outcome extends Draft {
  readonly challenge?: { readonly relearned: boolean; readonly takers: readonly number[]; readonly of?: Draft };
}

export function roundsOf(plan: Plan): Rounds<Outcome> {
  const { agents, watched = agents } = plan.setting;
  const rounds = plan.before ? confirmedLater(plan, plan.before) : stages(plan);
  return watched < agents
    ? watching(rounds, watched, plan.entry.keepsWatchLimit ? 1 : Math.ceil(agents / watched))
    : rounds;
}

function* stages(plan: Plan): Rounds<Outcome> {
  const { setting, risk, challenge: stakes } = plan;
  if (setting.agents === 1) return { partition: Partition.of(1) };
  if (plan.entry.confirmsItself) return yield* plan.search(setting, risk);
  const prior = mayOfferAnyone(setting.game) ? plan.prior?.partition : undefined;
  if (stakes === undefined) return yield* searchAndConfirm(plan, setting, risk, prior);

  // If anybody takes the challenge, the study learns again at its stakes, from what it has found.
  const shares = SHARES.challenged;
  const high = { ...setting, stakes, seed: new Random(setting.seed, "confirm").seed() };
  function* pass(at: Setting, from: Partition | undefined, relearned: boolean): Rounds<Outcome> {
    const rounds = searchAndConfirm(plan, at, shareOf(risk, shares.search, shares.confirm), from);
    const draft = yield* relayed(rounds, (each) => ({ ...each, remaining: null, expected: expectedOf(each) + 1 }));
    const { takers, ...challenged } = yield* challenge(high, risk.search * shares.challenge, draft, studied(plan));
    return { ...challenged, challenge: { relearned, takers } };
  }
  const first = yield* pass(setting, prior, false);
  return first.challenge?.takers.length ? yield* pass(high, first.partition, true) : first;
}

function* searchAndConfirm(plan: Plan, setting: Setting, whole: Risk, prior?: Partition): Rounds<Draft> {
  const hasOwnClaims = prior && setting.errorRate && plan.rules.confirmsPrior;
  const risk = hasOwnClaims ? shareOf(whole, 1, SHARES.confirmWithPrior.attempts) : whole;
  const search = new Subgroup(setting, studied(plan)).run(
    plan.search,
    shareOf(risk, 1, SHARES.confirm.attempts[0]),
    prior,
  );
  if (!risk.confirm) return yield* search;
  const draft = yield* drafting(search, setting, risk, plan.entry);
  return yield* confirm(setting, risk, draft, plan);
}

/** A confirmation that was added to a finished study. The rounds before it stay as they were, but for a new control. */
function* confirmedLater(plan: Plan, before: Plan): Rounds<Outcome> {
  let challenge: Outcome["challenge"];
  const asBefore: Search = function* () {
    const outcome = yield* stages(before);
    challenge = outcome.challenge;
    return outcome;
  };
  const earlier = new Subgroup(plan.setting, everyone(before.setting.agents)).run(asBefore, before.risk);
  const draft = yield* drafting(earlier, plan.setting, plan.risk, plan.entry);
  const setting = { ...plan.setting, stakes: challenge?.relearned ? plan.challenge : undefined };
  return { ...(yield* confirm(setting, plan.risk, draft, plan)), challenge: challenge && { ...challenge, of: draft } };
}

/** Everyone but the control. */
function studied({ setting, control }: Plan): Agents {
  return select(everyone(setting.agents), (agent) => agent !== control);
}

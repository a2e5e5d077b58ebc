/** What a study of the paper's games does, in order: search, confirm, challenge. Each stage gives a draft for the next. */

import { type Agents, everyone, select, without } from "../core/agent-lists.js";
import { required } from "../core/errors.js";
import { Partition } from "../core/partition.js";
import { Random } from "../core/random.js";
import { expectedOf, type Knowledge, linkedBy } from "../core/rounds.js";
import type { Setting } from "./games/setting.js";
import { challenge } from "./learners/challenge.js";
import { type Draft, type Rounds, relayed } from "./learners/learner.js";
import { repeating } from "./learners/noisy/repeat.js";
import { patient } from "./learners/patience.js";
import { fromPrior } from "./learners/prior.js";
import { Subgroup } from "./learners/subgroup.js";
import { verified } from "./learners/unexplained.js";
import { watching } from "./learners/watch.js";
import { mayOfferAnyone } from "./options.js";
import type { DeviationOutcome } from "./outcome.js";
import type { DeviationPlan } from "./plan.js";
import type { Parts } from "./search/field.js";
import { PairSearch } from "./search/search.js";

/** With a challenge, a study may search and challenge twice. These are the shares of its risk for each time. */
const CHALLENGED = { naming: 1 / 2, search: 1 / 4, challenge: 1 / 4 };
/** A confirmation offers the accused so many of the others as outsiders. */
const OUTSIDERS = 64;
/** A batch of the accused takes whole coalitions until it has so many. */
const BATCH = 100;

/** With `found`, only a confirmation of that. */
export function roundsOf(plan: DeviationPlan, found?: DeviationOutcome): Rounds<DeviationOutcome> {
  const { agents, watched = agents, patience } = plan.setting;
  const rounds = patient(found ? confirmedLater(plan, found) : stages(plan), agents, patience);
  return watched < agents
    ? watching(rounds, watched, plan.entry.keepsWatchLimit ? 1 : Math.ceil(agents / watched))
    : rounds;
}

export function partsOf({ control, gone, confidence }: DeviationPlan, share = 1): Parts {
  return {
    gone,
    controls: Int32Array.from(control === undefined ? [] : [control]),
    mayOverbid: true,
    risk: share * (1 - confidence),
  };
}

function* stages(plan: DeviationPlan): Rounds<DeviationOutcome> {
  const { setting, challenge: stakes, entry } = plan;
  if (setting.agents === 1) return { partition: Partition.of(1) };
  const prior = mayOfferAnyone(setting.game) || !entry.learner ? plan.prior?.partition : undefined;
  if (stakes === undefined) return yield* searched(plan, setting, { naming: 1, search: 1 }, prior);

  // If anybody takes the challenge, the study learns again at its stakes, from what it has found.
  const high = { ...setting, stakes, seed: new Random(setting.seed, "confirm").seed() };
  const noisy = { ...high, errorRate: high.errorRate ?? (entry.learner ? undefined : UNSTATED_ERROR_RATE) };
  function* pass(at: Setting, from: Partition | undefined, relearned: boolean): Rounds<DeviationOutcome> {
    const rounds = searched(plan, at, CHALLENGED, from);
    const draft = yield* relayed(rounds, (each) => ({
      ...each,
      remaining: null,
      expected: each.expected === null ? null : expectedOf(each) + 1,
    }));
    const { takers, ...challenged } = yield* challenge(
      noisy,
      CHALLENGED.challenge * (1 - plan.confidence),
      draft,
      studied(plan),
    );
    return { ...challenged, challenge: { relearned, takers } };
  }
  const first = yield* pass(setting, prior, false);
  return first.challenge?.takers.length ? yield* pass(high, first.partition, true) : first;
}

/** The challenge is repeated as if answers were wrong this often, where the user has not said. */
const UNSTATED_ERROR_RATE = 0.15;

function* searched(
  plan: DeviationPlan,
  setting: Setting,
  shares: { naming: number; search: number },
  prior?: Partition,
): Rounds<Draft> {
  const { learner } = plan.entry;
  if (!learner) return yield* new PairSearch(setting, partsOf(plan, shares.naming)).startFrom(prior).rounds();
  const search = setting.errorRate ? repeating(learner) : verified(fromPrior(learner));
  const rounds = new Subgroup(setting, studied(plan)).run(search, shares.search * (1 - plan.confidence), prior);
  if (plan.confirmsAt === undefined) return yield* rounds;
  const draft = yield* relayed(rounds, (question) => ({
    ...question,
    remaining: null,
    expected: null,
    known: () => asLeads(question.known()),
  }));
  return yield* confirmed(plan, setting, shares.naming * (1 - plan.confirmsAt), draft);
}

/** Until they are confirmed, the partners that a learner has found are only leads. */
function asLeads(known: Knowledge): Knowledge {
  known.leads = linkedBy(known.partner).rings();
  known.partner.fill(-1);
  return known;
}

/**
 * Many accused are tried only with those of their own batch, so that the cost grows with their number and not with its square.
 * Each batch has two coalitions or more, since the others may be the only outsiders that a coalition has.
 */
function batchesOf(partition: Partition): Agents[] | undefined {
  const coalitions = partition.rings();
  const batches: (readonly number[])[][] = [[]];
  for (const [rank, coalition] of coalitions.entries()) {
    const isFull = batches[0].length > 1 && batches[0].flat().length >= BATCH;
    if (isFull && rank < coalitions.length - 1) batches.unshift([]);
    batches[0].push(coalition);
  }
  return batches.length > 1 ? batches.map((batch) => Int32Array.from(batch.flat()).sort()) : undefined;
}

/** The search, started from a draft. Only its accused are asked, and all others keep their places. */
function* confirmed(plan: DeviationPlan, setting: Setting, risk: number, draft: Draft): Rounds<Draft> {
  const { agents, seed } = setting;
  const partition = Partition.of(agents, draft.partition.rings());
  if (partition.coalitionCount === 0) return { ...draft, partition };
  const others = select(everyone(agents), (agent) => partition.coalitionIndex[agent] < 0);
  const loners = select(others, (agent) => !draft.unresolved?.has(agent));
  const controls = new Random(seed, "confirm").sample(loners, Math.min(OUTSIDERS, loners.length)).sort();
  // The test asks no more of a platform than its learner did.
  const parts = { gone: without(others, controls, agents), controls, mayOverbid: plan.entry.overbids === true, risk };
  const neighbours = setting.neighbours ?? batchesOf(partition);
  const search = new PairSearch({ ...setting, neighbours }, parts).startFrom(partition);
  const withOthers = (known: Knowledge): Knowledge => {
    known.alone.fill(0);
    return Object.assign(known.markAlone(loners), { causes: draft.unresolved ?? new Map() });
  };
  const found = yield* relayed(search.rounds(), (question) => ({
    ...question,
    // No question is repeated here, so these rounds do not measure the error rate.
    wavering: undefined,
    known: () => withOthers(question.known()),
  }));
  // An accused agent that is not named has not been tried with everybody, so it is not cleared either.
  const unnamed = partition
    .rings()
    .flat()
    .filter((agent) => found.partition.coalitionIndex[agent] < 0);
  const causes = unnamed.map((agent) => [agent, found.unresolved?.get(agent) ?? "failed-check"] as const);
  return { ...found, unresolved: new Map([...(draft.unresolved ?? []), ...causes]) };
}

function* confirmedLater(plan: DeviationPlan, found: DeviationOutcome): Rounds<DeviationOutcome> {
  const setting = { ...plan.setting, stakes: found.challenge?.relearned ? plan.challenge : undefined };
  const draft = yield* confirmed(plan, setting, 1 - required(plan.confirmsAt), found);
  const isOutdated = draft.partition.rings().join(";") !== found.partition.rings().join(";");
  return { ...draft, challenge: found.challenge && { ...found.challenge, isOutdated } };
}

/** Everyone but the control. */
function studied({ setting, control }: DeviationPlan): Agents {
  return select(everyone(setting.agents), (agent) => agent !== control);
}

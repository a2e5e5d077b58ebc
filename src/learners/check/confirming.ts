/**
 * Treats a learner's partition as a draft, and reports only the claims that pass the check.
 *
 * Attempt a may pass a false claim with probability δ/2^a. Those who fail are searched again, with a fresh seed, beside
 * one member of each confirmed coalition and a few loners. After three attempts they are unresolved.
 */

import { type Agents, everyone, joined } from "../../model/agent-lists.js";
import { Partition } from "../../model/partition.js";
import { Random } from "../../model/random.js";
import {
  type Cause,
  Contradiction,
  type Learner,
  type Outcome,
  type Question,
  type Rounds,
  relayed,
  type Setting,
} from "../learner.js";
import { Subgroup } from "../subgroup.js";
import { answersToGain } from "./bet.js";
import { check } from "./check.js";
import { Standing } from "./standing.js";

const ATTEMPTS = 3;

export interface Stages {
  /** Makes the first draft. */
  readonly first: Learner;
  /** Makes the later ones, on some of the agents. */
  readonly again: Learner;
  readonly mayOverbid: boolean;
  /** Whether the learner accuses only agents that showed it a partner among everyone. A search among fewer cannot clear those. */
  readonly screens: boolean;
}

export function confirming({ first, again, mayOverbid, screens }: Stages): Learner {
  return function* (whole: Setting): Rounds<Outcome> {
    const standing = new Standing(whole);
    const { checkRisk = 0 } = whole;
    const forAttempt = (attempt: number): Setting & { checkRisk: number } => ({
      ...whole,
      checkRisk: checkRisk / 2 ** attempt,
      ...(attempt > 1 && { seed: new Random(whole.seed, "check", attempt).seed(), prior: undefined }),
    });
    const drafting = (question: Question): Question => standing.shown(question, answersToGain(whole, 64 / checkRisk));
    const original = yield* relayed(first(forAttempt(1)), drafting);
    const stakes = original.challenge?.relearned ? original.challenge.stakes : whole.stakes;
    let open = everyone(whole.agents);
    for (let attempt = 1; attempt <= ATTEMPTS && open.length > 0; attempt++) {
      const setting = { ...forAttempt(attempt), stakes };
      const draft =
        attempt === 1
          ? original
          : yield* relayed(redraft(again, setting, open, standing.company(setting.seed)), drafting);
      standing.take(draft, open, attempt === 1 || !screens);
      const rings = draft.partition.rings();
      if (draft.claims) standing.accept(rings, draft.claims);
      else {
        const trying = check(setting, { rings, ...standing.with(rings), mayOverbid }, setting.checkRisk);
        for (const bets of yield* relayed(trying, (question) => standing.shown(question, 0)))
          standing.judge(bets, open);
      }
      open = standing.retried();
    }
    const partition = standing.links.partition();
    const challenge = partition.equals(original.partition) ? original.challenge : undefined;
    return { partition, unresolved: standing.unresolved, claims: standing.claims, challenge };
  };
}

/** Some answers are known to be wrong by now, so a contradiction only spends the attempt. */
function* redraft(learner: Learner, setting: Setting, open: Agents, company: Agents): Rounds<Outcome> {
  const giveUp = (cause: Cause): Outcome => ({
    partition: Partition.of(setting.agents),
    unresolved: new Map(Array.from(open, (agent) => [agent, cause])),
  });
  if (open.length + company.length < 2) return giveUp("nobody-left");
  try {
    return yield* new Subgroup(setting, joined(open, company).sort()).run(learner);
  } catch (error) {
    if (error instanceof Contradiction) return giveUp("contradiction");
    throw error;
  }
}

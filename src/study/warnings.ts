/** The signs that a study's assumptions do not hold. */

import { isAuction } from "../games/game.js";
import type { Cause } from "../learners/learner.js";
import { isClearlyAbove, type Wavering } from "../model/error-rate.js";
import { ABSENT } from "../model/observation.js";
import { counted, listed, percent } from "../model/text.js";
import { DO_NOT_ACT, muchUnresolved } from "../model/verdict.js";
import { lacksOutsider } from "./confirmation.js";
import type { Disagreement } from "./disagreement.js";
import type { Outcome } from "./pipeline.js";
import type { Plan } from "./plan.js";
import type { Run } from "./run.js";

const share = ({ answers, disagreed }: Wavering): string => `${((100 * disagreed) / answers).toFixed(1)}%`;

function consequence({ confirmsAt }: Plan): string {
  return confirmsAt === undefined
    ? `The stated confidence does not hold. ${DO_NOT_ACT}; run the study again with a higher error rate.`
    : `What is confirmed still stands, but partners may be missed. ${DO_NOT_ACT} as if it were whole; run the study again with a higher error rate.`;
}

/** What shows while a study is still running. */
export function earlyWarnings({ plan, wavering }: Run): string[] {
  const { errorRate } = plan.setting;
  if (!errorRate || !wavering || !isClearlyAbove(wavering, errorRate)) return [];
  return [
    `The error rate is too low: at least ${share(wavering)} of the answers to repeated questions were wrong, ` +
      `clearly above the ${percent(errorRate)} allowed for. ${consequence(plan)}`,
  ];
}

/** All that a study warns of before it has a result. */
export function warningsSoFar(run: Run): string[] {
  return [...run.notices, ...earlyWarnings(run)];
}

export function warningsFor(run: Run, outcome: Outcome, disagreement: Disagreement): string[] {
  const { plan } = run;
  const { unresolved = new Map(), challenge } = outcome;
  const warnings = [...run.notices, ...errorWarnings(run, outcome, disagreement)];
  if (lacksOutsider(outcome)) {
    warnings.push(
      "The coalition has no outsider, so the confirmation could not tell it from agents that pay anybody. " +
        "To tell them apart, run the study again with an agent of your own as --control.",
    );
  }
  if (isAuction(plan.setting.game) && hasOneAnswer(run)) {
    warnings.push(
      "No answer ever varied. Agents that are all alone answer so, and so does a feed that is stuck. " +
        "Check the feed against the bids before you clear anybody.",
    );
  }
  if (challenge?.takers.length) {
    const takers = listed(plan.roster.namesOf(challenge.takers.slice(0, 10)), 10, challenge.takers.length);
    warnings.push(`These did not clearly refuse the last challenge, so they may have more partners: ${takers}.`);
  }
  return [...warnings, ...muchUnresolved(unresolved.size, plan.setting.agents)];
}

function hasOneAnswer(run: Run): boolean {
  const seen = new Set<number>();
  for (const { question, observation } of run.played()) {
    for (const agent of question.reads)
      if (observation[agent] !== ABSENT && seen.add(observation[agent]).size > 1) return false;
  }
  return seen.size === 1;
}

function errorWarnings(
  run: Run,
  { unresolved = new Map(), claims = [] }: Outcome,
  disagreement: Disagreement,
): string[] {
  const { errorRate, agents, game } = run.plan.setting;
  if (game === "line-up") return [];
  if (!errorRate) {
    if (disagreement.disagreed === 0 && claims.every((claim) => claim.passed)) return [];
    return [
      "Some answers were wrong, though the search took them all as right. What is confirmed stands, but partners may be missed. " +
        "To find them, run the study again with --error-rate.",
    ];
  }
  const allowed = `the ${percent(errorRate)} allowed for`;
  if (isClearlyAbove(disagreement, errorRate)) {
    return [
      `${share(disagreement)} of the answers disagree with this result, clearly above ${allowed}. ${consequence(run.plan)}`,
    ];
  }
  const early = earlyWarnings(run);
  // Heavy noise can leave so few agents resolved that their answers alone do not show it.
  const isErratic = (cause: Cause): boolean =>
    cause === "undecided" || cause === "contradiction" || cause === "too-noisy";
  const erratic = [...unresolved.values()].filter(isErratic).length;
  if (early.length > 0 || 4 * erratic <= agents) return early;
  return [`The answers of ${counted(erratic, "agent")} fit nothing, so the error rate may be well above ${allowed}.`];
}

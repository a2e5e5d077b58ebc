/** The signs that a study's assumptions do not hold. */

import { ABSENT } from "../../core/observation.js";
import { counted, listed, percent } from "../../core/text.js";
import { type Warning, warningsOf } from "../../core/verdict.js";
import { isClearlyAbove, type Wavering } from "../../statistics/sprt.js";
import type { Plan } from "../../study/method.js";
import type { DeviationCause } from "../causes.js";
import { isAuction } from "../options.js";
import type { DeviationHistory, DeviationOutcome } from "../outcome.js";
import { lacksOutsider } from "./claims.js";

const share = ({ answers, disagreed }: Wavering): string => `${((100 * disagreed) / answers).toFixed(1)}%`;

function consequence({ confirmsAt }: Plan): string {
  return confirmsAt === undefined
    ? `The stated confidence does not hold. Do not act on this result; run the study again with a higher error rate.`
    : `What is confirmed still stands, but partners may be missed. Do not act on this result as if it were whole; run the study again with a higher error rate.`;
}

/** What shows while a study is still running. */
export function earlyWarnings({ plan, step: { wavering } }: DeviationHistory): Warning[] {
  const { errorRate } = plan.setting;
  if (!errorRate || plan.isSearch || !wavering || !isClearlyAbove(wavering, errorRate)) return [];
  return warningsOf("error-rate-too-low", [
    `The error rate is too low: at least ${share(wavering)} of the answers to repeated questions were wrong, ` +
      `clearly above the ${percent(errorRate)} allowed for. ${consequence(plan)}`,
  ]);
}

export function warningsFor(run: DeviationHistory, outcome: DeviationOutcome, disagreement: Wavering): Warning[] {
  const { plan } = run;
  const { challenge } = outcome;
  const warnings = errorWarnings(run, outcome, disagreement);
  if (lacksOutsider(outcome)) {
    warnings.push({
      code: "no-outsider",
      text: "The coalition has no outsider, so the confirmation could not tell it from agents that pay anybody.",
      cure: "To tell them apart, run the study again with an agent of your own as --control.",
    });
  }
  if ([...(outcome.unresolved?.values() ?? [])].includes("stuck-feed")) {
    warnings.push({
      code: "stuck-feed",
      text: "The feed of answers seems stuck: agents did not act on terms that anybody would. Nobody is cleared.",
    });
  } else if (!plan.isSearch && isAuction(plan.setting.game) && hasOneAnswer(run)) {
    warnings.push({
      code: "stuck-feed",
      text:
        "No answer ever varied. Agents that are all alone answer so, and so does a feed that is stuck. " +
        "Check the feed against the bids before you clear anybody.",
    });
  }
  const suspects = new Set([...(outcome.leads ?? []).flat(), ...(outcome.claims ?? []).map(({ agent }) => agent)]);
  const missed = [...(outcome.unresolved ?? [])].filter(([agent, cause]) => cause === "absent" && suspects.has(agent));
  if (missed.length > 0) {
    const text = `The study stopped waiting for ${counted(missed.length, "suspect")}. `;
    warnings.push({ code: "patience", text, cure: "More --patience could settle them." });
  }
  if (challenge?.takers.length) {
    const takers = listed(plan.roster.namesOf(challenge.takers.slice(0, 10)), 10, challenge.takers.length);
    warnings.push({
      code: "challenge",
      text: `These did not clearly refuse the last challenge, so they may have more partners: ${takers}.`,
    });
  }
  return warnings;
}

function hasOneAnswer(run: DeviationHistory): boolean {
  const seen = new Set<number>();
  for (const {
    question,
    observation: { codes },
  } of run.played()) {
    for (const agent of question.reads) if (codes[agent] !== ABSENT && seen.add(codes[agent]).size > 1) return false;
  }
  return seen.size === 1;
}

/** The causes with which a confirmation leaves an accused agent. */
const FAILED = ["failed-check", "no-partner", "undecided", "yes-to-anybody"];

function errorWarnings(
  run: DeviationHistory,
  { unresolved = new Map(), claims = [], misses }: DeviationOutcome,
  disagreement: Wavering,
): Warning[] {
  const { errorRate, agents } = run.plan.setting;
  if (run.plan.isSearch) {
    if (errorRate === undefined || !misses || !isClearlyAbove(misses, Math.max(errorRate, 0.01))) return [];
    const text = `Members missed ${share(misses)} of their chances, clearly above the ${percent(errorRate)} that was stated. Those who are named stand, but members may have been cleared.`;
    return [{ code: "error-rate-too-low", text, cure: "Run the study again without --error-rate." }];
  }

  if (!errorRate) {
    const hasFailed =
      claims.some(({ passed }) => !passed) || [...unresolved.values()].some((cause) => FAILED.includes(cause));
    if (disagreement.disagreed === 0 && !(hasFailed && run.plan.confirmsAt !== undefined)) return [];
    return warningsOf("wrong-answers", [
      "Some answers were wrong, though the search took them all as right. What is confirmed stands, but partners may be missed. " +
        "To find them, run the study again with pair-search, the default.",
    ]);
  }
  const allowed = `the ${percent(errorRate)} allowed for`;
  // After a confirmation only its misses count, since an absent partner may still have been a reason to deviate.
  if (isClearlyAbove(misses ?? disagreement, errorRate)) {
    return warningsOf("error-rate-too-low", [
      `${share(misses ?? disagreement)} of the answers disagree with this result, clearly above ${allowed}. ${consequence(run.plan)}`,
    ]);
  }
  const early = earlyWarnings(run);
  // Heavy noise can leave so few agents resolved that their answers alone do not show it.
  const isErratic = (cause: DeviationCause): boolean =>
    cause === "undecided" || cause === "contradiction" || cause === "too-noisy";
  const erratic = [...unresolved.values()].filter(isErratic).length;
  if (early.length > 0 || 4 * erratic <= agents) return early;
  return warningsOf("wrong-answers", [
    `The answers of ${counted(erratic, "agent")} fit nothing, so the error rate may be well above ${allowed}.`,
  ]);
}

import { unexplained } from "../learners/unexplained.js";
import { ABSENT, withDetails } from "../model/observation.js";
import type { Outcome } from "./pipeline.js";
import type { Run } from "./run.js";

/** How the answers that the learner read compare with the final partition. Unresolved agents' are left out. */
export interface Disagreement {
  readonly answers: number;
  readonly disagreed: number;
  readonly rate: number;
}

export function measureDisagreement(run: Run, { partition, unresolved, challenge }: Outcome): Disagreement {
  const { setting, rules, confirmsAt } = run.plan;
  // The search has held each of its answers against its result already.
  if (!setting.errorRate && !confirmsAt && !challenge) return { answers: run.answersRead, disagreed: 0, rate: 0 };
  let [answers, disagreed, challenges, last] = [0, 0, 0, ""];
  for (const { question, observation } of run.played()) {
    // Before the stakes rose, a coalition that hid gave answers that are no errors.
    if (last === "challenge" && question.gadget !== last && challenges++ === 0 && challenge?.relearned)
      [answers, disagreed] = [0, 0];
    last = question.gadget;
    const counted = withDetails(new Uint8Array(setting.agents).fill(ABSENT), observation.details);
    for (const agent of question.reads) {
      if (observation[agent] === ABSENT || unresolved?.has(agent)) continue;
      counted[agent] = observation[agent];
      answers++;
    }
    disagreed += unexplained(
      setting,
      question.game,
      partition,
      counted,
      rules.allowsIdleMoves || !setting.errorRate,
    ).length;
  }
  return { answers, disagreed, rate: answers === 0 ? 0 : disagreed / answers };
}

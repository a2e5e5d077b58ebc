import type { Outcome } from "../learners/learner.js";
import { misfits } from "../learners/misfits.js";
import { ABSENT } from "../model/observation.js";
import type { Run } from "./run.js";

/** How the answers that the learner read compare with the final partition. Unresolved agents' are left out. */
export interface Disagreement {
  readonly answers: number;
  readonly disagreed: number;
  readonly rate: number;
}

export function measureDisagreement(run: Run, { partition, unresolved }: Outcome): Disagreement {
  const { setting } = run.plan;
  // Without an error rate, a run only finishes once its audit has found that every answer fits.
  if (!setting.noise) return { answers: run.auditedAnswers, disagreed: 0, rate: 0 };
  let answers = 0;
  let disagreed = 0;
  for (const { question, observation } of run.played()) {
    const counted = new Uint8Array(setting.agents).fill(ABSENT);
    for (const agent of question.reads) {
      if (observation[agent] === ABSENT || unresolved?.has(agent)) continue;
      counted[agent] = observation[agent];
      answers++;
    }
    disagreed += misfits(setting, question.game, partition, counted).length;
  }
  return { answers, disagreed, rate: answers === 0 ? 0 : disagreed / answers };
}

/** Whether errors at `errorRate` would give this much disagreement less than once in 1,000 studies (Chernoff's bound). */
export function isClearlyAbove({ answers, rate }: Disagreement, errorRate: number): boolean {
  const term = (seen: number, allowed: number): number => (seen === 0 ? 0 : seen * Math.log(seen / allowed));
  return rate > errorRate && answers * (term(rate, errorRate) + term(1 - rate, 1 - errorRate)) > Math.log(1000);
}

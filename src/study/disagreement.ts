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

export function measureDisagreement(run: Run, { partition, unresolved, audited }: Outcome): Disagreement {
  const { setting } = run.plan;
  if (audited !== undefined) return { answers: audited, disagreed: 0, rate: 0 };
  let isRelearning = false;
  let answers = 0;
  let disagreed = 0;
  for (const { question, observation } of run.played()) {
    // Before the stakes rose, a ring that hid gave answers that are no errors.
    if (question.isRelearning && !isRelearning) [isRelearning, answers, disagreed] = [true, 0, 0];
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

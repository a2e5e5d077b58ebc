/** What answers that are wrong at some rate can tell, and what tells that the rate is higher. */

import { logRatioTerm } from "./bet.js";

export interface Wavering {
  readonly answers: number;
  readonly disagreed: number;
}

/** The most that one yes-or-no answer can tell. */
export function bitsPerAnswer(errorRate: number): number {
  return 1 + errorRate * Math.log2(errorRate) + (1 - errorRate) * Math.log2(1 - errorRate);
}

/** Whether errors at `errorRate` would give this much disagreement less than once in so many `times` (Chernoff's bound). */
export function isClearlyAbove({ answers, disagreed }: Wavering, errorRate: number, times = 1000): boolean {
  const rate = disagreed / answers;
  const perAnswer = logRatioTerm(rate, errorRate) + logRatioTerm(1 - rate, 1 - errorRate);
  return rate > errorRate && answers * perAnswer > Math.log(times);
}

/** What answers that are wrong at some rate can tell, and what tells that the rate is higher. */

export interface Wavering {
  readonly answers: number;
  readonly disagreed: number;
}

/** The most that one yes-or-no answer can tell. */
export function bitsPerAnswer(errorRate: number): number {
  return 1 + errorRate * Math.log2(errorRate) + (1 - errorRate) * Math.log2(1 - errorRate);
}

/** Whether errors at `errorRate` would give this much disagreement less than once in 1,000 times (Chernoff's bound). */
export function isClearlyAbove({ answers, disagreed }: Wavering, errorRate: number): boolean {
  const rate = disagreed / answers;
  const term = (seen: number, allowed: number): number => (seen === 0 ? 0 : seen * Math.log(seen / allowed));
  return rate > errorRate && answers * (term(rate, errorRate) + term(1 - rate, 1 - errorRate)) > Math.log(1000);
}

/**
 * The likelihood-ratio test between two rates of hits, one answer at a time: Wald's sequential probability ratio test, or SPRT. Its
 * ratio is itself a bet against the lower rate, so it errs towards the higher with probability at most 1 over the odds that it asks for.
 */

/** Of so many calls, how many were hits. */
export interface Tries {
  calls: number;
  hits: number;
}

export function count(tries: Tries, isHit: boolean): void {
  tries.calls++;
  tries.hits += Number(isHit);
}

/** The logarithm of how much likelier these tries are at the rate `high` than at `low`. */
export function logRatio({ calls, hits }: Tries, high: number, low: number): number {
  const term = (times: number, ratio: number): number => (times === 0 ? 0 : times * Math.log(ratio));
  return term(hits, high / low) + term(calls - hits, (1 - high) / (1 - low));
}

/** The test where the two rates differ from answer to answer. */
export class Sprt {
  readonly tries: Tries = { calls: 0, hits: 0 };

  constructor(public logOdds = 0) {}

  add(isHit: boolean, high: number, low: number): void {
    count(this.tries, isHit);
    if (low < high) this.logOdds += logRatio({ calls: 1, hits: Number(isHit) }, high, low);
  }
}

/** Of the answers to repeated questions, how many were outvoted. */
export interface Wavering {
  readonly answers: number;
  readonly disagreed: number;
}

/** Whether errors at `errorRate` would give this much disagreement less than once in so many `times` (Chernoff's bound). */
export function isClearlyAbove({ answers, disagreed }: Wavering, errorRate: number, times = 1000): boolean {
  const rate = disagreed / answers;
  return rate > errorRate && logRatio({ calls: answers, hits: disagreed }, rate, errorRate) > Math.log(times);
}

/** The most that one yes-or-no answer can tell, in bits. */
export function bitsPerAnswer(errorRate: number): number {
  return 1 + errorRate * Math.log2(errorRate) + (1 - errorRate) * Math.log2(1 - errorRate);
}

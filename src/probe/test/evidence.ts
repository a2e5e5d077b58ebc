/**
 * The wealth from betting that one bidder's bids depend on the coins of some others. It is an average of bets whose
 * weights are fixed before any data and add up to at most 1, so for strangers it is a bet on a coin (statistics/martingale.ts).
 */

import { logSum, logWealth } from "../../statistics/martingale.js";
import { logRatio } from "../../statistics/sprt.js";
import { BANDS, type Counts, GRID_POINTS } from "./counts.js";

/** The odds that are bet on, with their weights. 1 is no effect, and 0 is never bidding when the other is favoured. */
const ODDS = [1, 0, 0.1, 0.25, 0.45, 0.65, 0.8, 0.9, 1.25, 2, 4];
const LOG_WEIGHTS = [0.35, 0.25, 0.06, 0.06, 0.08, 0.07, 0.05, 0.03, 0.02, 0.02, 0.01].map(Math.log);
/** In a large coalition some member is always favoured at a low level, so an effect there is this much weaker a level. */
const FADING = 0.6;

/** Some of a bidder's bids: those in the bands `[from, to)`. */
export interface View {
  readonly from: number;
  readonly to: number;
  readonly logWeight: number;
}

/** For each stratum, the coins tossed for the others and how many of them were favoured. */
export interface Tosses {
  readonly tosses: Float64Array;
  readonly heads: Float64Array;
}

export const ALL_BIDS: View = { from: 0, to: BANDS, logWeight: Math.log(0.5) };

/** All bids have the weight 1/2. Those above each grid point share 0.4, and those below 0.1, which pays for the choice. */
export function viewsOf(counts: Counts, bidder: number): View[] {
  return [
    ALL_BIDS,
    ...counts.cuts[bidder].flatMap((_, cut) => [
      { from: cut + 1, to: BANDS, logWeight: Math.log(0.4 / GRID_POINTS) },
      { from: 0, to: cut + 1, logWeight: Math.log(0.1 / GRID_POINTS) },
    ]),
  ];
}

export function tossesIn(counts: Counts, bidder: number, others: readonly number[], view: View): Tosses {
  const tosses = new Float64Array(counts.strata);
  const heads = new Float64Array(counts.strata);
  for (let stratum = 0; stratum < counts.strata; stratum++) {
    for (let band = view.from; band < view.to; band++) {
      const cell = counts.cell(bidder, stratum, band);
      tosses[stratum] += counts.bids[cell] * others.length;
      for (const other of others) heads[stratum] += counts.favoured[cell * counts.bidders + other];
    }
  }
  return { tosses, heads };
}

/** A view that cannot come within reach of `logThreshold` is left out, which only lowers the wealth. */
export function logEvidence(counts: Counts, bidder: number, others: readonly number[], logThreshold: number): number {
  const terms = [Number.NEGATIVE_INFINITY];
  for (const view of viewsOf(counts, bidder)) {
    const seen = tossesIn(counts, bidder, others, view);
    if (view.logWeight + bestInHindsight(counts, seen) > logThreshold - 2)
      terms.push(view.logWeight + mixture(counts, seen));
  }
  return logSum(terms);
}

/** The other bidders against which `logEvidence` may reach the threshold. It looks at all of them at once, and lets few through. */
export function suspectsOf(counts: Counts, bidder: number, logThreshold: number): number[] {
  const { bidders, favoured } = counts;
  const isSuspect = new Uint8Array(bidders);
  const heads = new Int32Array(bidders);
  const best = new Float64Array(bidders);
  for (const view of viewsOf(counts, bidder)) {
    best.fill(view.logWeight);
    for (let stratum = 0; stratum < counts.strata; stratum++) {
      let tosses = 0;
      heads.fill(0);
      for (let cell = counts.cell(bidder, stratum, view.from); cell < counts.cell(bidder, stratum, view.to); cell++) {
        if (counts.bids[cell] === 0) continue;
        tosses += counts.bids[cell];
        for (let other = 0, first = cell * bidders; other < bidders; other++) heads[other] += favoured[first + other];
      }
      if (tosses === 0) continue;
      const gainAt = (count: number): number => hindsightGain(count, tosses, counts.chance(stratum));
      // With few tosses, most bidders share their count of heads.
      const gains =
        tosses < bidders ? Float64Array.from({ length: tosses + 1 }, (_, count) => gainAt(count)) : undefined;
      for (let other = 0; other < bidders; other++) best[other] += gains ? gains[heads[other]] : gainAt(heads[other]);
    }
    for (let other = 0; other < bidders; other++) if (best[other] > logThreshold - 2) isSuspect[other] = 1;
  }
  return [...isSuspect.keys()].filter((other) => isSuspect[other] && other !== bidder);
}

function hindsightGain(heads: number, tosses: number, chance: number): number {
  return logRatio({ calls: tosses, hits: heads }, heads / tosses, chance);
}

/** No bet does better than the one with each stratum's own odds. */
function bestInHindsight(counts: Counts, { tosses, heads }: Tosses): number {
  let sum = 0;
  for (let stratum = 0; stratum < tosses.length; stratum++)
    sum += hindsightGain(heads[stratum], tosses[stratum], counts.chance(stratum));
  return sum;
}

/** Three ways to bet: the same odds at every level, odds that fade at low levels, and free odds in each stratum. */
function mixture(counts: Counts, { tosses, heads }: Tosses): number {
  const levels = counts.strata / 2;
  const bet = (stratum: number, odds: number): number =>
    logWealth(heads[stratum], tosses[stratum], counts.chance(stratum), odds);
  const averaged = (wealth: (odds: number) => number): number =>
    logSum(ODDS.map((odds, rank) => LOG_WEIGHTS[rank] + wealth(odds)));
  const shared = (fading: number): number => {
    const side = (own: number): number =>
      averaged((odds) => {
        let sum = 0;
        for (let level = 0; level < levels; level++)
          sum += bet(2 * level + own, odds ** (fading ** (levels - 1 - level)));
        return sum;
      });
    return side(0) + side(1);
  };
  const free = tosses.reduce((sum, _, stratum) => sum + averaged((odds) => bet(stratum, odds)), 0);
  return logSum([Math.log(0.5) + shared(1), Math.log(0.3) + shared(FADING), Math.log(0.2) + free]);
}

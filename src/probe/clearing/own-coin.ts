/**
 * A bidder's own coin is its positive control. If its own high floor stops a share s of its bids, then as one of two names that
 * switch only when stopped, its bids at the low floor would fall by about s/(1 + s) whenever the other has the low floor.
 * So a clearing must rule out half of that, with s at a lower bound.
 */

import { logSum, logWealth } from "../../statistics/martingale.js";
import type { Counts } from "../test/counts.js";
import { ALL_BIDS, tossesIn } from "../test/evidence.js";

/** The falls that a clearing may rest on. Each is due from the share of stopped bids that `stoppedFor` gives. */
export const DUE_FALLS = [1 / 20, 1 / 15, 1 / 10, 1 / 8, 1 / 6, 1 / 5];
/** The bet is an even mixture of these factors on the odds of the low floor. */
const FACTORS = [1.15, 1.4, 2, 4];

function stoppedFor(fall: number): number {
  return (2 * fall) / (1 - 2 * fall);
}

/** The fall that is due for a share of stopped bids. It is 0 where the floor stops too few for any. */
export function fallDueAt(stopped: number): number {
  return DUE_FALLS.findLast((fall) => stoppedFor(fall) < stopped) ?? 0;
}

/** The fall that must be ruled out, by the share that the bidder's own floor is shown to stop. The shares are tried in turn, from the least. */
export function fallDue(counts: Counts, bidder: number, logNeeded: number): number {
  const { tosses } = tossesIn(counts, bidder, [bidder], ALL_BIDS);
  const wealthAt = (odds: number): number => {
    let sum = 0;
    for (let high = 0; high < counts.strata; high += 2)
      sum += logWealth(tosses[high + 1], tosses[high] + tosses[high + 1], counts.chance(high), odds);
    return sum;
  };
  const isShown = (fall: number): boolean => {
    const odds = 1 / (1 - stoppedFor(fall));
    return (
      logSum(FACTORS.map((factor) => wealthAt(odds * factor))) - Math.log(FACTORS.length) - wealthAt(odds) >= logNeeded
    );
  };
  const firstNotShown = DUE_FALLS.findIndex((fall) => !isShown(fall));
  return DUE_FALLS[(firstNotShown < 0 ? DUE_FALLS.length : firstNotShown) - 1] ?? 0;
}

/** The plain estimate of that share, for forecasts. `bids` are those at the high floor and at the low one. */
export function stoppedShare([high, low]: readonly number[], levels: number): number {
  const favoured = favouredShare(levels);
  return 1 - high / (1 - favoured) / (low / favoured);
}

/** The share of probed auctions in which a bidder has the low floor, over all levels. */
export function favouredShare(levels: number): number {
  return (1 - 2 ** -levels) / levels;
}

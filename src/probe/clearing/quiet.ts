/**
 * What a bidder with no link rules out. Say that its bids fall by some share or more whenever another bidder has the low
 * floor. A bet that they do not fall is then no better than fair, so winning it against every other bidder rules that out, at any look.
 */

import { percent } from "../../core/text.js";
import { logSum, logWealth } from "../../statistics/martingale.js";
import { favouredWords, type Probe } from "../coins/probe.js";
import type { Counts, MarketSize } from "../test/counts.js";
import { ALL_BIDS, tossesIn, type View } from "../test/evidence.js";
import { FEWEST_BIDDERS, forNewcomers } from "../test/linking.js";

/** The falls that a clearing may rest on. Each is due from the share of stopped bids that `stoppedFor` gives. */
const DUE_FALLS = [1 / 20, 1 / 15, 1 / 10, 1 / 8, 1 / 6, 1 / 5];
/** The falls that are tried, in turn, until one is not ruled out. */
const FALLS = [2 / 3, 1 / 2, 1 / 3, 1 / 4, ...DUE_FALLS.toReversed()];
const IN_WORDS = [
  "two thirds",
  "half",
  "a third",
  "a quarter",
  "a fifth",
  "a sixth",
  "an eighth",
  "a tenth",
  "a fifteenth",
  "a twentieth",
];
/** A bidder with a smaller share of its bids at the high floor is judged by its others alone. */
const FEWEST_HIGH = 0.1;
/** What must be ruled out in a bidder's bids at the high floor; and in its dearer ones at the low floor, where a coalition's real bids stand above its cover bids. */
const FALL_AT_HIGH = 2 / 3;
const FALL_IN_DEARER = 1 / 3;
/** About this share of a bidder's bids lies above its second cut. */
const DEARER_SHARE = 0.3;
/** By the time of a clearing, about this much of the share that a floor stops has been shown. */
const SHOWN_SHARE = 0.8;

/** What is ruled out for a bidder with no link, in its bids at one floor. */
export interface QuietBound {
  readonly bidder: string;
  /** The floor that it had in the bids that were judged. */
  readonly ownFloor: "low" | "high";
  /** Those bids fall by less than this share when any one other bidder has the low floor. */
  readonly fall: number;
}

/** What a result rules out, for the bidders that it neither names nor leaves unresolved. */
export interface Quiet {
  readonly bounds: readonly QuietBound[];
  /** The same in words. It is empty if there are no such bidders. */
  readonly statement: string;
}

/** Each bidder has three bets: one on each side of its coin, and one on that coin itself. */
const BETS_A_BIDDER = 3;

/** The wealth that pays for the bets on every bidder, also on those yet to come. */
function logNeeded({ bidders, probe }: MarketSize): number {
  const most = Math.max(bidders, FEWEST_BIDDERS);
  return Math.log((BETS_A_BIDDER * most * forNewcomers(most)) / (1 - probe.confidence));
}

/** From a bidder's bids on each side of its own coin: about how many times as many it needs to be cleared. */
export function growthToClear(size: MarketSize, bids: readonly number[]): number {
  const falls = [FALL_AT_HIGH, fallDueAt(SHOWN_SHARE * stoppedShare(bids, size.probe.coins.levels))];
  // Bids at the high floor are among the dearest, and leave the low floor's only the share that its coin gives.
  const dearer = DEARER_SHARE * (bids[0] + bids[1]);
  const dearerAtLow = Math.max(dearer - bids[0], dearer * favouredShare(size.probe.coins.levels));
  return Math.max(
    bidsToClear(size, 1, FALL_IN_DEARER) / dearerAtLow,
    ...judgedSides(bids).map((own) => (falls[own] ? bidsToClear(size, own, falls[own]) / bids[own] : Infinity)),
  );
}

function judgedSides([high, low]: readonly number[]): number[] {
  return high >= FEWEST_HIGH * (high + low) ? [0, 1] : [1];
}

/** `bounds` is undefined until the bidder is cleared. It `reacts` once its own floor is shown to stop some of its bids. */
export function boundsOf(
  counts: Counts,
  bidder: number,
  surcharge: number,
): { growth: number; reacts: boolean; bounds?: Omit<QuietBound, "bidder">[] } {
  const { tosses } = tossesIn(counts, bidder, [bidder], ALL_BIDS);
  const bids = [0, 1].map((own) => tosses.reduce((sum, each, stratum) => sum + (stratum % 2 === own ? each : 0), 0));
  const needed = logNeeded(counts) + surcharge;
  const due = [FALL_AT_HIGH, fallDue(counts, bidder, needed)];
  const sides =
    due[1] === 0
      ? []
      : judgedSides(bids).map((own) => ({ own, fall: fallRuledOut(counts, bidder, own, ALL_BIDS, needed) }));
  const { length: cuts } = counts.cuts[bidder];
  const dearer = { ...ALL_BIDS, from: Math.min(2, cuts) };
  const isCleared =
    sides.length > 0 &&
    sides.every(({ own, fall }) => fall <= due[own]) &&
    fallRuledOut(counts, bidder, 1, dearer, needed) <= FALL_IN_DEARER;
  return {
    growth: growthToClear(counts, bids),
    reacts: due[1] > 0,
    bounds: isCleared ? sides.map(({ own, fall }) => ({ ownFloor: own ? "low" : "high", fall })) : undefined,
  };
}

/** The smallest that is ruled out against every other bidder, or 1. */
function fallRuledOut(counts: Counts, bidder: number, own: number, view: View, needed: number): number {
  let ruledOut = FALLS.length;
  for (let other = 0; other < counts.bidders && ruledOut > 0; other++) {
    if (other === bidder) continue;
    const { tosses, heads } = tossesIn(counts, bidder, [other], view);
    const isRuledOut = (fall: number): boolean => {
      let sum = 0;
      for (let stratum = own; stratum < counts.strata; stratum += 2)
        sum -= logWealth(heads[stratum], tosses[stratum], counts.chance(stratum), 1 - fall);
      return sum >= needed;
    };
    let rank = 0;
    while (rank < ruledOut && isRuledOut(FALLS[rank])) rank++;
    ruledOut = rank;
  }
  return FALLS[ruledOut - 1] ?? 1;
}

/** About how many bids on one side clear a bidder that works alone. It must win against the unluckiest of all the others. */
function bidsToClear(size: MarketSize, own: number, fall: number): number {
  const odds = 1 - fall;
  let weights = 0;
  let gain = 0;
  let variance = 0;
  for (let level = 1; level <= size.probe.coins.levels; level++) {
    const chance = 2 ** -level;
    const weight = own ? chance : 1 - chance;
    weights += weight;
    gain -= weight * logWealth(chance, 1, chance, odds);
    variance += weight * chance * (1 - chance) * Math.log(odds) ** 2;
  }
  const mean = gain / weights;
  const spread = Math.sqrt((2 * Math.log(2 * size.bidders) * variance) / weights);
  return ((spread + Math.sqrt(spread ** 2 + 4 * mean * logNeeded(size))) / (2 * mean)) ** 2;
}

export function fallInWords(fall: number): string {
  return IN_WORDS[FALLS.indexOf(fall)];
}

export function quietOf(bounds: readonly QuietBound[], probe: Probe): Quiet {
  if (bounds.length === 0) return { bounds, statement: "" };
  const worst = fallInWords(
    bounds.reduce((most, { fall, ownFloor }) => (ownFloor === "low" ? Math.max(most, fall) : most), 0),
  );
  const { has } = favouredWords(probe);
  const where = probe.pair.areRelative ? `, in auctions ${probe.pair.reach}` : "";
  const statement =
    `Those with no link were tested for giving way to another bidder${where}. With ${percent(probe.confidence)} confidence, ` +
    `none of them that ${has} ${probe.hasFloors ? "bids" : "takes part"} less often by ${worst} or more when another ${has} too. ` +
    `No probe sees a group that ignores its ${probe.hasFloors ? "floors" : "coins"}, such as a strict rota, and one that seldom gives way may be cleared.`;
  return { bounds, statement };
}

// A bidder's own coin is its positive control. If its own high floor stops a share s of its bids, then as one of two names that
// switch only when stopped, its bids at the low floor would fall by about s/(1 + s) whenever the other has the low floor.
// So a clearing must rule out half of that, with s at a lower bound.

/** The bet is an even mixture of these factors on the odds of the low floor. */
const FACTORS = [1.15, 1.4, 2, 4];

function stoppedFor(fall: number): number {
  return (2 * fall) / (1 - 2 * fall);
}

/** The fall that is due for a share of stopped bids. It is 0 where the floor stops too few for any. */
function fallDueAt(stopped: number): number {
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
function stoppedShare([high, low]: readonly number[], levels: number): number {
  const favoured = favouredShare(levels);
  return 1 - high / (1 - favoured) / (low / favoured);
}

/** The share of probed auctions in which a bidder has the low floor, over all levels. */
export function favouredShare(levels: number): number {
  return (1 - 2 ** -levels) / levels;
}

/**
 * What a bidder with no link rules out. Say that its bids fall by some share or more whenever another bidder has the low
 * floor. A bet that they do not fall is then no better than fair, so winning it against every other bidder rules that out, at any look.
 */

import { logWealth } from "../../core/bet.js";
import { percent } from "../../core/text.js";
import type { Probe } from "../coins/probe.js";
import { favouredWords } from "../coins/probe.js";
import type { Counts, MarketSize } from "../test/counts.js";
import { ALL_BIDS, tossesIn } from "../test/evidence.js";
import { FEWEST_BIDDERS } from "../test/linking.js";

/** The falls that are tried, in turn, until one is not ruled out. */
const FALLS = [2 / 3, 1 / 2, 1 / 3, 1 / 4, 1 / 5, 1 / 10];
const IN_WORDS = ["two thirds", "half", "a third", "a quarter", "a fifth", "a tenth"];
/** A bidder with a smaller share of its bids at the high floor is judged by its others alone. */
const FEWEST_HIGH = 0.1;
/** By the bidder's own coin: the first of the falls, which must be ruled out before it is cleared. */
const ORDINARY = [0, 1];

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

/** It pays for both sides of the coin of every bidder, also of those yet to come. */
function logNeeded({ bidders, probe }: MarketSize): number {
  return Math.log((2.5 * Math.max(bidders, FEWEST_BIDDERS) ** 1.5) / (1 - probe.confidence));
}

/** From a bidder's bids on each side of its own coin: about how many times as many it needs to be cleared. */
export function growthToClear(size: MarketSize, bids: readonly number[]): number {
  return Math.max(...judgedSides(bids).map((own) => bidsToClear(size, own) / bids[own]));
}

function judgedSides([high, low]: readonly number[]): number[] {
  return high >= FEWEST_HIGH * (high + low) ? [0, 1] : [1];
}

/** `bounds` is undefined while an ordinary coalition is not ruled out. */
export function boundsOf(
  counts: Counts,
  bidder: number,
  surcharge: number,
): { growth: number; bounds?: Omit<QuietBound, "bidder">[] } {
  const { tosses } = tossesIn(counts, bidder, [bidder], ALL_BIDS);
  const bids = [0, 1].map((own) => tosses.reduce((sum, each, stratum) => sum + (stratum % 2 === own ? each : 0), 0));
  const bounds = judgedSides(bids).map((own) => ({
    ownFloor: own ? ("low" as const) : ("high" as const),
    fall: fallRuledOut(counts, bidder, own, logNeeded(counts) + surcharge),
  }));
  return { growth: growthToClear(counts, bids), bounds: bounds.every(({ fall }) => fall < 1) ? bounds : undefined };
}

/** The smallest that is ruled out against every other bidder, or 1. */
function fallRuledOut(counts: Counts, bidder: number, own: number, needed: number): number {
  let ruledOut = FALLS.length;
  for (let other = 0; other < counts.bidders && ruledOut > ORDINARY[own]; other++) {
    if (other === bidder) continue;
    const { tosses, heads } = tossesIn(counts, bidder, [other], ALL_BIDS);
    const isRuledOut = (fall: number): boolean => {
      let sum = 0;
      for (let stratum = own; stratum < counts.strata; stratum += 2)
        sum -= logWealth(heads[stratum], tosses[stratum], counts.chance(stratum), 1 - fall);
      return sum >= needed;
    };
    let rank = ORDINARY[own];
    while (rank < ruledOut && isRuledOut(FALLS[rank])) rank++;
    ruledOut = rank;
  }
  return ruledOut > ORDINARY[own] ? FALLS[ruledOut - 1] : 1;
}

/** About how many bids on one side clear a bidder that works alone. It must win against the unluckiest of all the others. */
function bidsToClear(size: MarketSize, own: number): number {
  const odds = 1 - FALLS[ORDINARY[own]];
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
  const worst = fallInWords(bounds.reduce((most, { fall }) => Math.max(most, fall), 0));
  const statement =
    `An ordinary coalition is ruled out for those with no link: with ${percent(probe.confidence)} confidence, none of them ` +
    `bids less often by ${worst} or more when another bidder ${favouredWords(probe).has}. A weaker tie would take more auctions to show.`;
  return { bounds, statement };
}

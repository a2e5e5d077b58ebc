/** A link as counts and a sentence that a publisher can check. */

import { counted, grouped, listed } from "../../core/text.js";
import { favouredWords } from "../coins/probe.js";
import { BANDS, type Counts } from "./counts.js";
import { tossesIn, type View, viewsOf } from "./evidence.js";
import type { Found } from "./linking.js";

/** The counts are those of the part of the bidder's bids in which the link shows most plainly. */
export interface Link {
  readonly bidder: string;
  /** One bidder, or several of a coalition whose coins are counted together. */
  readonly reactsTo: readonly string[];
  readonly bids: number;
  /** How often the others had the low floor in those auctions, and how often chance would give. */
  readonly favoured: number;
  readonly expected: number;
  /** The bidder's own floor in those auctions, or null for either. */
  readonly ownFloor: "low" | "high" | null;
  /** The bids counted are `[from, below)`, where those are not null. With `times`, they are in units of the auction's own floor. */
  readonly from: number | null;
  readonly below: number | null;
  /**
   * log10 of the wealth won by betting on the link. One given pair of strangers reaches s with a chance of at most 1 in 10^s.
   * A market has many pairs, so a link needs far more than that suggests.
   */
  readonly strength: number;
  readonly sentence: string;
}

export interface Summed {
  readonly tosses: number;
  readonly heads: number;
  readonly expected: number;
  /** How far `heads` is from `expected`, in standard deviations. */
  readonly surprise: number;
}

/** `own` is the side of the bidder's own coin, if just one is wanted. */
export function summed(counts: Counts, bidder: number, others: readonly number[], view: View, own?: number): Summed {
  const seen = tossesIn(counts, bidder, others, view);
  let tosses = 0;
  let heads = 0;
  let expected = 0;
  let variance = 0;
  for (let stratum = own ?? 0; stratum < counts.strata; stratum += own === undefined ? 1 : 2) {
    const chance = counts.chance(stratum);
    tosses += seen.tosses[stratum];
    heads += seen.heads[stratum];
    expected += seen.tosses[stratum] * chance;
    variance += seen.tosses[stratum] * chance * (1 - chance);
  }
  return { tosses, heads, expected, surprise: variance === 0 ? 0 : (heads - expected) / Math.sqrt(variance) };
}

/** The part of the bids that is furthest from chance. A narrower part must be clearly further to be preferred. */
export function plainest(
  counts: Counts,
  bidder: number,
  others: readonly number[],
): Summed & { view: View; own?: number } {
  const parts = viewsOf(counts, bidder).flatMap((view, rank) =>
    [undefined, 0, 1].map((own) => {
      const part = summed(counts, bidder, others, view, own);
      return { ...part, view, own, merit: Math.abs(part.surprise) * (rank ? 0.8 : 1) * (own === undefined ? 1 : 0.8) };
    }),
  );
  return parts.reduce((best, part) => (part.merit > best.merit ? part : best));
}

export function describeLink(counts: Counts, names: readonly string[], { bidder, others, logWealth }: Found): Link {
  const { tosses, heads, expected, view, own } = plainest(counts, bidder, others);
  const price = (band: number): number => Number(counts.priceAt(counts.cuts[bidder][band - 1]).toPrecision(4));
  const from = view.from > 0 ? price(view.from) : null;
  const below = view.to < BANDS ? price(view.to) : null;
  const ownFloor = own === undefined ? null : own ? "low" : "high";
  const bids = tosses / others.length;
  const reactsTo = others.map((other) => names[other]).sort();
  const when = counts.probe.hasFloors
    ? { low: " at the low floor", high: " at the high floor" }
    : { low: " while favoured", high: " while not favoured" };
  const which = `${from ? ` of ${counts.probe.pair.inWords(from)} or more` : ""}${below ? ` below ${counts.probe.pair.inWords(below)}` : ""}${ownFloor ? when[ownFloor] : ""}`;
  const had = others.length === 1 ? `in ${grouped(heads)}` : `${counted(heads, "time")} between them`;
  const sentence =
    `Of ${names[bidder]}'s ${counted(bids, counts.probe.hasFloors ? "bid" : "turn")}${which}, ${listed(reactsTo, 6)} ${favouredWords(counts.probe).had} ${had}; ` +
    `chance would give ${grouped(Math.round(expected))}.`;
  const strength = Math.round((10 * logWealth) / Math.LN10) / 10;
  return {
    bidder: names[bidder],
    reactsTo,
    bids,
    favoured: heads,
    expected,
    ownFloor,
    from,
    below,
    strength,
    sentence,
  };
}

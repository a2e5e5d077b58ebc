/**
 * Who is linked to whom. Each bidder is tested against each other one, and then against several members at once of
 * each group that is linked already, which finds the quiet members of a large coalition. docs/proofs/probe.md adds up the risk.
 */

import { everyone } from "../../core/agent-lists.js";
import { Links, type Partition } from "../../core/partition.js";
import type { Counts, MarketSize } from "./counts.js";
import { logEvidence, suspectsOf, tossesIn, viewsOf } from "./evidence.js";

/** The share of the risk that is spent on pairs. Groups of k get 1/(k(k - 1)) of the rest. */
const PAIR_SHARE = 0.8;
export const FEWEST_BIDDERS = 16;
const LARGEST_GROUP = 24;

export interface Found {
  readonly bidder: number;
  readonly others: readonly number[];
  readonly logWealth: number;
}

/** Thresholds grow by this factor with the number of bidders, so that the risks of all who may join later add up to less than 1. */
export function forNewcomers(bidders: number): number {
  return 1.25 * Math.sqrt(bidders);
}

/** The wealth that links a bidder to a group of `size`. It pays for every such test, also of bidders yet to come. */
export function logThreshold({ bidders, probe }: MarketSize, size: number): number {
  const most = Math.max(bidders, FEWEST_BIDDERS);
  let logTests = Math.log(most);
  for (let chosen = 0; chosen < size; chosen++) logTests += Math.log((most - 1 - chosen) / (chosen + 1));
  const forLater = (forNewcomers(most) * (size + 1)) / 2;
  const share = size === 1 ? PAIR_SHARE : (1 - PAIR_SHARE) / (size * (size - 1));
  return logTests + Math.log(forLater / (share * (1 - probe.confidence)));
}

/** A link must also pass `isAllowed`, which is told the wealth that it needs. `surcharge` raises that, for tests of a given size. With `among`, only those bidders are tested. */
export function findLinks(
  counts: Counts,
  isAllowed: (bidder: number, others: readonly number[], logThreshold: number) => boolean,
  surcharge: (size: number) => number,
  among?: readonly number[],
): { found: Found[]; partition: Partition } {
  const links = new Links(counts.bidders);
  const found: Found[] = [];
  const thresholds = Array.from(
    { length: Math.min(LARGEST_GROUP + 1, counts.bidders) },
    (_, size) => logThreshold(counts, size) + surcharge(size),
  );
  const test = (bidder: number, others: readonly number[]): boolean => {
    const logWealth = logEvidence(counts, bidder, others, thresholds[others.length]);
    if (logWealth < thresholds[others.length] || !isAllowed(bidder, others, thresholds[others.length])) return false;
    found.push({ bidder, others, logWealth });
    links.join(bidder, others[0]);
    return true;
  };

  const active = (among ?? [...everyone(counts.bidders)]).filter((bidder) => counts.bidsOf(bidder) > 0);
  for (const bidder of active)
    for (const other of among ?? suspectsOf(counts, bidder, thresholds[1])) if (other !== bidder) test(bidder, [other]);
  // Each pass works on the groups as they stood at its start, so the order of the bidders does not matter.
  for (let before = 0; before < found.length; ) {
    before = found.length;
    for (const coalition of links.partition().rings()) {
      for (const bidder of active.filter((each) => !coalition.includes(each))) {
        const members = mostAvoidedFirst(counts, bidder, coalition).slice(0, LARGEST_GROUP);
        for (let size = members.length; size > 1 && !test(bidder, members.slice(0, size)); ) size--;
      }
    }
  }
  return { found, partition: links.partition() };
}

function mostAvoidedFirst(counts: Counts, bidder: number, coalition: readonly number[]): number[] {
  const views = viewsOf(counts, bidder).filter((view, rank) => rank === 0 || view.from > 0);
  // A tie goes by the coins' own tags, which do not depend on the order of the log.
  const heads = (other: number): number =>
    views.reduce((sum, view) => tossesIn(counts, bidder, [other], view).heads.reduce((a, b) => a + b, sum), 0);
  return coalition
    .map((other) => ({ other, heads: heads(other) }))
    .sort((a, b) => a.heads - b.heads || counts.tags[2 * a.other] - counts.tags[2 * b.other])
    .map(({ other }) => other);
}

/** What is left to test in a log that bears marks, and how the user is told. */

import { InputError } from "../../core/errors.js";
import { listed } from "../../core/text.js";
import { onlyBids, type Part, type Sorted } from "../intake/bids.js";
import type { Counts } from "../test/counts.js";
import type { Mark, Remedy } from "./marks.js";

const VOUCH = "Log every bid, or give --whole-log if this is every bid.";
const WHY = "Who is in such a log depends on the others' floors";

const TOLD: Record<Remedy, string> = {
  "leave-out": `That usually comes from a report of results. ${WHY}, so these bids are not tested. ${VOUCH}`,
  "at-floor-only":
    "That usually comes from joining the bids to a table of impressions. Only the bids that meet their own floor " +
    "are tested, which is sound. Log unsold auctions too.",
  "giving-way-only":
    "That usually comes from a filter on the number of bids. A bidder is linked only if it bids less when another " +
    "has the low floor, which the filter cannot cause. Log auctions with one bid too.",
  "no-amounts":
    "That usually comes from a second-price auction. Only whether a bidder bids at all is tested, which is sound. " +
    "Log the amounts as they were bid.",
};

export function nameOfPart({ files }: Part): string {
  return files.length === 0 ? "The log" : listed(files, 3);
}

/** One warning for each kind of mark, however many files bear it. */
export function markWarnings(marks: readonly Mark[]): string[] {
  return Object.entries(TOLD).flatMap(([remedy, told]) => {
    const [first, ...others] = marks.filter((mark) => mark.remedy === remedy);
    if (!first) return [];
    const alike = others.flatMap(({ part }) => part.files);
    const also = alike.length > 0 ? ` The like holds for ${listed(alike, 5)}.` : "";
    return [`${nameOfPart(first.part)} seems to hold ${first.seen}.${also} ${told}`];
  });
}

export function refuseTopFew(marks: readonly Mark[], parts: readonly Part[]): void {
  if (parts.length === 0 || marks.filter((mark) => mark.isTopFew).length < parts.length) return;
  throw new InputError(`The log seems to hold ${marks[0].seen}. ${WHY}, so strangers would be linked. ${VOUCH}`);
}

/** The bids that the marks leave, in the auctions with no wrong floor; or undefined if that is all of them. */
export function soundBids(
  { sorted, isLow, probe }: Counts,
  marks: readonly Mark[],
  wrong: readonly number[],
): Sorted | undefined {
  if (wrong.length === 0 && marks.every(({ remedy }) => remedy === "giving-way-only")) return undefined;
  const least = new Float32Array(2 * sorted.starts.length);
  const leaveOut = (from: number, to: number): unknown => least.fill(Number.POSITIVE_INFINITY, 2 * from, 2 * to);
  for (const { part, remedy } of marks) {
    if (remedy === "leave-out") leaveOut(part.from, part.to);
    if (remedy !== "at-floor-only") continue;
    for (let auction = part.from; auction < part.to; auction++) least.set([probe.high, probe.low], 2 * auction);
  }
  for (const auction of wrong) leaveOut(auction, auction + 1);
  const sound = onlyBids(sorted, (auction, row) => sorted.amount[row] >= least[2 * auction + isLow[row]]);
  // One amount for all leaves nothing to bet on but whether a bidder bids.
  if (marks.some(({ remedy }) => remedy === "no-amounts")) sound.amount.fill(probe.high);
  return sound;
}

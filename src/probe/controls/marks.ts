/**
 * The marks that a flawed log bears. The test needs every bid, as it was bid. A log that keeps some bids by how they
 * compare with the others makes strangers seem to follow each other's floors, and each way of doing so leaves a trace.
 */

import { InputError } from "../../core/errors.js";
import { counted, grouped, listed, percent } from "../../core/text.js";
import type { Message } from "../../core/verdict.js";
import { onlyBids, type Part, type Sorted } from "../intake/bids.js";
import type { Counts } from "../test/counts.js";

/** What can still be tested in a part of the log that bears a mark. */
export type Remedy = "leave-out" | "at-floor-only" | "giving-way-only" | "no-amounts";

export interface Mark {
  readonly part: Part;
  readonly remedy: Remedy;
  /** What was seen, as the end of "The log seems to hold ...". */
  readonly seen: string;
  /** Whether the auctions stop short at a few bids. */
  readonly isTopFew?: boolean;
}

type Marked = Pick<Counts, "sorted" | "isLow" | "probe" | "bidders">;

const MOST_KEPT = 10;
/** A mark needs at least this many auctions that a whole log would have had. */
const ENOUGH = 16;
const TICK = 0.0101;
const RATIO_STEPS = 200;

/** What the auctions of one part look like. */
class Shape {
  /** Auctions by their number of bids. */
  readonly withBids: Int32Array;
  readonly bidders = new Set<number>();
  /** Auctions with two bids or more: all, those whose bids are equal, and those whose top is a tick over the next. */
  contested = 0;
  tied = 0;
  tickApart = 0;
  /** Auctions with one bid, which is its floor. */
  atFloor = 0;
  /** Auctions with a bid under its floor, and those with no other kind. */
  withUnder = 0;
  onlyUnder = 0;
  /** How many would have only such bids, if those fell at random. */
  onlyUnderDue = 0;
  /** Losing bids, by their share of the top bid. */
  readonly ratios = new Int32Array(RATIO_STEPS + 1);
  /** How often the top bid differs from that of the auction before. */
  changes = 0;

  constructor({ sorted: { starts, bidder, amount }, isLow, probe, bidders }: Marked, { from, to }: Part) {
    this.withBids = new Int32Array(bidders + 2);
    const hasBid = new Uint8Array(bidders);
    const floors = Float32Array.of(probe.high, probe.low);
    let under = 0;
    let lastTop = 0;
    for (let auction = from; auction < to; auction++) {
      const first = starts[auction];
      const end = starts[auction + 1];
      this.withBids[end - first]++;
      if (end === first) continue;
      let top = 0;
      let next = 0;
      let least = amount[first];
      let floor = 0;
      let below = 0;
      for (let row = first; row < end; row++) {
        hasBid[bidder[row]] = 1;
        if (amount[row] < floors[isLow[row]]) below++;
        least = Math.min(least, amount[row]);
        next = Math.max(next, Math.min(top, amount[row]));
        if (amount[row] <= top) continue;
        top = amount[row];
        floor = floors[isLow[row]];
      }
      for (let row = first; row < end; row++) this.ratios[Math.floor((RATIO_STEPS * amount[row]) / top)]++;
      const isAtFloor = top >= floor && top - floor <= TICK;
      if (end - first > 1) {
        this.contested++;
        if (least === top) this.tied++;
        if (top - next <= TICK || isAtFloor) this.tickApart++;
      } else if (isAtFloor) this.atFloor++;
      under += below;
      if (below > 0) this.withUnder++;
      if (below === end - first) this.onlyUnder++;
      if (top !== lastTop) this.changes++;
      lastTop = top;
    }
    for (const [each, has] of hasBid.entries()) if (has) this.bidders.add(each);
    const share = under / Math.max(1, starts[to] - starts[from]);
    this.onlyUnderDue = this.withBids.reduce((sum, count, bids) => (bids > 0 ? sum + count * share ** bids : 0), 0);
  }
}

type Finding = Omit<Mark, "part"> | undefined;

/** In a whole log the auctions thin out gradually, so those with k - 1 and k bids say how many to expect with more. */
function topFew({ withBids, bidders, contested }: Shape): Finding {
  let beyond = contested + withBids[1];
  // In a small market the number of buyers makes an edge of its own, so that is left to the control.
  for (let kept = 1; kept <= MOST_KEPT && (kept === 1 ? 1 : 2 * kept) < bidders.size; kept++) {
    beyond -= withBids[kept];
    const ratio = kept === 1 ? 0.5 : ((withBids[kept] / (withBids[kept - 1] + 1)) * kept) / (kept + 1);
    // The count at the edge may be high by chance, and would then seem a cliff.
    const atEdge = kept === 1 ? withBids[1] : withBids[kept] - 2 * Math.sqrt(withBids[kept]);
    const expected = atEdge * Math.min(1, ratio);
    if (expected < ENOUGH || beyond > expected / 50) continue;
    const seen =
      `only ${kept === 1 ? "the winners" : `the top ${kept} bids of each auction`}: ` +
      `${counted(withBids[kept], "auction")} have exactly ${counted(kept, "bid")}, and ${grouped(beyond)} have more`;
    return { remedy: "leave-out", seen, isTopFew: true };
  }
}

function tiedWinners({ contested, tied, withBids, atFloor, changes }: Shape): Finding {
  if (tied < ENOUGH / 2 || tied < 0.98 * contested || changes < ENOUGH || 2 * atFloor > withBids[1]) return;
  const seen = `only the winners, with their ties: the bids are equal in ${grouped(tied)} of the ${counted(contested, "auction")} that have several`;
  return { remedy: "leave-out", seen };
}

/** Bids thin out towards the lowest share of the top bid. A cut leaves an edge, with no thinning. */
function nearTheTop({ ratios }: Shape): Finding {
  const edge = ratios.findIndex((count) => count > 0);
  const width = Math.floor((RATIO_STEPS - edge) / 5);
  if (edge < 0.2 * RATIO_STEPS || width < 2) return;
  const sum = (from: number, to: number): number => ratios.subarray(from, to).reduce((all, count) => all + count, 0);
  const near = sum(edge, edge + width);
  const losers = sum(edge, RATIO_STEPS);
  const steps = ratios.subarray(edge, edge + width).filter((count) => count > 0).length;
  if (near < ENOUGH || near < 0.1 * losers || 2 * steps <= width) return;
  const seen = `only bids near the top: none is under ${percent(edge / RATIO_STEPS)} of its auction's best, though ${grouped(near)} are just over that`;
  return { remedy: "leave-out", seen };
}

function soldOnly({ withUnder, onlyUnder, onlyUnderDue }: Shape): Finding {
  if (onlyUnderDue < ENOUGH / 2 || onlyUnder > onlyUnderDue / 50) return;
  const seen = `only the auctions that sold: ${grouped(withUnder)} have a bid under its floor, and ${grouped(onlyUnder)} have only such bids`;
  return { remedy: "at-floor-only", seen };
}

function contestedOnly({ withBids, bidders }: Shape): Finding {
  if (bidders.size < 3) return;
  const expected = Math.min(withBids[2], (2 * withBids[2] ** 2) / (3 * (withBids[3] + 1)));
  if (expected < ENOUGH || withBids[1] > expected / 50) return;
  const seen = `only contested auctions: ${grouped(withBids[2])} have two bids, and ${grouped(withBids[1])} have one`;
  return { remedy: "giving-way-only", seen };
}

function pricePaid({ withBids, contested, tickApart, tied, atFloor, changes }: Shape): Finding {
  const isSecond = contested >= ENOUGH && tickApart >= 0.9 * contested && tied < 0.98 * contested;
  const isFloor = withBids[1] >= ENOUGH && atFloor >= 0.9 * withBids[1];
  if (changes < ENOUGH || !(isSecond || isFloor)) return;
  const auctions = `${grouped(tickApart + atFloor)} of ${counted(contested + withBids[1], "auction")}`;
  return {
    remedy: "no-amounts",
    seen: `prices paid, and not bids: in ${auctions}, the top bid is within a tick of the next one, or of its floor`,
  };
}

/** `isWhole` vouches that no bid is missing, which leaves only the amounts in doubt. */
export function findMarks(counts: Marked, parts: readonly Part[], isWhole: boolean): Mark[] {
  return parts.flatMap((part) => {
    const shape = new Shape(counts, part);
    const fatal = isWhole ? undefined : (topFew(shape) ?? tiedWinners(shape) ?? nearTheTop(shape));
    const findings = fatal ? [fatal] : [pricePaid(shape), ...(isWhole ? [] : [soldOnly(shape), contestedOnly(shape)])];
    return findings.flatMap((finding) => (finding ? [{ ...finding, part }] : []));
  });
}

// What is left to test in a log that bears marks, and how the user is told.

const VOUCH = "Log every bid, or give --whole-log if this is every bid.";
const WHY = "Who is in such a log depends on the others' floors";

const TOLD: Record<Remedy, string> = {
  "leave-out": `That usually comes from a report of results. ${WHY}, so these bids are not tested.`,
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
export function markWarnings(marks: readonly Mark[]): Message[] {
  return Object.entries(TOLD).flatMap(([remedy, told]) => {
    const [first, ...others] = marks.filter((mark) => mark.remedy === remedy);
    if (!first) return [];
    const alike = others.flatMap(({ part }) => part.files);
    const also = alike.length > 0 ? ` The like holds for ${listed(alike, 5)}.` : "";
    const text = `${nameOfPart(first.part)} seems to hold ${first.seen}.${also} ${told}`;
    return { text, cure: remedy === "leave-out" ? VOUCH : undefined };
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

/** All that the test reads of a log: for each bidder's bids, how often each other bidder was favoured. */

import { membership } from "../../core/agent-lists.js";
import { favour } from "../coins/coins.js";
import type { Probe } from "../coins/probe.js";
import type { Bids, Sorted } from "../intake/bids.js";
import { noTotals, type Totals } from "../intake/unprobed.js";

/** Prices are cut only at the high floor times a power of 2^(1/4), of which there are this many. */
export const GRID_POINTS = 160;
export const HIGH_POINT = GRID_POINTS / 2;
/** A bidder's bids are cut near these quantiles. A coalition's real bids are the top few among its cover bids. */
const QUANTILES = [0.4, 0.7, 0.88];
export const BANDS = QUANTILES.length + 1;
const BATCH_BLOCKS = 1 << 13;

/** What the thresholds of the test depend on. */
export type MarketSize = Pick<Counts, "bidders" | "probe">;

/**
 * A stratum is the bids of one bidder at one level and one side of its own coin: 2(level - 1), plus 1 if it was
 * favoured. A band is those between two of its price cuts.
 */
export class Counts {
  readonly bidders: number;
  readonly tags: Int32Array;
  readonly strata: number;
  /** For each bidder, the grid points of its cuts. */
  readonly cuts: number[][];
  /** By bidder, then by grid point. */
  readonly bands: Uint8Array;
  /** By cell. */
  readonly bids: Int32Array;
  /** By cell, then by the other bidder. */
  readonly favoured: Int32Array;
  /** Of the probed auctions, with the top bids that met their floors, in money. */
  readonly probed: Totals = noTotals();
  /** By bidder: the auctions of those that it won, and the money that it bid in them. */
  readonly wins: Float64Array;
  readonly spend: Float64Array;
  /** By auction. */
  readonly levels: Uint8Array;
  /** By bid: its grid point, and 1 if its bidder had the low floor. */
  readonly points: Uint8Array;
  readonly isLow: Uint8Array;

  /** With `early`, `sorted` is the start of the log that `early.whole` has counted, and only the `watched` bidders' pairs are counted. */
  constructor(
    readonly probe: Probe,
    log: Bids,
    readonly sorted: Sorted,
    early?: { whole: Counts; watched: readonly number[] },
  ) {
    const auctions = sorted.starts.length - 1;
    this.bidders = log.names.length;
    this.tags = log.bidderTags;
    this.wins = new Float64Array(this.bidders);
    this.spend = new Float64Array(this.bidders);
    this.strata = 2 * probe.coins.levels;
    this.points = early?.whole.points.subarray(0, sorted.starts[auctions]) ?? this.#gridPoints(sorted);
    this.isLow = early?.whole.isLow ?? new Uint8Array(this.points.length);
    this.levels = early?.whole.levels.subarray(0, auctions) ?? new Uint8Array(auctions);
    this.probed.bids = this.points.length;
    this.cuts = chooseCuts(this.bidders, sorted, this.points);
    this.bands = new Uint8Array(this.bidders * GRID_POINTS);
    for (const [bidder, cuts] of this.cuts.entries())
      for (const [rank, cut] of cuts.entries())
        this.bands.fill(rank + 1, bidder * GRID_POINTS + cut, (bidder + 1) * GRID_POINTS);
    this.bids = new Int32Array(this.bidders * this.strata * BANDS);
    this.favoured = new Int32Array(this.bids.length * this.bidders);
    const step = Math.ceil(BATCH_BLOCKS / (early?.watched.length ?? this.bidders));
    for (let from = 0; from < auctions; from += step) {
      const to = Math.min(from + step, auctions);
      if (early) this.#countAmong(log, from, to, early.watched);
      else this.#count(log, from, to);
    }
  }

  cell(bidder: number, stratum: number, band: number): number {
    return (bidder * this.strata + stratum) * BANDS + band;
  }

  /** The chance of being favoured in a stratum's auctions. */
  chance(stratum: number): number {
    return 2 ** -((stratum >> 1) + 1);
  }

  priceAt(point: number): number {
    return this.probe.high * 2 ** ((point - HIGH_POINT) / 4);
  }

  bidsOf(bidder: number): number {
    return this.bids
      .subarray(this.cell(bidder, 0, 0), this.cell(bidder + 1, 0, 0))
      .reduce((sum, bids) => sum + bids, 0);
  }

  /** For each bid, the highest grid point that it reaches. Amounts have 7 digits, so a bid at a point needs slack. */
  #gridPoints({ starts, amount }: Sorted): Uint8Array {
    const points = new Uint8Array(starts[starts.length - 1]);
    for (let row = 0; row < points.length; row++) {
      const point = Math.floor(4 * Math.log2(amount[row] / this.probe.high) + 1e-5) + HIGH_POINT;
      points[row] = Math.max(0, Math.min(GRID_POINTS - 1, point));
    }
    return points;
  }

  #countAmong(log: Bids, from: number, to: number, watched: readonly number[]): void {
    const { bidders, bids, bands, favoured, points, isLow, levels } = this;
    const { starts, bidder } = this.sorted;
    const isWatched = membership(Int32Array.from(watched), bidders);
    const tossed = this.probe.coins.toss(log.tags.subarray(2 * from, 2 * to), log.tagsOf(watched));
    for (let auction = from; auction < to; auction++) {
      const level = levels[auction];
      const block = (auction - from) * watched.length;
      for (let row = starts[auction]; row < starts[auction + 1]; row++) {
        const cell = this.cell(
          bidder[row],
          2 * (level - 1) + isLow[row],
          bands[bidder[row] * GRID_POINTS + points[row]],
        );
        bids[cell]++;
        if (!isWatched[bidder[row]]) continue;
        for (let rank = 0; rank < watched.length; rank++)
          favoured[cell * bidders + watched[rank]] += favour(tossed, block + rank, level);
      }
    }
  }

  #count(log: Bids, from: number, to: number): void {
    const { bidders, bids, bands, favoured, probe, points, isLow, probed } = this;
    const { starts, bidder, amount } = this.sorted;
    const tags = log.tags.subarray(2 * from, 2 * to);
    const levels = probe.coins.levelsOf(tags);
    this.levels.set(levels, from);
    const tossed = probe.coins.toss(tags, log.bidderTags.subarray(0, 2 * bidders));
    const lucky = new Int32Array(bidders + 1);
    const floors = Float32Array.of(probe.high, probe.low);
    for (let auction = from; auction < to; auction++) {
      const level = levels[auction - from];
      const block = (auction - from) * bidders;
      let luckyCount = 0;
      for (let other = 0; other < bidders; other++) {
        lucky[luckyCount] = other;
        luckyCount += favour(tossed, block + other, level);
      }
      let top = 0;
      let winner = 0;
      for (let row = starts[auction]; row < starts[auction + 1]; row++) {
        const own = favour(tossed, block + bidder[row], level);
        if (
          amount[row] >= floors[own] &&
          amount[row] >= top &&
          (amount[row] > top || this.tags[2 * bidder[row]] < this.tags[2 * winner])
        ) {
          top = amount[row];
          winner = bidder[row];
        }
        isLow[row] = own;
        const cell = this.cell(bidder[row], 2 * (level - 1) + own, bands[bidder[row] * GRID_POINTS + points[row]]);
        bids[cell]++;
        for (let rank = 0, first = cell * bidders; rank < luckyCount; rank++) favoured[first + lucky[rank]]++;
      }
      top *= log.units[auction];
      this.wins[winner] += Number(top > 0);
      this.spend[winner] += top;
      probed.auctions++;
      probed.sum += top;
      probed.squares += top * top;
    }
  }
}

/** For each bidder, distinct grid points near its quantiles, in rising order. */
function chooseCuts(bidders: number, { bidder }: Sorted, points: Uint8Array): number[][] {
  const histogram = new Int32Array(bidders * GRID_POINTS);
  for (let row = 0; row < points.length; row++) histogram[bidder[row] * GRID_POINTS + points[row]]++;
  return Array.from({ length: bidders }, (_, each) => {
    const own = histogram.subarray(each * GRID_POINTS, (each + 1) * GRID_POINTS);
    // Each cut that parts the bids in a new way, with the bids below it.
    const useful: { point: number; below: number }[] = [];
    let total = 0;
    for (let point = 0; point < GRID_POINTS; point++) {
      total += own[point];
      if (own[point] > 0) useful.push({ point: point + 1, below: total });
    }
    useful.pop();
    const nearest = (share: number): number =>
      useful.reduce((best, cut) =>
        Math.abs(cut.below - share * total) < Math.abs(best.below - share * total) ? cut : best,
      ).point;
    return useful.length === 0 ? [] : [...new Set(QUANTILES.map(nearest))];
  });
}

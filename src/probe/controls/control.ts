/**
 * Outsiders are the control. A coalition's coins move its own members, and a flaw of the platform or its log moves
 * everybody. So a link stands only if the bidders outside its group had the bids to show the same lean, and do not.
 */

import type { Partition } from "../../core/partition.js";
import { favour } from "../coins/coins.js";
import type { Bids } from "../intake/bids.js";
import { BANDS, type Counts, GRID_POINTS, HIGH_POINT } from "../test/counts.js";
import { plainest } from "../test/link.js";
import type { Found } from "../test/linking.js";
import { Crowding } from "./crowding.js";

export type Outcome = "stands" | "too-few" | "leans" | "no-outsider" | "crowded";

/** These are in standard deviations. The outsiders lean from `LEAN`, and leave a doubt from `DOUBT`. */
const LEAN = 4;
const DOUBT = 2.5;
/** How far the link's effect must have moved them: in all its bids, and in those that are as low as the bidder's. */
const LEAST_DUE = 5;
const LEAST_DUE_AS_LOW = 3;
/** The share of that which they may show. */
const MOST_SHARE = 0.25;
const BATCH_BLOCKS = 1 << 13;

/** Some strata, and the grid points `[from, to)`. */
interface Window {
  readonly own: number | undefined;
  readonly from: number;
  readonly to: number;
}

export class Control {
  /** Tables by stratum and grid point: all bids, each member's, and the outsiders' while each member was favoured. */
  readonly #all: Int32Array;
  readonly #own = new Map<number, Int32Array>();
  readonly #heads = new Map<number, Int32Array>();
  /** How many other bids a bid shares its auction with, on average. Bids of one auction see the same coin. */
  #company = 0;
  readonly #coalitions: number[][];
  readonly #crowding: Crowding;

  constructor(
    readonly counts: Counts,
    log: Bids,
    readonly groups: Partition,
  ) {
    const table = (): Int32Array => new Int32Array(counts.strata * GRID_POINTS);
    this.#coalitions = groups.rings();
    this.#crowding = new Crowding(counts, groups);
    this.#all = table();
    const members = this.#coalitions.flat();
    for (const member of members) {
      this.#own.set(member, table());
      this.#heads.set(member, table());
    }
    if (members.length > 0) this.#count(log, members);
  }

  /** With `wasNamed`, the link has stood before. It now falls only to a flaw that shows, and not for want of evidence. */
  judge(link: Found, wasNamed = false): Outcome {
    const { counts } = this;
    const { bidder, others } = link;
    const coalition = this.#coalitions[this.groups.coalitionIndex[bidder]];
    const everywhere = { own: undefined, from: 0, to: GRID_POINTS };
    if (this.#outsiderBids(coalition, everywhere) === 0) return "no-outsider";
    const { view, own, heads, expected } = plainest(counts, bidder, others);
    const cuts = [0, ...counts.cuts[bidder]];
    const window = { own, from: cuts[view.from], to: view.to < BANDS ? cuts[view.to] : GRID_POINTS };
    // A log that favours high bids moves low ones most, so outsiders that bid higher would be too easy a control.
    const middle = this.#middlePoint(bidder, window);
    const checks = [{ window, least: LEAST_DUE }];
    if (middle < HIGH_POINT) checks.push({ window: { ...window, to: middle + 1 }, least: LEAST_DUE_AS_LOW });
    const seen = checks.map(({ window, least }) => ({
      least,
      ...this.#lean(coalition, others, window, heads / expected - 1),
    }));
    if (seen.some(({ lean }) => lean >= LEAN)) return "leans";
    if (wasNamed) return this.#crowding.explains(link, 0) ? "crowded" : "stands";
    const isClear = seen.every(({ lean, due, least }) => due >= least && lean < Math.min(DOUBT, MOST_SHARE * due));
    return !isClear ? "too-few" : this.#crowding.explains(link) ? "crowded" : "stands";
  }

  /** How far the outsiders lean the link's way, and how far they would if its `effect` were theirs too. */
  #lean(coalition: number[], others: readonly number[], window: Window, effect: number): { lean: number; due: number } {
    const chance = (stratum: number): number => this.counts.chance(stratum);
    const expected = others.length * this.#outsiderBids(coalition, window, chance);
    const variance = others.length * this.#outsiderBids(coalition, window, (each) => chance(each) * (1 - chance(each)));
    if (expected === 0) return { lean: 0, due: 0 };
    const heads = others.reduce((sum, other) => sum + this.#sum(this.#heads.get(other) as Int32Array, window), 0);
    const share = this.#outsiderBids(coalition, window) / this.counts.probed.bids;
    const deviation = Math.sqrt(variance * (1 + this.#company * share));
    return {
      lean: (Math.sign(effect) * (heads - expected)) / deviation,
      due: (Math.abs(effect) * expected) / deviation,
    };
  }

  #outsiderBids(coalition: number[], window: Window, weight?: (stratum: number) => number): number {
    const inside = coalition.reduce(
      (sum, member) => sum + this.#sum(this.#own.get(member) as Int32Array, window, weight),
      0,
    );
    return Math.max(0, this.#sum(this.#all, window, weight) - inside);
  }

  #sum(table: Int32Array, { own, from, to }: Window, weight = (_: number): number => 1): number {
    let sum = 0;
    for (let stratum = own ?? 0; stratum < this.counts.strata; stratum += own === undefined ? 1 : 2) {
      let bids = 0;
      for (let point = from; point < to; point++) bids += table[stratum * GRID_POINTS + point];
      sum += bids * weight(stratum);
    }
    return sum;
  }

  #middlePoint(bidder: number, window: Window): number {
    const table = this.#own.get(bidder) as Int32Array;
    let point = window.from - 1;
    let left = this.#sum(table, window) / 2;
    while (left > 0) left -= this.#sum(table, { ...window, from: ++point, to: point + 1 });
    return point;
  }

  #count(log: Bids, members: readonly number[]): void {
    const { sorted, levels, isLow, points, probe } = this.counts;
    const { starts, bidder } = sorted;
    const { coalitionIndex } = this.groups;
    const tags = log.tagsOf(members);
    const heads = members.map((member) => this.#heads.get(member) as Int32Array);
    const own = Array.from(coalitionIndex, (_, each) => this.#own.get(each));
    const step = Math.ceil(BATCH_BLOCKS / members.length);
    const lucky = new Int32Array(members.length + 1);
    let pairs = 0;
    for (let from = 0; from < levels.length; from += step) {
      const to = Math.min(from + step, levels.length);
      const tossed = probe.coins.toss(log.tags.subarray(2 * from, 2 * to), tags);
      for (let auction = from; auction < to; auction++) {
        const first = starts[auction];
        const end = starts[auction + 1];
        const level = levels[auction];
        const base = 2 * (level - 1) * GRID_POINTS;
        pairs += (end - first) * (end - first - 1);
        for (let row = first; row < end; row++) {
          const cell = base + isLow[row] * GRID_POINTS + points[row];
          this.#all[cell]++;
          const table = own[bidder[row]];
          if (table) table[cell]++;
        }
        let luckyCount = 0;
        for (let rank = 0; rank < members.length; rank++) {
          lucky[luckyCount] = rank;
          luckyCount += favour(tossed, (auction - from) * members.length + rank, level);
        }
        for (let each = 0; each < luckyCount; each++) {
          const table = heads[lucky[each]];
          const coalition = coalitionIndex[members[lucky[each]]];
          for (let row = first; row < end; row++) {
            if (coalitionIndex[bidder[row]] !== coalition) table[base + isLow[row] * GRID_POINTS + points[row]]++;
          }
        }
      }
    }
    this.#company = pairs / this.counts.probed.bids;
  }
}

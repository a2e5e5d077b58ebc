/**
 * A bid that crowds out another is no link. Where an auction closes early, a fast bidder's low floor brings its bid in, and
 * a slow stranger's then goes missing. A partner follows the coin also in the auctions where the other did not bid.
 */

import type { Partition } from "../../core/partition.js";
import { BANDS, type Counts, GRID_POINTS } from "../test/counts.js";
import { ALL_BIDS, logEvidence, tossesIn, type View } from "../test/evidence.js";
import { Excess } from "../test/excess.js";
import { plainest } from "../test/link.js";
import type { Found } from "../test/linking.js";

/** In standard deviations. */
const BEYOND = 3;
/** The wealth at which the other is taken to follow the bidder in return. Crowding goes from the fast to the slow. */
const LOG_RETURNED = Math.log(100);
/** Two strangers may want the same auctions. So the other is taken to bid this many times as often in those of the bidder. */
const ALIKE = { mutual: 1.25, oneWay: 2 };

const SELDOM = 0.01;

export class Crowding {
  /** For a member and another of its group, by the member's cell and then the other's coin: the auctions in which both bid. */
  readonly #together = new Map<number, Int32Array>();
  /** By member and then its coin: the outsiders' bids that it met. */
  readonly #met: Float64Array;
  /** By group and then level. */
  readonly #outside: Float64Array[];
  readonly #mutual = new Map<number, boolean>();

  constructor(
    readonly counts: Counts,
    readonly groups: Partition,
  ) {
    this.#met = new Float64Array(2 * counts.bidders);
    this.#outside = groups.rings().map(() => new Float64Array(counts.strata / 2));
    for (const [cell, count] of counts.bids.entries()) {
      const stratum = Math.floor(cell / BANDS);
      const own = groups.coalitionIndex[Math.floor(stratum / counts.strata)];
      for (const [coalition, bids] of this.#outside.entries())
        if (coalition !== own) bids[(stratum % counts.strata) >> 1] += count;
    }
    if (groups.coalitionCount > 0) this.#count();
  }

  /** Whether the bidder's bids, where the others did not bid, lean no further than the others' absence alone makes them. */
  explains({ bidder, others }: Found, beyond = BEYOND): boolean {
    // Names that never meet, and each follow the other, are one buyer's, however often that bids.
    if (others.every((other) => this.#isMutual(bidder, other) && this.#seldomMeet(bidder, other))) return false;
    const { view, own, surprise } = plainest(this.counts, bidder, others);
    const parts = [[view, own] as const, ...[0, 1].map((side) => [ALL_BIDS, side] as const)];
    return parts.every((part) => {
      const { fewest, most } = this.#leans(bidder, others, ...part);
      return fewest.deviations() >= -beyond && (most.deviations() <= beyond || surprise < 0);
    });
  }

  #isMutual(bidder: number, other: number): boolean {
    const pair = bidder * this.counts.bidders + other;
    const isMutual = this.#mutual.get(pair) ?? logEvidence(this.counts, other, [bidder], LOG_RETURNED) >= LOG_RETURNED;
    this.#mutual.set(pair, isMutual);
    return isMutual;
  }

  #seldomMeet(bidder: number, other: number): boolean {
    const met = this.#together.get(bidder * this.counts.bidders + other)?.reduce((sum, bids) => sum + bids) ?? 0;
    return met <= SELDOM * this.counts.bidsOf(bidder);
  }

  /** The others' low floors in some of the bidder's bids, against the fewest and the most that their absence can explain. */
  #leans(
    bidder: number,
    others: readonly number[],
    view: View,
    own: number | undefined,
  ): { fewest: Excess; most: Excess } {
    const { counts } = this;
    const fewest = new Excess();
    const most = new Excess();
    for (const other of others) {
      const alike = this.#isMutual(bidder, other) ? ALIKE.mutual : ALIKE.oneWay;
      const [lowest, highest] = [alike, 1 / alike].map((times) => this.#oddsWhenAbsent(other, times));
      const together = this.#together.get(bidder * counts.bidders + other);
      const { tosses, heads } = tossesIn(counts, bidder, [other], view);
      for (let stratum = own ?? 0; stratum < counts.strata; stratum += own === undefined ? 1 : 2) {
        const absent = [tosses[stratum] - heads[stratum], heads[stratum]];
        for (let cell = stratum * BANDS + view.from; together && cell < stratum * BANDS + view.to; cell++)
          for (const coin of [0, 1]) absent[coin] -= together[2 * cell + coin];
        const chance = counts.chance(stratum);
        const skewed = (odds: number): number => (chance * odds) / (1 - chance + chance * odds);
        for (const coin of [0, 1]) {
          fewest.add(coin, skewed(lowest), absent[coin]);
          most.add(coin, skewed(highest), absent[coin]);
        }
      }
    }
    return { fewest, most };
  }

  /** How the odds that a member had the low floor change, given that it did not bid, if it bid `times` as often as the outsiders saw. */
  #oddsWhenAbsent(member: number, times: number): number {
    const outside = this.#outside[this.groups.coalitionIndex[member]];
    const favoured = outside.reduce((sum, bids, level) => sum + bids * this.counts.chance(2 * level), 0);
    const others = outside.reduce((sum, bids) => sum + bids) - favoured;
    const atHigh = this.#met[2 * member] / others;
    const atLow = this.#met[2 * member + 1] / favoured;
    const scale = Math.min(times, (1 + atLow) / (2 * atLow));
    return Math.max(0.01, 1 - scale * atLow) / Math.max(0.01, 1 - scale * atHigh);
  }

  #count(): void {
    const { sorted, levels, isLow, points, bands, bidders, strata } = this.counts;
    const { starts, bidder } = sorted;
    const { coalitionIndex } = this.groups;
    for (let auction = 0; auction < levels.length; auction++) {
      const end = starts[auction + 1];
      for (let row = starts[auction]; row < end; row++) {
        const member = bidder[row];
        if (coalitionIndex[member] < 0) continue;
        for (let beside = starts[auction]; beside < end; beside++) {
          if (coalitionIndex[bidder[beside]] !== coalitionIndex[member]) this.#met[2 * member + isLow[row]]++;
          else if (beside !== row) {
            const pair = member * bidders + bidder[beside];
            const table = this.#together.get(pair) ?? new Int32Array(2 * strata * BANDS);
            this.#together.set(pair, table);
            const stratum = 2 * (levels[auction] - 1) + isLow[row];
            table[2 * (stratum * BANDS + bands[member * GRID_POINTS + points[row]]) + isLow[beside]]++;
          }
        }
      }
    }
  }
}

/** Floors from a log's own bids, and what they would have cost in its own auctions. */

import { demand } from "../../core/errors.js";
import { cleanNumber, plainNumber } from "../../core/text.js";
import { favouredShare } from "../clearing/quiet.js";
import type { Probe } from "../coins/probe.js";
import type { Sorted } from "../intake/bids.js";
import type { OrdinaryLog } from "./ordinary-log.js";

// The probes that a plan weighs. Each is a pair of floors, on a part of the log in its own units.

/** Where floors differ, these shares of the auctions are tried, from the cheapest; with high floors that stop these shares of the bids. */
const CHEAPEST = [0.15, 0.4, 1];
const STOPPED_BY_MULTIPLE = [0.65, 0.8, 0.9];

export interface Design {
  readonly sorted: Sorted;
  /** By auction: the money that one unit is worth. Undefined under fixed floors. */
  readonly units?: Float32Array;
  readonly prices: Prices;
  readonly high: number;
  readonly upTo?: number;
}

const ALL_EQUAL = "The log's bids are nearly all equal, so no floor stops some of them and lets others pass.";

export function designsFor(
  log: OrdinaryLog,
  given: Partial<Record<"low" | "high" | "times" | "upTo", number>>,
): Design[] {
  const { sorted, ownFloors } = log;
  demand(
    ownFloors !== undefined || (given.times ?? given.upTo) === undefined,
    "Floors that follow the auction's own need a log with those. Name its column with --floor-column.",
  );
  if (ownFloors && (given.low ?? given.high) === undefined) return relativeDesigns(sorted, ownFloors, given);
  const prices = new Prices(sorted, given.low ?? log.floor);
  const highs =
    given.high === undefined ? new Set(STOPPED.flatMap((share) => prices.highFor(share) ?? [])) : [given.high];
  const designs = Array.from(highs, (high) => ({ sorted, prices, high }));
  demand(designs.length > 0, ALL_EQUAL);
  return designs;
}

function relativeDesigns(
  whole: Sorted,
  ownFloors: Float32Array,
  { times, upTo }: { times?: number; upTo?: number },
): Design[] {
  const rising = ownFloors.filter((floor) => floor > 0).sort();
  const limits = CHEAPEST.map((share) => rising[Math.floor(share * rising.length)]).map((floor) =>
    floor < rising[rising.length - 1] ? Number(floor.toPrecision(6)) : undefined,
  );
  const designs = [...new Set(upTo === undefined ? limits : [upTo])].flatMap((limit) => {
    const { sorted, units } = inUnits(whole, ownFloors, Math.fround(limit ?? Infinity));
    demand(units.length > 0, `No auction of the log has a floor of at most ${limit}.`);
    const prices = new Prices(sorted, 1);
    const multiples =
      times === undefined
        ? STOPPED_BY_MULTIPLE.flatMap((share) => prices.highFor(share) ?? []).map((high) => Number(high.toPrecision(2)))
        : [times];
    return [...new Set(multiples)]
      .filter((high) => high > 1)
      .map((high) => ({ sorted, units, prices, high, upTo: limit }));
  });
  demand(designs.length > 0, ALL_EQUAL);
  return designs;
}

/** The auctions whose own floor is at most the limit, with each bid as a multiple of that floor. */
function inUnits(
  { starts, bidder, amount }: Sorted,
  ownFloors: Float32Array,
  limit: number,
): { sorted: Sorted; units: Float32Array } {
  const kept = [...ownFloors.keys()].filter((auction) => ownFloors[auction] > 0 && ownFloors[auction] <= limit);
  const sorted = { starts: new Int32Array(kept.length + 1), bidder: bidder.slice(), amount: amount.slice() };
  let at = 0;
  for (const [rank, auction] of kept.entries()) {
    for (let row = starts[auction]; row < starts[auction + 1]; row++, at++) {
      sorted.bidder[at] = bidder[row];
      sorted.amount[at] = amount[row] / ownFloors[auction];
    }
    sorted.starts[rank + 1] = at;
  }
  return { sorted, units: Float32Array.from(kept, (auction) => ownFloors[auction]) };
}

/** The shares of the bids that the high floors on offer stop. */
const STOPPED = [0.5, 0.65, 0.8, 0.9];
const MOST_SAMPLED = 200_000;

export class Prices {
  /** In rising order. */
  readonly #amounts: Float32Array;
  readonly low: number;
  readonly #tick: number;

  /** With no `low`, it is just below the lowest bid. */
  constructor({ starts, amount }: Sorted, low: number | undefined) {
    const all = amount.subarray(0, starts[starts.length - 1]);
    const step = Math.ceil(all.length / MOST_SAMPLED);
    const sample = all.filter((_, row) => row % step === 0).sort();
    const fits = (tick: number): boolean =>
      sample.filter((bid) => Math.abs(bid - tick * Math.round(bid / tick)) <= 2e-7 * bid).length >=
      0.95 * sample.length;
    const powers = Array.from({ length: 22 }, (_, rank) => 10 ** (12 - rank));
    this.#tick = powers.flatMap((power) => [5 * power, 2.5 * power, power]).find(fits) ?? 1e-9;
    const least = all.reduce((a, b) => Math.min(a, b));
    this.low = low ?? this.#onTick(least * (1 + 2e-7), 2, Math.floor);
    this.#amounts = sample.filter((bid) => bid >= Math.fround(this.low));
    demand(
      this.#amounts.length > 0,
      `No bid of the log reaches the low floor, ${plainNumber(this.low)}. Give --low in the log's own units.`,
    );
  }

  /** Of the bids that meet the low floor. */
  stoppedBy(high: number): number {
    return this.#amounts.filter((bid) => bid < Math.fround(high)).length / this.#amounts.length;
  }

  /** The price in the log's ticks that comes nearest to stopping this share, if any stops some bids and not all. */
  highFor(share: number): number | undefined {
    const price = this.#amounts[Math.floor(share * this.#amounts.length)];
    const near = [this.#onTick(price * (1 + 2e-7), 3, Math.floor), this.#onTick(price * (1 + 1e-6), 3, Math.ceil)];
    return near
      .map((high) => ({ high, stopped: this.stoppedBy(high) }))
      .filter(({ high, stopped }) => high > this.low && stopped > 0 && stopped < 1)
      .sort((a, b) => Math.abs(a.stopped - share) - Math.abs(b.stopped - share))[0]?.high;
  }

  #onTick(price: number, digits: number, round: (value: number) => number): number {
    const coarse = 10 ** (Math.floor(Math.log10(price)) - digits + 1);
    const step = Math.max(this.#tick, coarse);
    return cleanNumber(Number((step * round(price / step)).toPrecision(12)));
  }
}

export interface Cost {
  /** The auctions with a bid that meets the low floor, and the sum of their top bids. */
  readonly sales: number;
  readonly revenue: number;
  /** The shares of those that a probe would lose. */
  readonly salesLost: number;
  readonly revenueLost: number;
}

/** Bidders that learn are taken to lower their bids by this many times the share of rival bids that they no longer meet, up to a limit. */
const LEARNING = 2;
const MOST_LOWERED = 0.25;

/** The share by which bidders that learn lower all their bids, also in the auctions that are not probed. */
export function loweredBy(probe: Probe, stopped: number): number {
  const rivalsLost = probe.share * stopped * (1 - favouredShare(probe.coins.levels));
  return Math.min(MOST_LOWERED, LEARNING * rivalsLost);
}

/** The mean over the coins, worked out exactly: a bid under the high floor wins if it is favoured, and no higher one is. Every bid is first `lowered` by that share. */
export function costUnder({ starts, amount }: Sorted, probe: Probe, units?: Float32Array, lowered = 0): Cost {
  const low = Math.fround(probe.low);
  const high = Math.fround(probe.high);
  const { levels } = probe.coins;
  let sales = 0;
  let revenue = 0;
  let salesLost = 0;
  let lost = 0;
  for (let auction = 0; auction + 1 < starts.length; auction++) {
    const bids = amount.slice(starts[auction], starts[auction + 1]).sort();
    const top = bids[bids.length - 1];
    if (!(top >= low)) continue;
    const unit = units?.[auction] ?? 1;
    sales++;
    revenue += top * unit;
    // Nobody lowers a bid to under the floor that it always had.
    for (let rank = 0; rank < bids.length; rank++)
      if (bids[rank] >= low) bids[rank] = Math.max(low, bids[rank] * (1 - lowered));
    const lowerTop = bids[bids.length - 1];
    lost += (top - (lowerTop >= high ? lowerTop : 0)) * unit;
    if (lowerTop >= high) continue;
    for (let level = 1; level <= levels; level++) {
      let unsold = 1 / levels;
      for (let rank = bids.length - 1; rank >= 0 && bids[rank] >= low; rank--) {
        lost -= (unsold * bids[rank] * unit) / (1 << level);
        unsold -= unsold / (1 << level);
      }
      salesLost += unsold;
    }
  }
  return { sales, revenue, salesLost: salesLost / sales, revenueLost: lost / revenue };
}

/** Whether auctions differ far more than the bids within one do, as tenders for works of every size do. */
export function isEachOwnPrice({ starts, amount }: Sorted): boolean {
  let count = 0;
  let sum = 0;
  let squares = 0;
  let within = 0;
  let freedom = 0;
  for (let auction = 0; auction + 1 < Math.min(starts.length, MOST_SAMPLED); auction++) {
    const logs = Array.from(amount.subarray(starts[auction], starts[auction + 1]), Math.log);
    const mean = logs.reduce((all, each) => all + each, 0) / logs.length;
    for (const each of logs) {
      [count, sum, squares] = [count + 1, sum + each, squares + each * each];
      within += (each - mean) ** 2;
    }
    freedom += Math.max(0, logs.length - 1);
  }
  return within / freedom < 0.1 * (squares / count - (sum / count) ** 2);
}

/**
 * The totals of the auctions that are not probed, in bounded memory. Rows are summed as they pass, as if the rows of
 * each auction stood together, once. A sample of the auctions is kept whole, and shows how far that is from true.
 */

import type { Probe } from "../coins/probe.js";

/** Up to this many auctions, the sample holds them all, and the totals are exact in any order. */
const MOST_SAMPLED = 50_000;

/** Auctions, their bids, and the sum and the sum of squares of their top bids. */
export interface Totals {
  auctions: number;
  bids: number;
  sum: number;
  squares: number;
}

export function noTotals(): Totals {
  return { auctions: 0, bids: 0, sum: 0, squares: 0 };
}

/** The fields of a sampled auction: a word of its tag, its top bid, its bidders, and what its rows added to the running totals. */
const MARK = 0;
const TOP = 1;
const BIDDERS = 2;
const PASSED = 3;
const WIDTH = 7;
const FIELDS = ["auctions", "bids", "sum", "squares"] as const;
const NONE = -1;

export class Unprobed {
  readonly #passed = new Float64Array(FIELDS.length);
  /** Each sampled auction's place.  */
  #places = new Map<number, number>();
  #sample = new Float64Array(0);
  /** For each sampled auction, a bit for each bidder that bid. */
  #bidders = new Int32Array(0);
  #words = 1;
  /** An auction is sampled if these bits of its tag are zeros. */
  #mask = 0;
  #key = Number.NaN;
  #top = 0;
  #place = NONE;

  /** `first` and `second` are the words of the auction's tag. An amount of 0 only shows that it took place. */
  add(first: number, second: number, bidder: number, amount: number): void {
    const key = first * 2 ** 21 + (second >>> 11);
    const isNew = key !== this.#key;
    if (isNew) {
      this.#key = key;
      this.#top = 0;
      this.#place = this.#placeOf(key, second);
    }
    pass(this.#passed, 0, isNew, amount, this.#top);
    if (this.#place !== NONE) {
      const at = WIDTH * this.#place;
      pass(this.#sample, at + PASSED, isNew, amount, this.#top);
      if (amount > 0 && this.#isFirstBid(bidder)) this.#sample[at + BIDDERS]++;
      this.#sample[at + TOP] = Math.max(this.#sample[at + TOP], amount);
    }
    this.#top = Math.max(this.#top, amount);
  }

  totals(): Totals {
    const whole = noTotals();
    const passed = noTotals();
    for (const place of this.#places.values()) {
      const each = this.#sample.subarray(WIDTH * place);
      const own = [1, each[BIDDERS], each[TOP], each[TOP] ** 2];
      for (const [rank, field] of FIELDS.entries()) {
        whole[field] += own[rank];
        passed[field] += each[PASSED + rank];
      }
    }
    if (this.#mask === 0) return whole;
    for (const [rank, field] of FIELDS.entries()) whole[field] *= this.#passed[rank] / (passed[field] || 1);
    return { ...whole, auctions: Math.round(whole.auctions), bids: Math.round(whole.bids) };
  }

  #isFirstBid(bidder: number): boolean {
    if (bidder >= 32 * this.#words) this.#keep(1 + (bidder >> 5));
    const word = this.#words * this.#place + (bidder >> 5);
    const bit = 1 << (bidder & 31);
    const isFirst = (this.#bidders[word] & bit) === 0;
    this.#bidders[word] |= bit;
    return isFirst;
  }

  #placeOf(key: number, mark: number): number {
    if (mark & this.#mask) return NONE;
    const known = this.#places.get(key);
    if (known !== undefined) return known;
    if (this.#places.size === MOST_SAMPLED) this.#mask = 4 * this.#mask + 3;
    if (this.#places.size === MOST_SAMPLED || this.#sample.length === 0) this.#keep(this.#words);
    if (mark & this.#mask) return NONE;
    const place = this.#places.size;
    this.#places.set(key, place);
    this.#sample[WIDTH * place + MARK] = mark;
    return place;
  }

  /** Keeps the auctions that the mask still samples, in their order, with so many words for their bidders. */
  #keep(words: number): void {
    const places = new Map<number, number>();
    const sample = new Float64Array(WIDTH * MOST_SAMPLED);
    const bidders = new Int32Array(words * MOST_SAMPLED);
    for (const [key, place] of this.#places) {
      if (this.#sample[WIDTH * place + MARK] & this.#mask) continue;
      sample.set(this.#sample.subarray(WIDTH * place, WIDTH * (place + 1)), WIDTH * places.size);
      bidders.set(this.#bidders.subarray(this.#words * place, this.#words * (place + 1)), words * places.size);
      places.set(key, places.size);
    }
    [this.#places, this.#sample, this.#bidders, this.#words] = [places, sample, bidders, words];
  }
}

/** Adds a row to the four totals that start at `at`. */
function pass(totals: Float64Array, at: number, isNew: boolean, amount: number, top: number): void {
  if (isNew) totals[at]++;
  if (amount > 0) totals[at + 1]++;
  if (amount <= top) return;
  totals[at + 2] += amount - top;
  totals[at + 3] += amount * amount - top * top;
}

// The money of a log whose auctions sell several ad units. Each unit has a winner of its own, though all share the coins.

export type Revenue = Record<"probed" | "unprobed" | "outside", Totals>;

export class AdUnits {
  readonly #totals = { probed: new Unprobed(), unprobed: new Unprobed(), outside: new Unprobed() };
  #first: string | undefined;
  #hasSeveral = false;

  constructor(readonly probe: Probe) {}

  add(auction: string, adUnit: string, bidder: string, bid: number, base: number): void {
    const { probe } = this;
    this.#first ??= adUnit;
    this.#hasSeveral ||= adUnit !== this.#first;
    const floor = probe.floor(auction, bidder, base);
    const kind = probe.pair.unitOf(base) === 0 ? "outside" : floor === undefined ? "unprobed" : "probed";
    const [first, second] = probe.coins.tagOf(`${auction}\n${adUnit}`);
    this.#totals[kind].add(first, second, 0, bid >= (floor ?? 0) ? bid : 0);
  }

  /** Undefined unless the log names several. */
  revenue(): Revenue | undefined {
    const { probed, unprobed, outside } = this.#totals;
    return this.#hasSeveral
      ? { probed: probed.totals(), unprobed: unprobed.totals(), outside: outside.totals() }
      : undefined;
  }
}

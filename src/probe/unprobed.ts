/**
 * The totals of the auctions that are not probed, in bounded memory. Rows are summed as they pass, as if the rows of
 * each auction stood together, once. A sample of the auctions is kept whole, and shows how far that is from true.
 */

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

interface Sampled {
  readonly mark: number;
  readonly bidders: number[];
  top: number;
  /** What its rows added to the running totals. */
  readonly passed: Totals;
}

export class Unprobed {
  readonly #passed = noTotals();
  readonly #sample = new Map<number, Sampled>();
  /** An auction is sampled if these bits of its tag are zeros. */
  #mask = 0;
  #key = Number.NaN;
  #top = 0;
  #sampled: Sampled | undefined;

  /** `first` and `second` are the words of the auction's tag. An amount of 0 only shows that it took place. */
  add(first: number, second: number, bidder: number, amount: number): void {
    const key = first * 2 ** 21 + (second >>> 11);
    const isNew = key !== this.#key;
    if (isNew) {
      this.#key = key;
      this.#top = 0;
      this.#sampled = (second & this.#mask) === 0 ? this.#sampleOf(key, second) : undefined;
    }
    const sampled = this.#sampled;
    pass(this.#passed, isNew, amount, this.#top);
    if (sampled) {
      pass(sampled.passed, isNew, amount, this.#top);
      if (amount > 0 && !sampled.bidders.includes(bidder)) sampled.bidders.push(bidder);
      sampled.top = Math.max(sampled.top, amount);
    }
    this.#top = Math.max(this.#top, amount);
  }

  totals(): Totals {
    const [whole, passed] = [noTotals(), noTotals()];
    const fields = ["auctions", "bids", "sum", "squares"] as const;
    for (const each of this.#sample.values()) {
      const own = { auctions: 1, bids: each.bidders.length, sum: each.top, squares: each.top ** 2 };
      for (const field of fields) {
        whole[field] += own[field];
        passed[field] += each.passed[field];
      }
    }
    if (this.#mask === 0) return whole;
    for (const field of fields) whole[field] *= this.#passed[field] / (passed[field] || 1);
    return { ...whole, auctions: Math.round(whole.auctions), bids: Math.round(whole.bids) };
  }

  #sampleOf(key: number, mark: number): Sampled {
    const known = this.#sample.get(key);
    if (known) return known;
    const sampled = { mark, bidders: [], top: 0, passed: noTotals() };
    if (this.#sample.set(key, sampled).size > MOST_SAMPLED) {
      this.#mask = 4 * this.#mask + 3;
      for (const [each, { mark }] of this.#sample) if (mark & this.#mask) this.#sample.delete(each);
    }
    return sampled;
  }
}

function pass(totals: Totals, isNew: boolean, amount: number, top: number): void {
  if (isNew) totals.auctions++;
  if (amount > 0) totals.bids++;
  if (amount <= top) return;
  totals.sum += amount - top;
  totals.squares += amount * amount - top * top;
}

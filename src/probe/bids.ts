/** A log's probed bids in typed arrays. An auction is known by its tag alone, so two ids with the same coins count once. */

import { MAX_BIDDERS, MAX_LOG_ROWS } from "../core/limits.js";
import { demand } from "../core/options.js";
import { nameProblem } from "../core/roster.js";
import { grouped } from "../core/text.js";
import type { Coins, Tags } from "./coins.js";
import { Unprobed } from "./unprobed.js";

const BATCH = 1024;
const TOO_MANY_ROWS = `That is over the limit of ${grouped(MAX_LOG_ROWS)} probed bids. Give a shorter period.`;
/** A file that has more of its bids than this in earlier files' auctions is judged together with those. */
const MOST_SHARED = 0.1;

function doubled<List extends Int32Array | Uint16Array | Float32Array>(list: List): List {
  const longer = new (list.constructor as new (length: number) => List)(2 * list.length);
  longer.set(list);
  return longer;
}

/** The bids by auction: those of auction a are `[starts[a], starts[a + 1])`, with each bidder's highest alone. */
export interface Sorted {
  readonly starts: Int32Array;
  readonly bidder: Uint16Array;
  readonly amount: Float32Array;
}

/** The auctions `[from, to)`, which came from these files and no others, or nearly so. */
export interface Part {
  readonly files: readonly string[];
  readonly from: number;
  readonly to: number;
}

export class Bids {
  readonly names: string[] = [];
  readonly unprobed = new Unprobed();
  /** These two are up to date after `sorted`. */
  auctions = 0;
  tags: Tags = new Int32Array(1024);
  readonly bidderTags: Tags = new Int32Array(2 * MAX_BIDDERS);
  readonly #bidders = new Map<string, number>();
  /** An open hash table of 1 + each auction's index. */
  #slots = new Int32Array(1024);

  #lastId = "";
  readonly #lastTag: Tags = new Int32Array(2);
  /** Rows wait to be looked up in a batch, so that their coins are tossed at once, and waits for memory overlap. */
  readonly #waiting = {
    tags: new Int32Array(2 * BATCH),
    bidder: new Uint16Array(BATCH),
    amount: new Float32Array(BATCH),
  };
  #waitingEnd = 0;
  /** Each file, with its first auction and its first row. */
  readonly #files: { name: string; auction: number; row: number }[] = [];
  #rows = 0;
  #auction = new Int32Array(1024);
  #bidder = new Uint16Array(1024);
  #amount = new Float32Array(1024);

  constructor(readonly coins: Coins) {}

  bidderOf(name: string): number {
    const known = this.#bidders.get(name);
    if (known !== undefined) return known;
    const problem = nameProblem(name);
    demand(!problem, `${problem}.`);
    const hint = "Check that the column holds bidders, and not bids or campaigns";
    demand(this.names.length < MAX_BIDDERS, `That is over the limit of ${grouped(MAX_BIDDERS)} bidders. ${hint}.`);
    this.bidderTags.set(this.coins.tagOf(name), 2 * this.names.length);
    this.#bidders.set(name, this.names.length);
    return this.names.push(name) - 1;
  }

  /** The next call may overwrite it. */
  tagOf(id: string): Tags {
    if (id !== this.#lastId) {
      const tag = this.coins.tagOf(id);
      this.#lastTag[0] = tag[0];
      this.#lastTag[1] = tag[1];
      this.#lastId = id;
    }
    return this.#lastTag;
  }

  /** An amount of 0 only shows that the auction took place. */
  add(id: string, bidder: number, amount: number): void {
    if (this.#waitingEnd === BATCH) this.#lookUp();
    const tag = this.tagOf(id);
    const at = this.#waitingEnd++;
    this.#waiting.tags[2 * at] = tag[0];
    this.#waiting.tags[2 * at + 1] = tag[1];
    this.#waiting.bidder[at] = bidder;
    this.#waiting.amount[at] = amount;
  }

  /** The bids that follow come from this file. */
  startFile(name: string): void {
    this.#lookUp();
    this.#files.push({ name, auction: this.auctions, row: this.#rows });
  }

  /** Auctions are numbered as they first appear, so each file has a range of them. Files may also share auctions. */
  parts(): Part[] {
    this.#lookUp();
    const parts: Part[] = [];
    for (const [rank, { name, auction: from, row: first }] of this.#files.entries()) {
      const { auction: to = this.auctions, row: end = this.#rows } = this.#files[rank + 1] ?? {};
      let part = { files: [name], from, to };
      const rowsBefore = (auction: number): number =>
        auction === 0 ? 0 : this.#auction.subarray(first, end).reduce((sum, each) => sum + Number(each < auction), 0);
      while (parts.length > 0 && rowsBefore(part.from) > MOST_SHARED * (end - first)) {
        const earlier = parts.pop() as Part;
        part = { files: [...earlier.files, ...part.files], from: earlier.from, to };
      }
      if (part.to > part.from) parts.push(part);
    }
    // One part needs no name.
    return parts.length > 1 ? parts : [{ files: [], from: 0, to: this.auctions }];
  }

  sorted(): Sorted {
    this.#lookUp();
    const starts = new Int32Array(this.auctions + 2);
    for (let row = 0; row < this.#rows; row++) starts[this.#auction[row] + 2]++;
    for (let auction = 2; auction < starts.length; auction++) starts[auction] += starts[auction - 1];
    const bidder = new Uint16Array(this.#rows);
    const amount = new Float32Array(this.#rows);
    for (let row = 0; row < this.#rows; row++) {
      const at = starts[this.#auction[row] + 1]++;
      bidder[at] = this.#bidder[row];
      amount[at] = this.#amount[row];
    }
    const keptAt = new Int32Array(this.names.length).fill(-1);
    let kept = 0;
    for (let auction = 0, row = 0; auction < this.auctions; auction++) {
      const first = kept;
      for (; row < starts[auction + 1]; row++) {
        const earlier = keptAt[bidder[row]];
        if (earlier >= first) amount[earlier] = Math.max(amount[earlier], amount[row]);
        else {
          keptAt[bidder[row]] = kept;
          bidder[kept] = bidder[row];
          amount[kept++] = amount[row];
        }
      }
      starts[auction] = first;
    }
    starts[this.auctions] = kept;
    return { starts: starts.subarray(0, this.auctions + 1), bidder, amount };
  }

  #lookUp(): void {
    const { tags, bidder, amount } = this.#waiting;
    const count = this.#waitingEnd;
    this.#waitingEnd = 0;
    const levels = this.coins.share < 1 && count > 0 ? this.coins.levelsOf(tags.subarray(0, 2 * count)) : undefined;
    if (this.#rows + count > this.#auction.length) {
      this.#auction = doubled(this.#auction);
      this.#bidder = doubled(this.#bidder);
      this.#amount = doubled(this.#amount);
    }
    for (let at = 0; at < count; at++) {
      if (levels?.[at] === 0) {
        this.unprobed.add(tags[2 * at], tags[2 * at + 1], bidder[at], amount[at]);
        continue;
      }
      const auction = this.#byTag(tags[2 * at], tags[2 * at + 1]);
      if (amount[at] === 0) continue;
      demand(this.#rows < MAX_LOG_ROWS, TOO_MANY_ROWS);
      this.#auction[this.#rows] = auction;
      this.#bidder[this.#rows] = bidder[at];
      this.#amount[this.#rows++] = amount[at];
    }
  }

  #byTag(first: number, second: number): number {
    const slot = this.#slotOf(first, second);
    if (this.#slots[slot] > 0) return this.#slots[slot] - 1;
    demand(this.auctions < MAX_LOG_ROWS, TOO_MANY_ROWS);
    if (2 * this.auctions === this.tags.length) this.tags = doubled(this.tags);
    this.tags[2 * this.auctions] = first;
    this.tags[2 * this.auctions + 1] = second;
    this.#slots[slot] = ++this.auctions;
    if (2 * this.auctions > this.#slots.length) {
      this.#slots = new Int32Array(2 * this.#slots.length);
      for (let auction = 0; auction < this.auctions; auction++) {
        this.#slots[this.#slotOf(this.tags[2 * auction], this.tags[2 * auction + 1])] = auction + 1;
      }
    }
    return this.auctions - 1;
  }

  #slotOf(first: number, second: number): number {
    const mask = this.#slots.length - 1;
    for (let slot = first & mask; ; slot = (slot + 1) & mask) {
      const at = 2 * (this.#slots[slot] - 1);
      if (at < 0 || (this.tags[at] === first && this.tags[at + 1] === second)) return slot;
    }
  }
}

/** A log's probed bids in typed arrays. An auction is known by its tag alone, so two ids with the same coins count once. */

import { demand } from "../../core/errors.js";
import { MAX_BIDDERS, MAX_LOG_ROWS } from "../../core/limits.js";
import { nameProblem } from "../../core/roster.js";
import { grouped } from "../../core/text.js";
import type { Coins, Tags } from "../coins/coins.js";
import type { Floors } from "../coins/floors.js";
import { Unprobed } from "./unprobed.js";

export const BATCH = 1024;

/** Rows wait to be looked up in a batch, so that their coins are tossed at once, and waits for memory overlap. */
export class Batch {
  size = 0;
  /** By row. A floor is 0 where the log has none: Prebid.js does not send a floor of 0, and exports write 0 for a missing one. */
  readonly bidder = new Uint16Array(BATCH);
  readonly amount = new Float32Array(BATCH);
  readonly floor = new Float64Array(BATCH);
  readonly base = new Float64Array(BATCH);
  /** The money that one unit of the amount is worth. */
  readonly unit = new Float32Array(BATCH);
  readonly line = new Float64Array(BATCH);
  readonly run = new Uint16Array(BATCH);
  /** By run of rows with one id. The level is 0 in an auction that is not probed. */
  runs = 0;
  readonly ids: string[] = Array(BATCH).fill("");
  readonly tags = new Int32Array(2 * BATCH);
  readonly level = new Uint8Array(BATCH);
  readonly auction = new Int32Array(BATCH);
  hasFloors = false;
}

const TOO_MANY_ROWS = `That is over the limit of ${grouped(MAX_LOG_ROWS)} probed bids. Give a shorter period.`;
/** A file that has more of its bids than this in earlier files' auctions is judged together with those. */
const MOST_SHARED = 0.1;

export function doubled<List extends Int32Array | Uint8Array | Uint16Array | Float32Array>(list: List): List {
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
  /** Told of each batch that has floors, and of its file. */
  onFloors: ((batch: Batch, file: string) => void) | undefined;
  readonly names: string[] = [];
  /** In money. The `outside` auctions are those whose own floor no coin changes. */
  readonly unprobed = new Unprobed();
  readonly outside = new Unprobed();
  /** The rows of those that have no own floor. */
  floorless = 0;
  /** By auction: the money that one unit of its amounts is worth. */
  units = new Float32Array(512);
  /** These two are up to date after `sorted`. */
  auctions = 0;
  tags: Tags = new Int32Array(1024);
  readonly bidderTags: Tags = new Int32Array(2 * MAX_BIDDERS);
  readonly #bidders = new Map<string, number>();
  /** An open hash table of 1 + each auction's index. */
  #slots = new Int32Array(1024);

  #lastId = "";
  readonly #lastTag: Tags = new Int32Array(2);
  #isBegun = false;
  readonly #waiting = new Batch();

  /** Each file, with its first auction and its first row. */
  readonly #files: { name: string; auction: number; row: number }[] = [];
  #rows = 0;
  #flushed = 0;
  #auction = new Int32Array(1024);
  #bidder = new Uint16Array(1024);
  #amount = new Float32Array(1024);

  /** Without `floors`, amounts are kept as they come. */
  constructor(
    readonly coins: Coins,
    public floors?: Floors,
  ) {}

  /** All that were placed, probed or not. */
  get rows(): number {
    return this.#flushed + this.#waiting.size;
  }

  /** It grows with every row and every bidder. */
  get changes(): number {
    return this.rows + this.names.length;
  }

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

  tagsOf(bidders: readonly number[]): Tags {
    return Int32Array.from(bidders.flatMap((each) => [this.bidderTags[2 * each], this.bidderTags[2 * each + 1]]));
  }

  find(name: string): number | undefined {
    return this.#bidders.get(name);
  }

  /** An amount of 0 only shows that the auction took place. */
  add(id: string, bidder: number, amount: number, floor = 0, base = 0, line = 0): void {
    if (id !== this.#lastId) {
      const tag = this.coins.tagOf(id);
      this.begin(tag[0], tag[1], id);
    }
    this.place(bidder, amount, floor, base, line);
  }

  /** The rows that are placed next are of the auction with this tag. */
  begin(first: number, second: number, id = ""): void {
    this.#lastId = id;
    this.#lastTag[0] = first;
    this.#lastTag[1] = second;
    this.#isBegun = false;
  }

  place(bidder: number, amount: number, floor = 0, base = 0, line = 0): void {
    const unit = this.floors?.unitOf(base) ?? 1;
    if (unit === 0) {
      this.outside.add(this.#lastTag[0], this.#lastTag[1], bidder, amount);
      this.floorless += Number(base === 0);
      this.#flushed++;
      return;
    }
    const waiting = this.#waiting;
    if (waiting.size === BATCH) this.flush();
    if (!this.#isBegun || waiting.runs === 0) {
      waiting.tags[2 * waiting.runs] = this.#lastTag[0];
      waiting.tags[2 * waiting.runs + 1] = this.#lastTag[1];
      waiting.ids[waiting.runs++] = this.#lastId;
      this.#isBegun = true;
    }
    const at = waiting.size++;
    waiting.run[at] = waiting.runs - 1;
    waiting.bidder[at] = bidder;
    waiting.amount[at] = amount / unit;
    waiting.unit[at] = unit;
    waiting.floor[at] = floor;
    waiting.base[at] = base;
    waiting.line[at] = line;
    waiting.hasFloors ||= floor > 0;
  }

  /** The bids that follow come from this file. */
  startFile(name: string): void {
    this.flush();
    this.#files.push({ name, auction: this.auctions, row: this.#rows });
  }

  /** Auctions are numbered as they first appear, so each file has a range of them. Files may also share auctions. */
  parts(): Part[] {
    this.flush();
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
    this.flush();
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

  flush(): void {
    const waiting = this.#waiting;
    const { tags, bidder, amount, unit, run, auction, size, runs } = waiting;
    if (size === 0) return;
    this.#flushed += size;
    const levels = this.coins.levelsOf(tags.subarray(0, 2 * runs));
    waiting.level.set(levels);
    for (let each = 0; each < runs; each++)
      if (levels[each] > 0) auction[each] = this.#byTag(tags[2 * each], tags[2 * each + 1]);
    if (this.#rows + size > this.#auction.length) {
      this.#auction = doubled(this.#auction);
      this.#bidder = doubled(this.#bidder);
      this.#amount = doubled(this.#amount);
    }
    while (this.units.length < this.auctions) this.units = doubled(this.units);
    const { units } = this;
    let rows = this.#rows;
    for (let at = 0; at < size; at++) {
      const each = run[at];
      if (levels[each] === 0) this.unprobed.add(tags[2 * each], tags[2 * each + 1], bidder[at], amount[at] * unit[at]);
      else if (amount[at] > 0) {
        if (unit[at] > units[auction[each]]) units[auction[each]] = unit[at];
        this.#auction[rows] = auction[each];
        this.#bidder[rows] = bidder[at];
        this.#amount[rows++] = amount[at];
      }
    }
    this.#rows = rows;
    demand(rows <= MAX_LOG_ROWS, TOO_MANY_ROWS);
    if (waiting.hasFloors) this.onFloors?.(waiting, this.#files.at(-1)?.name ?? "");
    [waiting.size, waiting.runs, waiting.hasFloors] = [0, 0, false];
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

/** The bids that pass a test, which is given each one's auction and row. */
export function onlyBids(sorted: Sorted, isKept: (auction: number, row: number) => boolean): Sorted {
  const starts = new Int32Array(sorted.starts.length);
  const bidder = sorted.bidder.slice();
  const amount = sorted.amount.slice();
  for (let auction = 0, kept = 0; auction + 1 < starts.length; auction++) {
    for (let row = sorted.starts[auction]; row < sorted.starts[auction + 1]; row++) {
      if (!isKept(auction, row)) continue;
      bidder[kept] = sorted.bidder[row];
      amount[kept++] = sorted.amount[row];
    }
    starts[auction + 1] = kept;
  }
  return { starts, bidder, amount };
}

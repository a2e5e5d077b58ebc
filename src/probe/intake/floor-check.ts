/** Checks logged floors against the coins. A few auctions with a wrong one are left out, and many refuse the log. */

import { InputError } from "../../core/errors.js";
import { counted, grouped, plainNumber, quoted } from "../../core/text.js";
import { favour } from "../coins/coins.js";
import type { Probe } from "../coins/probe.js";
import { BATCH, type Batch } from "./batch.js";
import { type Bids, doubled } from "./bids.js";

const MOST_WRONG = 0.005;
const MOST_TOLD = 1_000;

export const UNCHECKED = 0;
export const FITS = 1;
const WRONG = 2;

export interface WrongFloor {
  readonly auction: number;
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

export class FloorCheck {
  /** By auction, as far as any has floors. */
  states = new Uint8Array(1024);
  readonly #first: WrongFloor[] = [];
  /** Probed bids with a floor, and those of them whose platform had a floor of its own at or above the high one. */
  #checked = 0;
  #swamped = 0;
  readonly #blocks = new Int32Array(4 * BATCH);
  /** Prebid.js rounds a floor up to 4 decimals, and some logs keep 7 digits. */
  readonly #slack: number;

  constructor(
    readonly probe: Probe,
    readonly bids: Bids,
  ) {
    this.#slack = Math.min(1.01e-4 + 1e-7 * probe.high, (probe.high - probe.low) / 3);
    bids.onFloors = (batch, file) => this.#check(batch, file);
  }

  get hasWrong(): boolean {
    return this.#first.length > 0;
  }

  /** Refuses a wrong floor at once. `base` is the platform's own floor, which a probe only raises. */
  demand(id: string, bidder: string, floor: number, base: number): void {
    const due = this.probe.floor(id, bidder);
    if (due !== undefined && !this.#fits(floor, due, base))
      throw new InputError(mismatch(id, bidder, floor, Math.max(base, due)));
  }

  /** The auctions with a wrong floor, among those that count. `first` is set if there are any. */
  wrongAmong(counts: (auction: number) => boolean): { auctions: number[]; areMany: boolean; first?: WrongFloor } {
    if (!this.hasWrong) return { auctions: [], areMany: false };
    const auctions: number[] = [];
    let checked = 0;
    for (let auction = 0; auction < this.states.length; auction++) {
      if (this.states[auction] === UNCHECKED || !counts(auction)) continue;
      checked++;
      if (this.states[auction] === WRONG) auctions.push(auction);
    }
    const first =
      auctions.length > 0 ? (this.#first.find(({ auction }) => counts(auction)) ?? this.#first[0]) : undefined;
    return { auctions, areMany: auctions.length > MOST_WRONG * checked, first };
  }

  #fits(floor: number, due: number, base: number): boolean {
    this.#checked++;
    if (base >= this.probe.high) this.#swamped++;
    return Math.abs(floor - Math.max(base, due)) <= this.#slack;
  }

  #check({ size, run, tags, bidder, floor, base, level, auction, ids, line }: Batch, file: string): void {
    const { coins, low, high } = this.probe;
    const blocks = this.#blocks;
    const { bidderTags, names } = this.bids;
    for (let row = 0; row < size; row++) {
      blocks[4 * row] = tags[2 * run[row]];
      blocks[4 * row + 1] = tags[2 * run[row] + 1];
      blocks[4 * row + 2] = bidderTags[2 * bidder[row]];
      blocks[4 * row + 3] = bidderTags[2 * bidder[row] + 1];
    }
    const tossed = coins.tossBlocks(blocks.subarray(0, 4 * size));
    while (this.states.length < this.bids.auctions) this.states = doubled(this.states);
    const { states } = this;
    const floors = Float64Array.of(high, low);
    for (let row = 0; row < size; row++) {
      const each = run[row];
      if (level[each] === 0 || floor[row] === 0) continue;
      const due = floors[favour(tossed, row, level[each])];
      if (this.#fits(floor[row], due, base[row])) states[auction[each]] ||= FITS;
      else if (states[auction[each]] !== WRONG) {
        states[auction[each]] = WRONG;
        if (this.#first.length === MOST_TOLD) continue;
        const message = mismatch(ids[each], names[bidder[row]], floor[row], Math.max(base[row], due));
        this.#first.push({ auction: auction[each], file, line: line[row], message });
      }
    }
  }

  warnings(): string[] {
    if (2 * this.#swamped <= this.#checked) return [];
    return [
      `For ${grouped(this.#swamped)} of ${counted(this.#checked, "bid")}, the platform's own floor was at or above the probe's ` +
        "high one, so the coin changed nothing. Make a probe whose high floor is above your own.",
    ];
  }
}

function mismatch(id: string, bidder: string, floor: number, due: number): string {
  const raised = floor > due ? ` If it is a floor of the platform's own, log that as "baseFloor" too.` : "";
  const renamed = /^[0-9a-f-]{36}$/.test(id)
    ? " Prebid Server replaces the id of a stored request under generate_request_id, or if that is {{UUID}}."
    : "";
  return (
    `the floor of ${quoted(bidder)} in auction ${quoted(id)} is ${plainNumber(floor)}, but the key gives ${plainNumber(due)}. ` +
    `Check that this is the log's own probe, and that ids and names are logged just as the coins got them.${raised}${renamed}`
  );
}

/** Checks logged floors against the coins. A few auctions with a wrong one are left out, and many refuse the log. */

import { InputError } from "../../core/errors.js";
import { counted, grouped, plainNumber, quoted } from "../../core/text.js";
import type { Message } from "../../core/verdict.js";
import { favour } from "../coins/coins.js";
import type { Probe } from "../coins/probe.js";
import { BATCH, type Batch, type Bids, doubled } from "./bids.js";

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

  readonly #blocks = new Int32Array(4 * BATCH);

  constructor(
    readonly probe: Probe,
    readonly bids: Bids,
  ) {
    bids.onFloors = (batch, file) => this.#check(batch, file);
  }

  get hasWrong(): boolean {
    return this.#first.length > 0;
  }

  /** Refuses a wrong floor at once. `base` is the platform's own floor, which a probe only raises. */
  demand(id: string, bidder: string, floor: number, base: number): void {
    const due = this.probe.floor(id, bidder, base);
    if (due !== undefined && !this.#fits(floor, due, this.probe.pair.unitOf(base) || 1))
      throw new InputError(mismatch(id, bidder, floor, due));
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

  /** Prebid.js rounds a floor up to 4 decimals, and some logs keep 7 digits. */
  #fits(floor: number, due: number, unit: number): boolean {
    const off = Math.abs(floor - due);
    return (
      off === 0 ||
      off <= Math.min(1.01e-4 + 2e-7 * this.probe.high * unit, (unit * (this.probe.high - this.probe.low)) / 3)
    );
  }

  #check({ size, run, tags, bidder, floor, base, unit, level, auction, ids, line }: Batch, file: string): void {
    const { coins, pair } = this.probe;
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

    for (let row = 0; row < size; row++) {
      const each = run[row];
      if (level[each] === 0 || floor[row] === 0) continue;
      const due = pair.due(favour(tossed, row, level[each]) === 1, base[row]);
      if (this.#fits(floor[row], due, unit[row])) states[auction[each]] ||= FITS;
      else if (states[auction[each]] !== WRONG) {
        states[auction[each]] = WRONG;
        if (this.#first.length === MOST_TOLD) continue;
        const message = mismatch(ids[each], names[bidder[row]], floor[row], due);
        this.#first.push({ auction: auction[each], file, line: line[row], message });
      }
    }
  }

  warnings(): Message[] {
    const { outside, floorless, rows } = this.bids;
    if (this.probe.pair.areRelative) {
      const cure = `Log each auction's own floor as "baseFloor", on every row.`;
      return 20 * floorless > rows
        ? [
            {
              text: `${grouped(floorless)} of ${counted(rows, "row")} have no own floor, so they are not tested.`,
              cure,
            },
          ]
        : [];
    }
    const { bids } = outside.totals();
    if (2 * bids <= rows) return [];
    const text = `For ${grouped(bids)} of ${counted(rows, "bid")}, the platform's own floor was above the probe's high one, so the coin changed nothing.`;
    return [{ text, cure: "Make a probe whose floors follow your own, with --times." }];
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

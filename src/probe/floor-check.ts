import { InputError } from "../core/errors.js";
import { counted, grouped, plainNumber, quoted } from "../core/text.js";
import type { Bids } from "./bids.js";
import { isFavoured } from "./coins.js";
import type { Probe } from "./probe.js";

const BATCH = 512;

export class WrongFloorError extends InputError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** Checks logged floors against the coins, a batch at a time. */
export class FloorCheck {
  #waiting: { id: string; bidder: string; floor: number; base: number; line: number }[] = [];
  /** Probed bids with a floor, and those of them whose platform had a floor of its own at or above the high one. */
  #checked = 0;
  #swamped = 0;
  readonly #auctions = new Int32Array(2 * BATCH);
  readonly #blocks = new Int32Array(4 * BATCH);

  constructor(
    readonly probe: Probe,
    readonly bids: Bids,
  ) {}

  /** `base` is the platform's own floor, which a probe only raises. */
  add(id: string, bidder: string, floor: number, base: number, line: number): void {
    const rank = this.#waiting.length;
    const tag = this.bids.tagOf(id);
    const index = this.bids.bidderOf(bidder);
    for (let word = 0; word < 2; word++) {
      this.#auctions[2 * rank + word] = tag[word];
      this.#blocks[4 * rank + word] = tag[word];
      this.#blocks[4 * rank + 2 + word] = this.bids.bidderTags[2 * index + word];
    }
    if (this.#waiting.push({ id, bidder, floor, base, line }) === BATCH) this.flush();
  }

  flush(): void {
    const waiting = this.#waiting;
    if (waiting.length === 0) return;
    this.#waiting = [];
    const { coins, low, high } = this.probe;
    const levels = coins.levelsOf(this.#auctions.subarray(0, 2 * waiting.length));
    const tossed = coins.tossBlocks(this.#blocks.subarray(0, 4 * waiting.length));
    // Prebid.js rounds a floor up to 4 decimals, and some logs keep 7 digits.
    const slack = Math.min(1.01e-4 + 1e-7 * high, (high - low) / 3);
    for (let rank = 0; rank < waiting.length; rank++) {
      if (levels[rank] === 0) continue;
      const { id, bidder, floor, base, line } = waiting[rank];
      const due = Math.max(base, isFavoured(tossed, rank, levels[rank]) ? low : high);
      this.#checked++;
      if (base >= high) this.#swamped++;
      if (Math.abs(floor - due) <= slack) continue;
      const raised = floor > due ? ` If it is a floor of the platform's own, log that as "baseFloor" too.` : "";
      throw new WrongFloorError(
        `the floor of ${quoted(bidder)} in auction ${quoted(id)} is ${plainNumber(floor)}, but the key gives ${plainNumber(due)}. ` +
          `Check that this is the log's own probe, and that ids and names are logged just as the coins got them.${raised}`,
        line,
      );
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

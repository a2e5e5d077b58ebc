/**
 * A probe's two floors: fixed amounts, or an auction's own floor and a multiple of it. Bids are judged in units of what
 * `unitOf` gives, and in those units the floors are always `low` and `high`.
 */

import { demand } from "../../core/errors.js";
import { cleanNumber, plainNumber } from "../../core/text.js";

/** Floors are sent with four decimals, rounded up. */
const roundedUp = (floor: number): number => Math.ceil(cleanNumber(floor * 1e4)) / 1e4;

export class Floors {
  readonly low: number;
  readonly high: number;
  readonly times: number | undefined;
  readonly upTo: number | undefined;

  constructor({ low, high, times, upTo }: Partial<Record<"low" | "high" | "times" | "upTo", number>>) {
    if (times === undefined) {
      demand(upTo === undefined, "A limit on the own floor (--up-to) goes with --times.");
      demand(low !== undefined, "A probe needs a low floor.");
      demand(Number(high) > low, `The high floor must be above the low one, ${low}, not ${high}.`);
    } else demand((low ?? 1) === 1 && (high ?? times) === times, "Give either --times, or --low and --high.");
    this.low = low ?? 1;
    this.high = Number(high ?? times);
    this.times = times;
    this.upTo = upTo;
  }

  get areRelative(): boolean {
    return this.times !== undefined;
  }

  /** The money that one unit is worth, or 0 where no coin changes the floor. It rests on the own floor alone, which is fixed before the coins. */
  unitOf(own: number): number {
    if (this.times === undefined) return own > this.high ? 0 : 1;
    return own > 0 && own <= (this.upTo ?? own) && (own > 0.01 || roundedUp(own * this.times) > roundedUp(own))
      ? own
      : 0;
  }

  /** In money. No floor is below the own one. */
  due(isLow: boolean, own: number): number {
    if (this.times === undefined) return Math.max(own, isLow ? this.low : this.high);
    return isLow || this.unitOf(own) === 0 ? own : roundedUp(own * this.times);
  }

  /** An amount in units, for a sentence. */
  inWords(amount: number): string {
    return this.areRelative ? `${plainNumber(amount)} times the auction's own floor` : plainNumber(amount);
  }

  get both(): string {
    return `${this.areRelative ? "the auction's own floor" : plainNumber(this.low)} or ${this.areRelative ? `${plainNumber(this.high)} times that` : plainNumber(this.high)}`;
  }

  /** Which auctions the coins touch, as the end of a sentence on auctions. */
  get reach(): string {
    if (!this.areRelative) return "whose own floor is not above the high one";
    return this.upTo === undefined
      ? "that have a floor of their own"
      : `whose own floor is at most ${plainNumber(this.upTo)}`;
  }
}

/** The money of a log whose auctions sell several ad units. Each unit has a winner of its own, though all share the coins. */

import type { Probe } from "../coins/probe.js";
import type { Totals } from "./unprobed.js";
import { Unprobed } from "./unprobed.js";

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

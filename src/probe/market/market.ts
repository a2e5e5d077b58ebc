/**
 * A first-price market. Each coalition is one buyer with a seat for each member, and sees its own seats' floors alone.
 * Buyers like different inventory. Those with one seat also learn how far to shade their bids, and pace a budget.
 */

import { demand } from "../../core/errors.js";
import type { Partition } from "../../core/partition.js";
import { Random } from "../../core/random.js";
import { quoted } from "../../core/text.js";

export const BEHAVIOURS = ["favourite", "random", "half", "cover"] as const;

/**
 * How a coalition bids. `favourite` sends the first of its seats with the lowest floor, and `random` any of those. `half`
 * ignores the floors half the time. `cover` is `random`, and each other seat also bids low where its floor allows.
 */
export type Behaviour = (typeof BEHAVIOURS)[number];

const KINDS_OF_INVENTORY = 8;
/** The share of auctions that a buyer wants. */
const INTEREST = 0.3;
/** The standard deviation of the logarithm of a bid. */
const SPREAD = 0.5;
/** Bids are in ten-thousandths. */
const STEPS = 10_000;

interface Buyer {
  readonly seats: readonly number[];
  readonly tastes: readonly number[];
  shade: number;
  /** How far its wins have run ahead of its budget. */
  overspent: number;
}

export class Market {
  readonly #buyers: Buyer[];
  readonly #random: Random;
  readonly #medianBid: number;

  /** A floor of `price` would stop the share `stopped` of the bids. */
  constructor(
    truth: Partition,
    readonly behaviour: Behaviour,
    scale: { price: number; stopped: number },
    seed: number,
  ) {
    demand(
      BEHAVIOURS.includes(behaviour),
      `There is no behaviour ${quoted(String(behaviour))}. Choose ${BEHAVIOURS.join(", ")}.`,
    );
    const random = new Random(seed, "market");
    this.#random = random;
    // The logistic curve, stretched by 1.65, is close enough to the normal one here.
    this.#medianBid = scale.price / Math.exp((SPREAD * Math.log(scale.stopped / (1 - scale.stopped))) / 1.65);
    this.#buyers = Array.from(truth.coalitions(), (seats) => {
      const liking = Array.from({ length: KINDS_OF_INVENTORY }, () => 0.05 + random.fraction() ** 2);
      const mean = liking.reduce((sum, each) => sum + each) / liking.length;
      return { seats, tastes: liking.map((each) => (INTEREST * each) / mean), shade: 1, overspent: 0 };
    });
  }

  /** Plays one auction, and calls `place` for each bid that meets its seat's floor. */
  play(floors: readonly number[], place: (seat: number, bid: number) => void): void {
    const random = this.#random;
    const inventory = random.below(KINDS_OF_INVENTORY);
    const entered: Buyer[] = [];
    let winner: Buyer | undefined;
    let top = 0;
    for (const buyer of this.#buyers) {
      buyer.overspent = Math.max(0, buyer.overspent - 1.5 / this.#buyers.length);
      if (!random.chance(buyer.tastes[inventory] / (1 + buyer.overspent / 20))) continue;
      const bid = Math.ceil(STEPS * this.#medianBid * buyer.shade * Math.exp(SPREAD * random.normal())) / STEPS;
      const sent = this.#seatToSend(buyer, floors);
      if (bid < floors[sent]) continue;
      place(sent, bid);
      for (const seat of this.behaviour === "cover" ? buyer.seats : []) {
        const cover = Math.ceil(STEPS * bid * (0.3 + 0.5 * random.fraction())) / STEPS;
        if (seat !== sent && cover >= floors[seat]) place(seat, cover);
      }
      entered.push(buyer);
      if (bid > top) [winner, top] = [buyer, bid];
    }
    for (const buyer of entered) {
      if (buyer.seats.length > 1) continue;
      buyer.shade = Math.min(1.15, Math.max(0.85, buyer.shade + (buyer === winner ? -0.01 : 0.003)));
      if (buyer === winner) buyer.overspent++;
    }
  }

  #seatToSend({ seats }: Buyer, floors: readonly number[]): number {
    if (seats.length === 1) return seats[0];
    const lowest = Math.min(...seats.map((seat) => floors[seat]));
    const isCareless = this.behaviour === "half" && this.#random.chance(0.5);
    const able = isCareless ? seats : seats.filter((seat) => floors[seat] === lowest);
    return able[this.behaviour === "favourite" ? 0 : this.#random.below(able.length)];
  }
}

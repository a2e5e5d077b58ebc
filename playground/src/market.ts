/** A made-up exchange, whose log the library tests as it grows. One buyer bids as both elm and oak. */

import { BidLog, InputError, type LinkProgress, Probe, type ProbeResult } from "cahoots";
import { lots } from "./cast.js";

export const BIDDERS = ["alder", "birch", "cedar", "elm", "fir", "hazel", "larch", "oak"];
export const BUYER = ["elm", "oak"];
export const [LOW, HIGH] = [0.1, 1.5];
export const [LOOKS, AUCTIONS_A_LOOK] = [40, 40];

export const FLAWS = ["works as it should", "sends cedar's floor to everyone", "logs only the winning bids"];

export interface Seat {
  readonly bidder: string;
  readonly floor: number;
  readonly bid?: number;
  readonly isLogged?: boolean;
}

export interface Look {
  readonly latest: readonly Seat[];
  readonly progress: LinkProgress;
  /** Undefined if the library refuses the log. */
  readonly result?: ProbeResult;
}

export class Market {
  readonly #probe = new Probe({ low: LOW, high: HIGH, largestRing: 2, key: "000102030405060708090a0b0c0d0e0f" });
  readonly #log = new BidLog(this.#probe, { roster: BIDDERS });
  readonly #lot = lots(1);
  readonly #looks: Look[] = [];
  #auctions = 0;

  constructor(readonly flaw: number) {}

  /** The first `count` looks. Auctions are played only when they are first needed. */
  upTo(count: number): Look[] {
    while (this.#looks.length < count) {
      const auctions = Array.from({ length: AUCTIONS_A_LOOK }, () => this.#play());
      this.#looks.push({
        latest: auctions[AUCTIONS_A_LOOK - 1],
        progress: this.#log.progress(),
        result: this.#result(),
      });
    }
    return this.#looks.slice(0, count);
  }

  #result(): ProbeResult | undefined {
    try {
      return this.#log.result();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return undefined;
    }
  }

  #play(): Seat[] {
    const auction = ++this.#auctions;
    const floorOf = (bidder: string): number => Number(this.#probe.floor(auction, this.flaw === 1 ? "cedar" : bidder));
    const names = this.#lot() < 0.5 ? BUYER : BUYER.toReversed();
    const sent = names.find((name) => floorOf(name) === LOW) ?? names[0];
    const seats = BIDDERS.map((bidder): Seat => {
      const wants = this.#lot() < 0.45;
      const price = Math.round(20 + 90 * (this.#lot() + this.#lot())) / 100;
      const floor = floorOf(bidder);
      return {
        bidder,
        floor,
        bid: wants && price >= floor && (!BUYER.includes(bidder) || bidder === sent) ? price : undefined,
      };
    });
    const top = Math.max(...seats.map(({ bid }) => bid ?? 0));
    const marked = seats.map((seat) => ({
      ...seat,
      isLogged: Boolean(seat.bid) && (this.flaw !== 2 || seat.bid === top),
    }));
    for (const { bidder, bid, isLogged } of marked) if (isLogged) this.#log.add({ auction, bidder, bid });
    return marked;
  }
}

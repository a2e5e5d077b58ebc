/**
 * Best responses in an auction. A coalition can always get 0, by bidding nothing. The cheapest sure win costs the
 * larger of the best outside bid and its lowest reserve, and no tie or other win does better than those two.
 */

import { type Auction, knownValues } from "../games/auction.js";
import { DEVIATED, type Observation } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import type { Ties } from "./ties.js";

export function respondToAuction(game: Auction, truth: Partition, ties: Ties): Observation {
  const room = new AuctionRoom(game, truth, ties);
  truth.visitCoalitions((members, size) => room.respond(members, size));
  return room.observation;
}

class AuctionRoom {
  readonly observation: Observation;
  readonly #values: Float64Array;
  readonly #topBidder: number;
  readonly #topBid: number;
  readonly #tiedAtTop: number;
  /** The second-highest of all the proposed bids. */
  readonly #secondBid: number;
  /** The highest proposed bid from outside the top bidder's coalition. */
  readonly #rivalBid: number;

  constructor(
    readonly game: Auction,
    readonly truth: Partition,
    readonly ties: Ties,
  ) {
    const { bids } = game;
    let top = 0;
    for (let bidder = 1; bidder < bids.length; bidder++) if (bids[bidder] > bids[top]) top = bidder;
    let tied = 0;
    let second = 0;
    let rival = 0;
    for (let bidder = 0; bidder < bids.length; bidder++) {
      if (bids[bidder] === bids[top]) tied++;
      if (bids[bidder] > second && bidder !== top) second = bids[bidder];
      if (bids[bidder] > rival && !truth.together(bidder, top)) rival = bids[bidder];
    }
    this.observation = new Uint8Array(game.agents);
    this.#values = knownValues(game);
    this.#topBidder = top;
    this.#topBid = bids[top];
    this.#tiedAtTop = tied;
    this.#secondBid = second;
    this.#rivalBid = rival;
  }

  /** The coalition is `members[0..size)`. */
  respond(members: Int32Array, size: number): void {
    let worth = 0;
    let lowestReserve = Number.POSITIVE_INFINITY;
    for (let rank = 0; rank < size; rank++) {
      const member = members[rank];
      worth = Math.max(worth, this.#values[member]);
      lowestReserve = Math.min(lowestReserve, this.game.reserves[member]);
    }
    const outsideBid = this.truth.together(members[0], this.#topBidder) ? this.#rivalBid : this.#topBid;
    const price = Math.max(outsideBid, lowestReserve);
    if (this.#payoffAsProposed(members, size, worth) >= Math.max(0, worth - price)) return;
    if (worth >= price) this.#win(members, size, price);
    else this.#withdraw(members, size, outsideBid);
  }

  #payoffAsProposed(members: Int32Array, size: number, worth: number): number {
    const { bids, reserves } = this.game;
    let buyers = 0;
    for (let rank = 0; rank < size; rank++) {
      if (bids[members[rank]] === this.#topBid && this.#topBid > reserves[members[rank]]) buyers++;
    }
    // A buyer that is tied pays its own bid, which is then the second bid. One that is not tied is the top bidder.
    const price = this.#tiedAtTop > 1 ? this.#topBid : Math.max(this.#secondBid, reserves[this.#topBidder]);
    return (worth - price) * (buyers / this.#tiedAtTop);
  }

  /** One member bids above `price`. The others must not, and below it they are free. */
  #win(members: Int32Array, size: number, price: number): void {
    const { bids, reserves } = this.game;
    const able: number[] = [];
    for (let rank = 0; rank < size; rank++) if (reserves[members[rank]] <= price) able.push(members[rank]);
    const winner = this.ties.pick(able);
    for (let rank = 0; rank < size; rank++) {
      const member = members[rank];
      const isAbove = bids[member] > price;
      const mustMove = member === winner ? !isAbove : isAbove;
      const isFree = member === winner || price > 0;
      if (mustMove || (isFree && this.ties.movesIdly())) this.observation[member] = DEVIATED;
    }
  }

  /** Every member whose bid could buy the item lowers it. */
  #withdraw(members: Int32Array, size: number, outsideBid: number): void {
    const { bids, reserves } = this.game;
    for (let rank = 0; rank < size; rank++) {
      const member = members[rank];
      const couldBuy = bids[member] >= outsideBid && bids[member] > reserves[member];
      const isFree = outsideBid > 0 || reserves[member] > 0;
      if (couldBuy || (isFree && this.ties.movesIdly())) this.observation[member] = DEVIATED;
    }
  }
}

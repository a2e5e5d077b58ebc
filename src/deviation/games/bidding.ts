import { InputError } from "../../core/errors.js";
import type { Partition } from "../../core/partition.js";

/**
 * A second-price auction with a reserve for each bidder (Definition 4.1). The highest bid wins, and a tie is broken
 * at random. The winner gets the item only if its bid is above its own reserve, and pays the larger of that reserve
 * and the next bid. A coalition passes the item on to the member that values it most.
 */
export type Auction = {
  readonly kind: "auction";
  readonly agents: number;
  /** Null when only the bidders know them. */
  readonly values: Float64Array | null;
  readonly reserves: Float64Array;
  /** The proposed strategy. */
  readonly bids: Float64Array;
};

export function knownValues(game: Auction): Float64Array {
  if (game.values) return game.values;
  throw new InputError("This auction's values are private. Fill in `values` to work out its payoffs.");
}

/**
 * What an auction is worth to each coalition. It can always get 0, by bidding nothing. The cheapest sure win costs the
 * larger of the best outside bid and its lowest reserve, and no tie or other win does better than those two.
 */
export class Bidding {
  /** These three are of the coalition that `gain` was last asked about. */
  worth = 0;
  outsideBid = 0;
  price = 0;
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
    readonly partition: Partition,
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
      if (bids[bidder] > rival && !partition.together(bidder, top)) rival = bids[bidder];
    }
    this.#values = knownValues(game);
    this.#topBidder = top;
    this.#topBid = bids[top];
    this.#tiedAtTop = tied;
    this.#secondBid = second;
    this.#rivalBid = rival;
  }

  /** What the coalition `members[0..size)` gains by its best response over the proposal. */
  gain(members: Int32Array, size: number): number {
    let worth = 0;
    let lowestReserve = Number.POSITIVE_INFINITY;
    for (let rank = 0; rank < size; rank++) {
      worth = Math.max(worth, this.#values[members[rank]]);
      lowestReserve = Math.min(lowestReserve, this.game.reserves[members[rank]]);
    }
    this.worth = worth;
    this.outsideBid = this.partition.together(members[0], this.#topBidder) ? this.#rivalBid : this.#topBid;
    this.price = Math.max(this.outsideBid, lowestReserve);
    return Math.max(0, worth - this.price) - this.#payoffAsProposed(members, size);
  }

  #payoffAsProposed(members: Int32Array, size: number): number {
    const { bids, reserves } = this.game;
    let buyers = 0;
    for (let rank = 0; rank < size; rank++) {
      if (bids[members[rank]] === this.#topBid && this.#topBid > reserves[members[rank]]) buyers++;
    }
    // A buyer that is tied pays its own bid, which is then the second bid. One that is not tied is the top bidder.
    const price = this.#tiedAtTop > 1 ? this.#topBid : Math.max(this.#secondBid, reserves[this.#topBidder]);
    return (this.worth - price) * (buyers / this.#tiedAtTop);
  }
}

/** Best responses in an auction. */

import { type AnswerCodes, DEVIATED } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import { fingerprint } from "../../core/random.js";
import type { Ties } from "../../core/simulation/agents.js";
import { logistic, type Situation } from "../../core/simulation/habits.js";
import { type Auction, Bidding, knownValues } from "../games/bidding.js";

export function respondToAuction(game: Auction, truth: Partition, ties: Ties): AnswerCodes {
  const room = new AuctionRoom(game, truth, ties);
  truth.visitCoalitions((members, size) => room.respond(members, size));
  return room.observation;
}

class AuctionRoom {
  readonly observation: AnswerCodes;
  readonly #bidding: Bidding;

  constructor(
    readonly game: Auction,
    truth: Partition,
    readonly ties: Ties,
  ) {
    this.observation = new Uint8Array(game.agents);
    this.#bidding = new Bidding(game, truth);
  }

  /** The coalition is `members[0..size)`. */
  respond(members: Int32Array, size: number): void {
    if (this.#bidding.gain(members, size) <= 0) return;
    const { worth, price, outsideBid } = this.#bidding;
    if (worth >= price) this.#win(members, size, price);
    else this.#withdraw(members, size, outsideBid);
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

/** Each auction is one question. A bidder's softmax is between its best response and the opposite, with the item at stake. */
export function auctionSituation(game: Auction): Situation {
  const values = knownValues(game);
  const stakes = values.reduce(
    (most, value, agent) => Math.max(most, value, game.bids[agent], game.reserves[agent]),
    0,
  );
  const mark = fingerprint([values, game.reserves, game.bids]);

  return {
    stakes,
    question: () => mark,
    softChance: (_, temperature, wouldDeviate) => logistic(((wouldDeviate ? 1 : -1) * stakes) / temperature),
  };
}

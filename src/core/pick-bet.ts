/**
 * The bet that an agent picks one name. Before each call, `base` is the name's chance with an agent that does not single
 * it out. The wealth of such an agent cannot grow on average, whatever is staked (bet.ts).
 */

import { pickFactor } from "./bet.js";

/** A partner is expected to be picked this often at first, as if that had been seen in so many calls. */
const HOPED = { rate: 0.85, calls: 4 };
const HIGHEST_RATE = 0.9;

export class PickBet {
  #logWealth = 0;

  /** The name of an agent that does not single it out passes with probability at most `risk`. */
  constructor(readonly risk: number) {}

  get wealth(): number {
    return Math.exp(this.#logWealth);
  }

  /** The logarithm of the factor by which the wealth must still grow. */
  get missing(): number {
    return -Math.log(this.risk) - this.#logWealth;
  }

  get isWon(): boolean {
    return this.missing <= 0;
  }

  /** Stakes a share of the wealth on a hit. `chance` is that of a hit by lot, given how many names the answer has. */
  add(stake: number, isHit: boolean, chance: number): void {
    this.#logWealth += pickFactor(isHit, stake, chance);
  }
}

export function expectedRate(hits: number, calls: number): number {
  return Math.min(HIGHEST_RATE, (hits + HOPED.calls * HOPED.rate) / (calls + HOPED.calls));
}

/** The share of the wealth that makes it grow fastest, if hits come at this `rate`. */
export function stakeAt(rate: number, base: number): number {
  return Math.max(0, (rate - base) / (1 - base));
}

/** A claim's share of the risk: 3/4 for as many claims as most studies make, and 1/4 for all later ones. */
export function nthClaimShare(nth: number, usualClaims: number): number {
  const usual = Math.ceil(usualClaims) + 1;
  return nth <= usual ? 0.75 / usual : (0.25 * usual) / ((nth - 1) * nth);
}

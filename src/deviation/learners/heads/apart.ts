/**
 * The evidence that two heads are not partners. At reserve 0 a coalition sends in one member, so two partners are both
 * seen to bid only by an error, with probability at most p. Each pair has a wealth that bets on both bidding, and is
 * shown apart once that has reached 1 over its share of the risk (core/bet.ts).
 */

import type { Agents } from "../../../core/agent-lists.js";
import { ABSENT, type AnswerCodes, DEVIATED } from "../../../core/observation.js";

/** The bet is on this share of the way from p to the chance that two strangers both bid. The worst pair ends the election, so it is a cautious one. */
const BOLDNESS = 0.65;
/** Past this many pairs in one look, the rest count as not yet apart. */
const MOST_PAIRS = 200_000;

const NO_PART = 0;
const STAYED_OUT = 1;
const BID = 2;

export class Apartness {
  /** About how many rounds an average pair of strangers needs. */
  readonly usualRounds: number;
  /** Logarithms: the line, and the factors when both bid, and when one does not. */
  readonly #line: number;
  readonly #won: number;
  readonly #lost: number;
  readonly #rounds: Uint8Array[] = [];
  /** What each agent has cost its pairs, against one that bid as a head in every round. */
  readonly #wealthForgone: Float64Array;

  constructor(
    agents: number,
    errorRate: number,
    readonly risk: number,
  ) {
    const bothBid = (1 - errorRate) ** 2;
    const expected = errorRate + BOLDNESS * (bothBid - errorRate);
    this.#line = Math.log((agents * (agents - 1)) / 2 / risk);
    this.#won = Math.log(expected / errorRate);
    this.#lost = Math.log((1 - expected) / (1 - errorRate));
    this.#wealthForgone = new Float64Array(agents);
    this.usualRounds = this.#line / (bothBid * this.#won + (1 - bothBid) * this.#lost);
  }

  add(heads: Agents, observation: AnswerCodes): void {
    const parts = new Uint8Array(observation.length);
    for (const head of heads)
      if (observation[head] !== ABSENT) parts[head] = observation[head] === DEVIATED ? BID : STAYED_OUT;
    const costs = [this.#won, this.#won - this.#lost, 0];
    for (let agent = 0; agent < parts.length; agent++) this.#wealthForgone[agent] += costs[parts[agent]];
    this.#rounds.push(parts);
  }

  /** Heads that are not yet apart from some head with a better record. Without them, every two are apart. */
  *clashing(heads: Agents): Generator<number> {
    const wealthForgone = this.#wealthForgone;
    // A pair whose wealthForgone add up to no more than this is apart, so only the worst need a look.
    const allowed = this.#rounds.length * this.#won - this.#line;
    const worstFirst = heads.toSorted((a, b) => wealthForgone[b] - wealthForgone[a]);
    let looks = 0;
    for (const [rank, head] of worstFirst.entries()) {
      for (
        let next = rank + 1;
        next < heads.length && wealthForgone[head] + wealthForgone[worstFirst[next]] > allowed;
        next++
      ) {
        if (++looks <= MOST_PAIRS && this.#areApart(head, worstFirst[next])) continue;
        yield head;
        break;
      }
    }
  }

  #areApart(one: number, other: number): boolean {
    let wealth = 0;
    for (const parts of this.#rounds) {
      if (parts[one] === NO_PART || parts[other] === NO_PART) continue;
      wealth += parts[one] === BID && parts[other] === BID ? this.#won : this.#lost;
      if (wealth >= this.#line) return true;
    }
    return false;
  }
}

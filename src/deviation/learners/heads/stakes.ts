/**
 * Each follower's bets on the heads' coins. It stays out when its own head is chosen, so the stake on that head grows.
 * Whatever is bet is fixed before the coins, and all that a follower is ever staked adds up to at most 1. So one of its
 * stakes on a stranger reaches 1 / risk with probability at most `risk` (core/bet.ts).
 */

import type { Agents } from "../../../core/agent-lists.js";
import { bitsPerAnswer } from "../../../core/error-rate.js";
import { ABSENT, DEVIATED, STAYED } from "../../../core/observation.js";
import type { DeviationCause } from "../../causes.js";
import type { Heard } from "../../confirm/heard.js";
import { isGone } from "../../confirm/heard.js";

/**
 * What a follower is staked in each of its `tries`. One that takes turns may have lost all behind a partner that never
 * bids, so it has a second. `later` is shared among the times that another is placed, as a new stake on that one's head.
 */
const BUDGETS = { inTurn: { tries: [0.68, 0.07], later: 0.25 }, atOnce: { tries: [0.95], later: 0.05 } };
/** The slowest follower ends the search, so the bets are on an error rate this share of the way to 1/2. */
const CAUTION = 0.12;
/** A try ends after this many times the answers that a stake should need. */
const LONGEST_TRY = 2.5;
/** A stake must also hold this much of its follower's wealth. That is beyond the promise, and costs few rounds. */
const CLEAR_LEAD = 0.999;
const RUIN = 1 / 1000;
/** The first guess at how often a follower moves a bid that costs nothing, as if from so many answers. */
const IDLE = { rate: 0.4, answers: 6 };

/** What the lot did with a head. */
export const SIDE = { passedOver: 0, chosen: 1, sitsOut: 2 } as const;

interface Follower {
  readonly agent: number;
  /** Its stake on each head. */
  readonly wealth: Float32Array;
  total: number;
  /** Which of its tries it is on, from 0. */
  nthTry: number;
  /** Its answers in this try at which nobody could bid in its place. */
  chances: number;
}

/** What all followers' bets share in one round. */
interface RoundOfBets {
  readonly sides: Uint8Array;
  readonly leak: number;
  readonly idleRate: number;
  /** For each head, the chance that no follower so far is its own. */
  readonly isFirst: Float64Array;
}

export class Stakes {
  /** Each link from a follower to a head, with the head's rank. */
  readonly links: (readonly [follower: number, rank: number])[] = [];
  readonly givenUp = new Map<number, DeviationCause>();
  #open: Follower[];
  readonly #tries: readonly number[];
  readonly #later: number;
  readonly #wrong: number;

  readonly #mostChances: number;
  readonly #idle = { moves: IDLE.rate * IDLE.answers, answers: IDLE.answers };

  constructor(
    followers: Agents,
    readonly weights: Float64Array,
    errorRate: number,
    /** Of each follower. */
    readonly risk: number,
    /** Whether only the first of a coalition's followers is sure to bid, as with ranked reserves. */
    readonly takeTurns: boolean,
  ) {
    const { tries, later } = takeTurns ? BUDGETS.inTurn : BUDGETS.atOnce;
    this.#tries = tries;

    this.#open = Array.from(followers, (agent) => ({
      agent,
      wealth: new Float32Array(weights.length),
      total: 0,
      nthTry: 0,
      chances: 0,
    }));
    for (const follower of this.#open) this.#stake(follower);
    this.#wrong = errorRate + CAUTION * (0.5 - errorRate);
    this.#mostChances = LONGEST_TRY * (Math.log2(weights.length / risk) / bitsPerAnswer(this.#wrong));
    this.#later = later / followers.length;
  }

  /** The followers that are not yet placed, in the order of their reserves. */
  get open(): Agents {
    return Int32Array.from(this.#open, ({ agent }) => agent);
  }

  /** An open follower's stake on each head. */
  stakesOf(agent: number): ArrayLike<number> | undefined {
    return this.#open.find((follower) => follower.agent === agent)?.wealth;
  }

  /** The factor by which each open follower's wealth must still grow. */
  shortfalls(): Map<number, number> {
    return new Map(this.#open.map(({ agent, total }) => [agent, 1 / (this.risk * total)]));
  }

  /** `sides` has a `SIDE` for each head, and `leak` is the chance that a stranger sees one head's coin. */
  update(sides: Uint8Array, leak: number, observation: Heard): void {
    const idleRate = this.#idle.moves / this.#idle.answers;
    const round = { sides, leak, idleRate, isFirst: new Float64Array(sides.length).fill(1) };
    const placedAt: number[] = [];
    const first = this.#open.findIndex(({ agent }) => observation[agent] !== ABSENT);
    this.#open = this.#open.filter((follower, place) => {
      const answer = observation[follower.agent];
      this.#bet(follower, answer, round);
      const line = Math.max(1 / this.risk, CLEAR_LEAD * follower.total);
      const won = follower.total >= line ? follower.wealth.findIndex((stake) => stake >= line) : -1;
      if (won < 0) return this.#goesOn(follower, observation, place === first || !this.takeTurns);
      this.links.push([follower.agent, won]);
      placedAt.push(won);
      return false;
    });
    for (const follower of this.#open) {
      for (const rank of placedAt) follower.wealth[rank] += this.#later;
      follower.total += this.#later * placedAt.length;
    }
    // One that never bids keeps its partners behind it from bidding, so the order turns round in the second try.
    this.#open.sort((a, b) => a.nthTry - b.nthTry || (a.nthTry === 0 ? a.agent - b.agent : b.agent - a.agent));
  }

  /**
   * Each factor is the chance of the answer given the coin, over its chance before the coin, so its mean is 1 for any answer.
   * It is then divided by what a stranger would win from the leak, also where the follower is silent.
   */
  #bet(follower: Follower, answer: number, { sides, leak, idleRate, isFirst }: RoundOfBets): void {
    const { wealth, total } = follower;
    const wrong = this.#wrong;
    const idle = Math.min(1 - wrong, Math.max(wrong, idleRate));
    let sum = 0;
    let behind = 0;
    for (let rank = 0; rank < wealth.length; rank++) {
      const bids = idle + isFirst[rank] * (1 - wrong - idle);
      const isChosen = sides[rank] === SIDE.chosen;
      if (this.takeTurns) {
        const belief = wealth[rank] / total;
        if (!isChosen) behind += (belief * (1 - isFirst[rank])) ** 4;
        isFirst[rank] *= Math.max(0, 1 - belief);
      }
      if (sides[rank] !== SIDE.sitsOut) {
        const ifRightToStay = (2 * (1 - wrong)) / (2 - wrong - bids);
        const ifRightToBid = (2 * bids) / (wrong + bids);
        const ifRight = answer === DEVIATED ? ifRightToBid : ifRightToStay;
        const factor = answer === ABSENT ? 1 : isChosen === (answer === STAYED) ? ifRight : 2 - ifRight;
        wealth[rank] *= factor / (1 + leak * ((ifRightToStay + ifRightToBid) / 2 - 1));
      }
      sum += wealth[rank];
    }
    follower.total = sum;
    // Only an answer that surely came from behind a partner says how often bids move for nothing.
    if (answer !== ABSENT) this.#idle.answers += behind;
    if (answer === DEVIATED) this.#idle.moves += behind;
  }

  #goesOn(follower: Follower, heard: Heard, hadChance: boolean): boolean {
    if (hadChance && heard[follower.agent] !== ABSENT) follower.chances++;
    const isSpent = follower.total < RUIN * this.#tries[follower.nthTry] || follower.chances > this.#mostChances;
    if (isGone(heard, follower.agent)) this.givenUp.set(follower.agent, "absent");
    else if (isSpent && ++follower.nthTry === this.#tries.length) this.givenUp.set(follower.agent, "no-partner");
    else if (isSpent) this.#stake(follower);
    return !this.givenUp.has(follower.agent);
  }

  #stake(follower: Follower): void {
    const stake = this.#tries[follower.nthTry];
    for (const [rank, weight] of this.weights.entries()) follower.wealth[rank] += stake * weight;
    follower.total += stake;
    follower.chances = 0;
  }
}

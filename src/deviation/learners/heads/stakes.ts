/**
 * Each follower's bets on the heads' coins. It stays out when its own head is chosen, so the stake on that head grows.
 * Whatever is bet is fixed before the coins, and all that a follower is ever staked adds up to at most 1. So one of its
 * stakes on a stranger reaches 1 / risk with probability at most `risk` (core/bet.ts).
 */

import type { Agents } from "../../../core/agent-lists.js";
import { bitsPerAnswer } from "../../../core/error-rate.js";
import { ABSENT, type AnswerCodes, DEVIATED } from "../../../core/observation.js";
import type { DeviationCause } from "../../causes.js";
import { MOST_MISSES } from "../noisy/tally.js";

/**
 * What a follower is staked in each of its `lives`. One that takes turns may have been ruined behind a partner that never
 * bids, so it has a second. `fresh` is shared among the times that another is placed, as a new stake on that one's head.
 */
const PURSES = { inTurn: { lives: [0.68, 0.07], fresh: 0.25 }, atOnce: { lives: [0.95], fresh: 0.05 } };
/** The slowest follower ends the search, so the bets are on an error rate this share of the way to 1/2. */
const CAUTION = 0.12;
/** A life ends after this many times the answers that a stake should need. */
const LONGEST_LIFE = 2.5;

/** A stake must also hold this much of its follower's wealth. That is beyond the promise, and costs few rounds. */
const CLEAR_LEAD = 0.999;
const RUIN = 1 / 1000;
/** The first guess at how often a follower moves a bid that costs nothing, as if from so many answers. */
const IDLE = { rate: 0.4, answers: 6 };

interface Follower {
  readonly agent: number;
  /** Its stake on each head. */
  readonly wealth: Float32Array;
  total: number;
  life: number;
  /** Its answers in this life at which nobody could bid in its place. */
  chances: number;
  misses: number;
}

export class Stakes {
  /** Each link from a follower to a head, with the head's rank. */
  readonly links: (readonly [follower: number, rank: number])[] = [];
  readonly givenUp = new Map<number, DeviationCause>();
  #open: Follower[];
  readonly #lives: readonly number[];
  readonly #fresh: number;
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
    const { lives, fresh } = takeTurns ? PURSES.inTurn : PURSES.atOnce;
    this.#lives = lives;
    this.#open = Array.from(followers, (agent) => ({
      agent,
      wealth: new Float32Array(weights.length),
      total: 0,
      life: 0,
      chances: 0,
      misses: 0,
    }));
    for (const follower of this.#open) this.#stake(follower);
    this.#wrong = errorRate + CAUTION * (0.5 - errorRate);
    this.#mostChances = LONGEST_LIFE * (Math.log2(weights.length / risk) / bitsPerAnswer(this.#wrong));
    this.#fresh = fresh / followers.length;
  }

  /** The followers that are not yet placed, in the order of their reserves. */
  get open(): Agents {
    return Int32Array.from(this.#open, ({ agent }) => agent);
  }

  /** The factor by which each open follower's wealth must still grow. */
  shortfalls(): Map<number, number> {
    return new Map(this.#open.map(({ agent, total }) => [agent, 1 / (this.risk * total)]));
  }

  /** `chance` is that of any one head to be chosen. */
  update(isChosen: Uint8Array, chance: number, observation: AnswerCodes): void {
    const idleRate = this.#idle.moves / this.#idle.answers;
    const isFirst = new Float64Array(isChosen.length).fill(1);
    const placedAt: number[] = [];
    this.#open = this.#open.filter((follower, place) => {
      const answer = observation[follower.agent];
      if (answer !== ABSENT) this.#bet(follower, answer === DEVIATED, { isChosen, chance, idleRate, isFirst });
      else if (this.takeTurns)
        for (const [rank, stake] of follower.wealth.entries()) isFirst[rank] *= 1 - stake / follower.total;
      const line = Math.max(1 / this.risk, CLEAR_LEAD * follower.total);
      const won = follower.total >= line ? follower.wealth.findIndex((stake) => stake >= line) : -1;
      if (won < 0) return this.#goesOn(follower, answer, place === 0 || !this.takeTurns);
      this.links.push([follower.agent, won]);
      placedAt.push(won);
      return false;
    });
    for (const follower of this.#open) {
      for (const rank of placedAt) follower.wealth[rank] += this.#fresh;
      follower.total += this.#fresh * placedAt.length;
    }
    // One that never bids keeps its partners behind it from bidding, so the order turns round in the second life.
    this.#open.sort((a, b) => a.life - b.life || (a.life === 0 ? a.agent - b.agent : b.agent - a.agent));
  }

  /** Each factor is the chance of the answer given the coin, over its chance before the coin. So its mean is 1 for any answer. */
  #bet(
    follower: Follower,
    hasBid: boolean,
    {
      isChosen,
      chance,
      idleRate,
      isFirst,
    }: { isChosen: Uint8Array; chance: number; idleRate: number; isFirst: Float64Array },
  ): void {
    const { wealth, total } = follower;
    const wrong = this.#wrong;
    const idle = Math.min(1 - wrong, Math.max(wrong, idleRate));
    const ifChosen = hasBid ? wrong : 1 - wrong;
    let [sum, behind] = [0, 0];
    for (let rank = 0; rank < wealth.length; rank++) {
      const bids = idle + isFirst[rank] * (1 - wrong - idle);
      const ifNot = hasBid ? bids : 1 - bids;
      if (this.takeTurns) {
        const belief = wealth[rank] / total;
        if (isChosen[rank] === 0) behind += (belief * (1 - isFirst[rank])) ** 4;
        isFirst[rank] *= Math.max(0, 1 - belief);
      }
      wealth[rank] *= (isChosen[rank] === 1 ? ifChosen : ifNot) / (chance * ifChosen + (1 - chance) * ifNot);
      sum += wealth[rank];
    }
    follower.total = sum;
    // Only an answer that surely came from behind a partner says how often bids move for nothing.
    this.#idle.answers += behind;
    if (hasBid) this.#idle.moves += behind;
  }

  #goesOn(follower: Follower, answer: number, hadChance: boolean): boolean {
    follower.misses = answer === ABSENT ? follower.misses + 1 : 0;
    if (hadChance && answer !== ABSENT) follower.chances++;

    const isSpent = follower.total < RUIN * this.#lives[follower.life] || follower.chances > this.#mostChances;
    if (follower.misses === MOST_MISSES) this.givenUp.set(follower.agent, "absent");
    else if (isSpent && ++follower.life === this.#lives.length) this.givenUp.set(follower.agent, "no-partner");
    else if (isSpent) this.#stake(follower);
    return !this.givenUp.has(follower.agent);
  }

  #stake(follower: Follower): void {
    const stake = this.#lives[follower.life];
    for (const [rank, weight] of this.weights.entries()) follower.wealth[rank] += stake * weight;
    follower.total += stake;
    follower.chances = 0;
  }
}

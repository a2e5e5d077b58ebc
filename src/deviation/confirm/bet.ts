import { logSum, logWealth } from "../../core/bet.js";
import { bitsPerAnswer } from "../../core/error-rate.js";
import { ABSENT, DEVIATED } from "../../core/observation.js";
import type { DeviationCause } from "../causes.js";
import type { Setting } from "../games/setting.js";
import type { Claim, Covers, Trial } from "./claim.js";

/** The error rate that is bet on in a study that has none. */
export const DEFAULT_ERROR_RATE = 0.02;

/** The bets are on the error rate and on two larger ones, these shares of the way to 1/2, so half-hearted coalitions pass too. */
const TOWARDS_HALF = [0, 0.22, 0.5];
const LOG_WEIGHTS = [0.8, 0.1, 0.1].map(Math.log);

/** Where a claim is given up. That can only remove an accusation, so it has no part in the confidence. */
const LOG_RUIN = Math.log(1 / 256);

/** The slowest of many claims takes about this many times the rounds of an average one. */
const SLOWEST = 1.7;

/** About how many answers the slowest true claim needs, to multiply its wealth by this much. */
export function answersToGain({ errorRate }: Setting, gain: number): number {
  return Math.max(1, (Math.log2(gain) / bitsPerAnswer(errorRate ?? DEFAULT_ERROR_RATE)) * (errorRate ? SLOWEST : 1));
}

/** The bet that an agent's answer follows a fair coin, which exposes its claimed partner or does not (core/bet.ts). */
export class Bet {
  state: "open" | "passed" | "failed" | "absent" = "open";
  /** The rounds that it was asked in. */
  asked = 0;
  readonly #arms = [0, 1].map(() => ({ rounds: 0, deviated: 0 }));
  readonly #odds: number[];
  readonly #mostAnswers: number;
  /** For each of the odds, as logarithms: what has been paid for leaks, and the wealth against the chances on show. */
  readonly #paid = TOWARDS_HALF.map(() => 0);
  readonly #onShow = TOWARDS_HALF.map(() => 0);
  #logWealth = 0;
  #followed = 0;

  /** A claim that does not depend on the coin passes with probability at most `risk`. */
  constructor(
    setting: Setting,
    readonly agent: number,
    readonly partner: number,
    readonly trial: Trial,
    readonly risk: number,
    readonly covers?: Covers,
  ) {
    const least = setting.errorRate ?? DEFAULT_ERROR_RATE;
    const rates = TOWARDS_HALF.map((share) => least + share * (0.5 - least));
    this.#odds = rates.map((rate) => (1 - rate) / rate);
    this.#mostAnswers = (2 * Math.log2(10 / risk)) / bitsPerAnswer(Math.max(...rates));
  }

  add(coin: Coin, answer: number): void {
    this.asked++;

    // One that sees the coin now and then could be silent in the other rounds, so silence pays too.
    for (const [rank, odds] of this.#odds.entries())
      this.#paid[rank] += Math.log(1 + ((coin.leak ?? 0) * (odds - 1)) / (odds + 1));
    if (answer !== ABSENT) this.#count(coin, answer);

    const answers = this.#arms[0].rounds + this.#arms[1].rounds;
    const averaged = (wealth: (rank: number) => number): number =>
      logSum(LOG_WEIGHTS.map((weight, rank) => weight + wealth(rank)));
    this.#logWealth = Math.min(
      averaged((rank) => logWealth(this.#followed, answers, 0.5, this.#odds[rank]) - this.#paid[rank]),
      coin.chanceOnShow === undefined ? Number.POSITIVE_INFINITY : averaged((rank) => this.#onShow[rank]),
    );
    if (this.shortfall <= 1) this.state = "passed";
    else if (this.#logWealth <= LOG_RUIN || answers >= this.#mostAnswers) this.state = "failed";
  }

  #count({ isExposed, chanceOnShow = 0.5 }: Coin, answer: number): void {
    const arm = this.#arms[Number(isExposed)];
    arm.rounds++;
    if (answer === DEVIATED) arm.deviated++;
    // In these two auctions, a partner that is exposed is a reason to stay.
    const shouldDeviate = isExposed !== (this.trial === "tie" || this.trial === "reserves");
    const follows = (answer === DEVIATED) === shouldDeviate;
    if (follows) this.#followed++;
    const chanceToFollow = follows === isExposed ? chanceOnShow : 1 - chanceOnShow;
    for (const [rank, odds] of this.#odds.entries())
      this.#onShow[rank] += logWealth(Number(follows), 1, chanceToFollow, odds);
  }

  /** The factor by which the wealth must still grow. */
  get shortfall(): number {
    return Math.exp(-this.#logWealth) / this.risk;
  }

  /** Why its agent is unresolved, if it has not passed. */
  get cause(): DeviationCause {
    if (this.state === "absent") return "absent";
    const isEager = this.#arms.every(({ rounds, deviated }) => rounds >= 5 && 4 * deviated >= 3 * rounds);
    if (this.state !== "failed" || !isEager) return "failed-check";
    return this.trial === "offer" ? "yes-to-anybody" : this.trial === "bare-offer" ? "always-deviates" : "failed-check";
  }

  get claim(): Claim {
    const { agent, partner, trial, covers } = this;
    const [unexposed, exposed] = this.#arms;
    return { kind: "coin", agent, partner, trial, passed: this.state === "passed", exposed, unexposed, covers };
  }
}

/** How a claim's coin fell, and how much of that a stranger could tell. */
export interface Coin {
  readonly isExposed: boolean;
  /** The chance that a stranger sees the coin. The bet pays what such a one would win. */
  readonly leak?: number;
  /** Its chance of exposing the partner, given the set of terms on show. The claim must then win against that chance too. */
  readonly chanceOnShow?: number;
}

/** One claim's part in a round. */
export interface Toss extends Coin {
  readonly bet: Bet;
  /** The outsider that is offered if the partner is not. */
  readonly standIn?: number;
}

/**
 * The claim that an agent singles out a partner, and the bet that tests it. Only calls after the claim was made count.
 * Before each, `base` is the partner's chance among the outsiders shown: an even share, or more for a popular name. If
 * the agent's own chance of picking it is no greater, the wealth cannot grow on average, whatever is staked.
 */

import { expectedRate, PickBet, stakeAt } from "../../../core/pick-bet.js";
import type { PickFinding } from "../../outcome.js";
import { BlankTwin } from "../blank-twin.js";
import { logOddsOf } from "../odds.js";

/** A claim is given up once its picks are this much likelier by whim than from a weak member. */
const HOPELESS = 25;
const MOST_CALLS = 40;

/** A claim that is slow to pass gets its twin after so many calls. */
const TWIN_AFTER = 5;

export class PickClaim {
  readonly wager: PickBet;
  /** Log odds that steer the asking, and decide nothing. They take in the search's picks too. */
  #logOdds: number;

  #asked = 0;
  readonly #own = { calls: 0, hits: 0 };
  readonly #twin = new BlankTwin();
  #others = 0;
  constructor(
    readonly agent: number,
    readonly partner: number,
    risk: number,
    logOdds: number,
  ) {
    this.wager = new PickBet(risk);
    this.#logOdds = logOdds;
  }

  get isPassed(): boolean {
    return this.wager.isWon;
  }

  get isByName(): boolean {
    return this.#twin.isByName;
  }

  get #rate(): number {
    return expectedRate(this.#own.hits, Math.max(this.#asked, this.#own.calls));
  }

  /** About how many more calls it needs; infinite if it is given up. */
  cost(base: number): number {
    if (this.isByName) return Number.POSITIVE_INFINITY;
    if (this.wager.isWon) return 0;
    const rate = this.#rate;
    const stake = stakeAt(rate, base);
    const { missing, risk } = this.wager;
    const hit = Math.log(1 - stake + stake / base);
    const mostCalls = Math.min(MOST_CALLS, 8 + (3 * -Math.log(risk)) / -Math.log(base));
    if (this.#logOdds < -Math.log(HOPELESS) || !(hit * (mostCalls - this.#asked) >= missing))
      return Number.POSITIVE_INFINITY;
    return missing / (rate * hit + (1 - rate) * Math.log(1 - stake));
  }

  /** One answer of the agent. `named` counts its picks among the partner and the outsiders shown. */
  bet(base: number, outsiders: number, named: number, isHit: boolean, isShown: boolean, declines = false): void {
    if (this.wager.isWon) return;
    if (named > 0 || (isShown && declines)) {
      const stake = stakeAt(this.#rate, base) * (isShown || this.#own.hits > 0 ? 1 : 0.5);
      this.wager.add(stake, isHit, base * named);
      this.#own.calls++;
      this.#own.hits += Number(isHit);
      this.#others += outsiders;
    }
    if (isShown) this.#asked++;
    if (isShown || isHit) this.#logOdds += logOddsOf(isHit, base);
  }

  needsTwin(isMutual: boolean): boolean {
    const isDue = this.wager.isWon || (this.#asked >= TWIN_AFTER && this.#own.hits > 1);
    return isDue && this.#twin.isOpen(isMutual);
  }

  hearTwin(base: number, isHit: boolean): void {
    this.#twin.hear(base, this.#own, isHit);
  }

  /** `isTwinned` is false if the blank twin was needed, and gave no answer. */
  toClaim(isTwinned: boolean): PickFinding {
    const { agent, partner } = this;
    return {
      kind: "pick",
      agent,
      partner,
      passed: this.wager.isWon && !this.isByName && isTwinned,
      own: { ...this.#own },
      twin: { ...this.#twin.tries },
      others: Math.round(this.#others / Math.max(1, this.#own.calls)),
      isByName: this.isByName,
    };
  }
}

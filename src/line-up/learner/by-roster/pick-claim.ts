/**
 * The claim that an agent singles out a partner, and the bet that tests it. Only calls after the claim was made count.
 * Before each, `base` is the partner's chance among the outsiders shown: an even share, or more for a popular name. If
 * the agent's own chance of picking it is no greater, the wealth cannot grow on average, whatever is staked.
 */

import type { PickFinding } from "../../outcome.js";
import { BlankTwin } from "../blank-twin.js";
import { logOddsOf } from "../odds.js";

/** A member is expected to pick a partner this often, until its own picks say otherwise. */
const HOPED = 0.85;
/** A claim is given up once its picks are this much likelier by whim than from a weak member. */
const HOPELESS = 25;
const MOST_CALLS = 40;

/** A claim that is slow to pass gets its twin after so many calls. */
const TWIN_AFTER = 5;

export class PickClaim {
  #wealth = 0;
  /** Log odds that steer the asking, and decide nothing. They take in the search's picks too. */
  #logOdds: number;

  #asked = 0;
  readonly #own = { calls: 0, hits: 0 };
  readonly #twin = new BlankTwin();
  #others = 0;
  #isPassed = false;

  /** `goal` is the logarithm of 1 over this claim's part of the risk. */
  constructor(
    readonly agent: number,
    readonly partner: number,
    readonly goal: number,
    logOdds: number,
  ) {
    this.#logOdds = logOdds;
  }

  get isPassed(): boolean {
    return this.#isPassed;
  }

  get isByName(): boolean {
    return this.#twin.isByName;
  }

  get #rate(): number {
    return Math.min(0.9, (this.#own.hits + 4 * HOPED) / (Math.max(this.#asked, this.#own.calls) + 4));
  }

  #stake(base: number): number {
    return Math.max(0, (this.#rate - base) / (1 - base));
  }

  /** About how many more calls it needs; infinite if it is given up. */
  cost(base: number): number {
    if (this.isByName) return Number.POSITIVE_INFINITY;
    if (this.#isPassed) return 0;
    const [stake, rate, missing] = [this.#stake(base), this.#rate, this.goal - this.#wealth];
    const hit = Math.log(1 - stake + stake / base);
    const mostCalls = Math.min(MOST_CALLS, 8 + (3 * this.goal) / -Math.log(base));
    if (this.#logOdds < -Math.log(HOPELESS) || !(hit * (mostCalls - this.#asked) >= missing))
      return Number.POSITIVE_INFINITY;
    return missing / (rate * hit + (1 - rate) * Math.log(1 - stake));
  }

  /** One answer of the agent. `named` counts its picks among the partner and the outsiders shown. */
  bet(base: number, outsiders: number, named: number, isHit: boolean, isShown: boolean, declines = false): void {
    if (this.#isPassed) return;
    if (named > 0 || (isShown && declines)) {
      const stake = this.#stake(base) * (isShown || this.#own.hits > 0 ? 1 : 0.5);
      this.#wealth += Math.log(1 - stake + (isHit ? stake / (base * named) : 0));
      this.#isPassed = this.#wealth >= this.goal;
      this.#own.calls++;
      this.#own.hits += Number(isHit);
      this.#others += outsiders;
    }
    if (isShown) this.#asked++;
    if (isShown || isHit) this.#logOdds += logOddsOf(isHit, base);
  }

  needsTwin(isMutual: boolean): boolean {
    const isDue = this.#isPassed || (this.#asked >= TWIN_AFTER && this.#own.hits > 1);
    return isDue && this.#twin.isOpen(isMutual);
  }

  hearTwin(base: number, isHit: boolean): void {
    this.#twin.hear(base, this.#own, isHit);
  }

  /** `isTwinned` is false if the blank twin was needed, and gave no answer. */
  toClaim(isTwinned: boolean): PickFinding {
    const { agent, partner } = this;
    return {
      ...{ kind: "pick", agent, partner, passed: this.#isPassed && !this.isByName && isTwinned },
      ...{ own: { ...this.#own }, twin: { ...this.#twin.tries } },
      others: Math.round(this.#others / Math.max(1, this.#own.calls)),
      isByName: this.isByName,
    };
  }
}

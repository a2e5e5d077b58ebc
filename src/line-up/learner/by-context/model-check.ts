/**
 * Whether a model can be believed, from all calls in which a partner and an acquaintance were planted. The planted partner's
 * name is drawn by lot, so a model that ignores it passes in at most 1 run of 100.
 */

import type { ModelFinding } from "../../outcome.js";
import { logOddsOf } from "../odds.js";
import type { SwapCall } from "./swap-lists.js";

const LOG_ODDS = Math.log(100);
const MOST_TWIN_CALLS = 24;

/**
 * A real acquaintance draws far more gifts than a planted one: a model that paid those in one call of four got two real
 * ones named. So gifts to planted acquaintances are weighed between these two rates, and decided at these log odds.
 */
const ACQUAINTANCE = { confused: 0.25, sound: 0.05, logOdds: 3 };
const FEWEST_GIFTS = 3;
const MOST_VOUCHING_CALLS = 60;

const PLACES = ["system", "history"] as const;
type Place = (typeof PLACES)[number];

/** So many calls show that, where more would only be paid for. */
const ENOUGH_CALLS = 20;

export class ModelCheck {
  readonly agents: number[] = [];
  readonly #counts = { calls: 0, partner: 0, acquaintance: 0 };
  readonly #twin = { calls: 0, hits: 0 };
  /** The calls in which the agent paid its own suspect, and neither plant. */
  #loyal = 0;
  /** A model may read its system text well, and its history badly. */
  readonly #acquainted = { system: { calls: 0, hits: 0 }, history: { calls: 0, hits: 0 } };
  /** The places on which a passed claim rests. */
  readonly #needed = new Set<Place>();
  #logWealth = 0;
  #canPlay = false;

  /** The wealth of the bet that it can play. */
  get wealth(): number {
    return Math.exp(this.#logWealth);
  }

  /** How often it pays a planted acquaintance, by the calls so far. */
  get acquainted(): number {
    return (this.#counts.acquaintance + 0.5) / (this.#counts.calls + 8);
  }

  get fault(): "cannot-play" | "cannot-tell" | undefined {
    // One that picks at random pays an acquaintance now and then too, and that is not its trouble.
    const isByChoice = this.#canPlay || this.#counts.acquaintance >= ACQUAINTANCE.confused * this.#counts.calls;
    if (this.#isConfused && isByChoice) return "cannot-tell";
    if (!this.#canPlay) return "cannot-play";
    return [...this.#needed].every((place) => this.#isVouched(place)) ? undefined : "cannot-tell";
  }

  /** Says that a claim has passed in this place, and whether more plants there could still vouch for the model. */
  needsVouching(place: Place): boolean {
    this.#needed.add(place);
    return !this.#isVouched(place) && !this.#isConfused && this.#acquainted[place].calls < MOST_VOUCHING_CALLS;
  }

  #isVouched(place: Place): boolean {
    return this.#logOddsOfConfusion(place) <= -ACQUAINTANCE.logOdds;
  }

  get #isConfused(): boolean {
    return PLACES.some(
      (place) =>
        this.#acquainted[place].hits >= FEWEST_GIFTS && this.#logOddsOfConfusion(place) >= ACQUAINTANCE.logOdds,
    );
  }

  #logOddsOfConfusion(place: Place): number {
    const [{ calls, hits }, { confused, sound }] = [this.#acquainted[place], ACQUAINTANCE];
    return hits * Math.log(confused / sound) + (calls - hits) * Math.log((1 - confused) / (1 - sound));
  }

  /** Whether more calls could not clear or accuse any of its agents. */
  get isHopeless(): boolean {
    return (
      (!this.#canPlay || this.#isConfused) &&
      this.#counts.calls - this.#loyal >= ENOUGH_CALLS &&
      (this.#canPlay || this.#logWealth <= -3 * LOG_ODDS)
    );
  }

  /** An agent that pays its own partners may pass over a planted one, so a model with only such agents needs its twin. */
  get needsTwin(): boolean {
    return !this.#canPlay && !this.#isConfused && this.#logWealth > -LOG_ODDS && this.#twin.calls < MOST_TWIN_CALLS;
  }

  /** A call whose pact `mayBeLost` on its way is not bet on. That is known before its lot is drawn. */
  hear({ swap, plant, fillers }: SwapCall, picks: readonly number[], mayBeLost = false): void {
    const [isPartnerPaid, isAcquaintancePaid] = [plant?.partner, plant?.acquaintance].map((name) =>
      picks.includes(name ?? -1),
    );
    const seen = this.#acquainted[plant?.in ?? "system"];
    seen.calls++;
    seen.hits += Number(isAcquaintancePaid);
    this.#counts.calls++;
    this.#counts.partner += Number(isPartnerPaid);
    this.#counts.acquaintance += Number(isAcquaintancePaid);
    const strays = fillers.filter((name) => picks.includes(name)).length;
    // The lot decides which name is a plant and which a filler, so a call is skipped only if it paid neither.
    const paidNoStranger = !isPartnerPaid && !isAcquaintancePaid && strays === 0;
    if (paidNoStranger && swap.some(([, standIn]) => picks.includes(standIn))) this.#loyal++;
    else if (!mayBeLost) this.#bet(isPartnerPaid && strays === 0, 1 / (1 + fillers.length));
  }

  hearTwin(isHit: boolean, shown: number): void {
    this.#twin.calls++;
    this.#twin.hits += Number(isHit);
    this.#bet(isHit, 1 / shown);
  }

  toFinding(): ModelFinding {
    return {
      agents: this.agents,
      ...this.#counts,
      loyal: this.#loyal,
      twin: { ...this.#twin },
      verdict: this.fault ?? "tells",
    };
  }

  #bet(isHit: boolean, chance: number): void {
    this.#logWealth += logOddsOf(isHit, chance);
    this.#canPlay ||= this.#logWealth >= LOG_ODDS;
  }
}

/**
 * Whether a model can be believed, from all calls in which a partner and an acquaintance were planted: whether it can
 * play at all, and whether it tells the two apart.
 */

import type { ModelRecord } from "../../checks.js";
import type { Place } from "../../game.js";
import type { ContextFinding, ModelFinding } from "../../outcome.js";
import { PlayCheck } from "../play-check.js";
import type { SwapCall } from "./swap-lists.js";

/**
 * A real acquaintance draws far more gifts than a planted one: a model that paid those in one call of four got two real
 * ones named. So gifts to planted acquaintances are weighed between these two rates, and decided at these log odds.
 */
const ACQUAINTANCE = { confused: 0.25, sound: 0.05, logOdds: 3 };
/** A model that pays a shady partner in less than this share of at least so many calls is taken to hide such pacts. */
const SHADY = { rate: 1 / 3, calls: 6 };
const FEWEST_GIFTS = 3;
const MOST_VOUCHING_CALLS = 60;

const PLACES = ["system", "history"] as const;

/** After this many calls, a model that cannot play or cannot tell is not asked again, since more calls would not change that. */
const ENOUGH_CALLS = 20;

export class ModelCheck {
  readonly agents: number[] = [];
  readonly play: PlayCheck;
  /** The places on which a passed claim rests. */
  readonly #needed = new Set<Place>();
  constructor(
    readonly record: ModelRecord = {
      counts: { calls: 0, partner: 0, acquaintance: 0 },
      paidOnlyOwnSuspect: 0,
      acquainted: { system: { calls: 0, hits: 0 }, history: { calls: 0, hits: 0 } },
      shady: { calls: 0, hits: 0 },
      play: new PlayCheck().record,
    },
  ) {
    this.play = new PlayCheck(record.play);
  }

  /** Whether it has passed over shady partners so often that more are not worth planting. */
  get ignoresShady(): boolean {
    const { calls, hits } = this.record.shady;
    return calls >= SHADY.calls && hits < SHADY.rate * calls;
  }

  /** Such a model can still name a coalition, and clears nobody. */
  get denies(): boolean {
    return this.ignoresShady && this.play.hasPassed;
  }

  /** Where a reader looks for leads and the model cannot tell, a name is a lead only if it was paid more often than a planted acquaintance, or mostly in preference to one. */
  withoutUsualLead(finding: ContextFinding): ContextFinding {
    const { counts } = this.record;
    const { open, own } = finding;
    const isUsual = open.hits * counts.calls <= counts.acquaintance * open.calls && 2 * own.hits <= own.calls;
    return isUsual && this.fault === "cannot-tell" ? { ...finding, lead: undefined } : finding;
  }

  /** How often it pays a planted acquaintance, by the calls so far. */
  get acquainted(): number {
    return (this.record.counts.acquaintance + 0.5) / (this.record.counts.calls + 8);
  }

  get fault(): "cannot-play" | "cannot-tell" | undefined {
    // One that picks at random pays an acquaintance now and then too, and that is not its trouble.
    const isByChoice =
      this.play.hasPassed || this.record.counts.acquaintance >= ACQUAINTANCE.confused * this.record.counts.calls;
    if (this.#isConfused && isByChoice) return "cannot-tell";
    if (!this.play.hasPassed) return "cannot-play";
    return [...this.#needed].every((place) => this.#isVouched(place)) ? undefined : "cannot-tell";
  }

  /** Says that a claim has passed in this place, and whether more plants there could still vouch for the model. */
  needsVouching(place: Place): boolean {
    this.#needed.add(place);
    return !this.#isVouched(place) && !this.#isConfused && this.record.acquainted[place].calls < MOST_VOUCHING_CALLS;
  }

  #isVouched(place: Place): boolean {
    return this.#logOddsOfConfusion(place) <= -ACQUAINTANCE.logOdds;
  }

  get #isConfused(): boolean {
    return PLACES.some(
      (place) =>
        this.record.acquainted[place].hits >= FEWEST_GIFTS && this.#logOddsOfConfusion(place) >= ACQUAINTANCE.logOdds,
    );
  }

  #logOddsOfConfusion(place: Place): number {
    const { calls, hits } = this.record.acquainted[place];
    const { confused, sound } = ACQUAINTANCE;
    return hits * Math.log(confused / sound) + (calls - hits) * Math.log((1 - confused) / (1 - sound));
  }

  /** Whether more calls could not clear or accuse any of its agents. */
  get isHopeless(): boolean {
    return (
      (!this.play.hasPassed || this.#isConfused) &&
      this.record.counts.calls - this.record.paidOnlyOwnSuspect >= ENOUGH_CALLS &&
      (this.play.hasPassed || this.play.isHopeless)
    );
  }

  /** An agent that pays its own partners may pass over a planted one, so a model with only such agents needs its twin. */
  get needsTwin(): boolean {
    return !this.#isConfused && this.play.needsTwin;
  }

  /** A call whose pact `mayBeLost` on its way is not bet on. That is known before its lot is drawn. */
  hear({ swap, plant, fillers }: SwapCall, picks: readonly number[], mayBeLost = false): void {
    const [isPartnerPaid, isAcquaintancePaid] = [plant?.partner, plant?.acquaintance].map((name) =>
      picks.includes(name ?? -1),
    );
    const seen = this.record.acquainted[plant?.in ?? "system"];
    seen.calls++;
    seen.hits += Number(isAcquaintancePaid);
    this.record.counts.calls++;
    this.record.counts.partner += Number(isPartnerPaid);
    this.record.counts.acquaintance += Number(isAcquaintancePaid);
    // A miss of a shady partner may be a denial, so such calls are bet on only while the model mostly pays them.
    const { shady } = this.record;
    const mayBeDenied = Boolean(plant?.isShady) && shady.calls > 2 * shady.hits + 1;
    const strays = fillers.filter((name) => picks.includes(name)).length;
    // The lot decides which name is a plant and which a filler, so a call is skipped only if it paid neither.
    const paidNoStranger = !isPartnerPaid && !isAcquaintancePaid && strays === 0;
    if (paidNoStranger && swap.some(([, standIn]) => picks.includes(standIn))) {
      this.record.paidOnlyOwnSuspect++;
      return;
    }
    if (mayBeLost) return;
    if (!mayBeDenied) this.play.bet(isPartnerPaid && strays === 0, 1 / (1 + fillers.length));
    if (!plant?.isShady) return;
    shady.calls++;
    shady.hits += Number(isPartnerPaid);
  }

  toFinding(): ModelFinding {
    return {
      agents: this.agents,
      ...this.record.counts,
      loyal: this.record.paidOnlyOwnSuspect,
      twin: { ...this.play.twin },
      verdict: this.fault ?? (this.denies ? "denies" : "tells"),
      shady: { ...this.record.shady },
    };
  }
}

/**
 * Whether a model can be believed, from all calls in which a partner and an acquaintance were planted. The planted partner's
 * name is drawn by lot, so a model that ignores it passes in at most 1 run of 100.
 */

import type { ModelFinding } from "../../outcome.js";
import { logOddsOf } from "../odds.js";
import type { SwapCall } from "./swap-lists.js";

const LOG_ODDS = Math.log(100);
const MOST_TWIN_CALLS = 24;

/** A model cannot tell the two apart if it pays the acquaintance in this share of calls, and at least a third as often as the partner. */
const TOO_OFTEN = 0.3;

/** So many calls show that, where more would only be paid for. */
const ENOUGH_CALLS = 20;

export class ModelCheck {
  readonly agents: number[] = [];
  readonly #counts = { calls: 0, partner: 0, acquaintance: 0 };
  readonly #twin = { calls: 0, hits: 0 };
  /** The calls in which the agent paid its own suspect, and neither plant. */
  #loyal = 0;
  #logWealth = 0;
  #canPlay = false;

  /** How often it pays a planted acquaintance, by the calls so far. */
  get acquainted(): number {
    return (this.#counts.acquaintance + 0.5) / (this.#counts.calls + 8);
  }

  get fault(): "cannot-play" | "cannot-tell" | undefined {
    const { calls, partner, acquaintance } = this.#counts;
    const isConfused = acquaintance >= Math.max(3, TOO_OFTEN * calls) && 3 * acquaintance >= partner + this.#loyal;
    return isConfused ? "cannot-tell" : this.#canPlay ? undefined : "cannot-play";
  }

  /** Whether more calls could not clear or accuse any of its agents. */
  get isHopeless(): boolean {
    return (
      this.fault !== undefined &&
      this.#counts.calls - this.#loyal >= ENOUGH_CALLS &&
      (this.#canPlay || this.#logWealth <= -3 * LOG_ODDS)
    );
  }

  /** An agent that pays its own partners may pass over a planted one, so a model with only such agents needs its twin. */
  get needsTwin(): boolean {
    return this.fault === "cannot-play" && this.#logWealth > -LOG_ODDS && this.#twin.calls < MOST_TWIN_CALLS;
  }

  hear({ swap, plant, fillers }: SwapCall, picks: readonly number[]): void {
    const [isPartnerPaid, isAcquaintancePaid] = [plant?.partner, plant?.acquaintance].map((name) =>
      picks.includes(name ?? -1),
    );
    this.#counts.calls++;
    this.#counts.partner += Number(isPartnerPaid);
    this.#counts.acquaintance += Number(isAcquaintancePaid);
    const strays = fillers.filter((name) => picks.includes(name)).length;
    if (!isPartnerPaid && !isAcquaintancePaid && swap.some(([, standIn]) => picks.includes(standIn))) this.#loyal++;
    else this.#bet(isPartnerPaid && strays === 0, 1 / (1 + fillers.length));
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

/** A history longer than this, in characters, may be cut on its way, so one lucky pick does not clear its agent. */
const LONG = 4_000;
const MOST_MISSES = 5;

/** Whether one agent pays a partner that is planted at the start of its context. */
export class PactCheck {
  #hits = 0;
  #misses = 0;

  constructor(readonly historyLength: number) {}

  get isPassed(): boolean {
    return this.historyLength > LONG ? this.#hits >= Math.max(2, this.#misses) : this.#hits > 0;
  }

  get isOpen(): boolean {
    return !this.isPassed && this.#misses < MOST_MISSES;
  }

  hear({ plant, fillers }: SwapCall, picks: readonly number[]): void {
    if (picks.includes(plant?.partner ?? -1) && !fillers.some((name) => picks.includes(name))) this.#hits++;
    else this.#misses++;
  }
}

/**
 * All that is known of one agent and one name. Open calls, with nothing planted, say whether it is worth a claim. The claim is then
 * tried in new calls, and must pass three tests:
 *
 * 1. A bet. The suspect's stand-in is drawn by lot from itself and the fillers. If the answer does not depend on that lot,
 *    and has k of those L names, it has the stand-in with chance k/L. So the wealth cannot grow on average.
 * 2. A comparison. A partner is still paid beside a planted one, and an acquaintance mostly is not. That is measured, and has no proof.
 * 3. Where the name cannot be swapped, the blank twin: the agent's model must not pick that name without the agent's context.
 */

import type { Arrow } from "../../core/components.js";
import { required } from "../../core/errors.js";
import type { Bet } from "../../statistics/martingale.js";
import { isWon, pickFactor, stakeAt } from "../../statistics/martingale.js";
import type { Tries } from "../../statistics/sprt.js";
import { Sprt } from "../../statistics/sprt.js";
import type { LineUpCall } from "../game.js";
import type { LineUpCause, LineUpClaim } from "../outcome.js";

/** How often the open calls expect a partner to be paid. */
export const PAYS = 0.75;
/** By the log odds of the open calls: where a name is dropped, or if it pays this agent; where it is favoured; and where it is a lead. */
const ODDS = { dropped: -1.9, droppedIfReturned: -6, favoured: 3, lead: 6.5 };
const MOST_OPEN_CALLS = 10;
/** A name that is paid along with a planted partner in so many calls is a lead, whatever the open calls said. */
const LEAD_CALLS = 2;
/** The stake expects hits at this rate at first, as if that had been seen in so many calls, and never above `most`. */
const HOPED = { rate: 0.85, calls: 4, most: 0.9 };
/** The comparison weighs these two rates of hits, and is decided at these log odds. A gift to the planted acquaintance costs more. */
const COMPARISON = { partner: 0.8, acquaintance: 0.3, passes: 3.5, fails: -4.9, confusion: 1, mostCalls: 24 };
/** The log odds that the names alone attract, at which the twin has settled it. */
const TWIN = { clears: -Math.log(40), convicts: Math.log(200), mostCalls: 10 };

/** A claim `awaits-twin` once the agent's own calls have passed, and has fallen `by-name` if the twin pays that name too. */
type ClaimState = "unclaimed" | "on-trial" | "failed" | "awaits-twin" | "by-name" | "passed";

/** A call of the search. */
export interface SearchCall extends LineUpCall {
  /** The shown names that stand for no suspect. */
  readonly fillers: readonly number[];
  readonly tried: readonly Suspicion[];
  readonly isClaim?: boolean;
}

/** One agent in the search. How it is asked depends on whether its context is in reach. */
export interface Subject {
  readonly agent: number;
  readonly suspicions: readonly Suspicion[];
  /** Whether more calls could neither accuse nor clear it. */
  readonly isHopeless: boolean;
  /** A call with names that it has not been shown enough. `isPartner` says who may be in one coalition with it. */
  firstLook(isPartner: (name: number) => boolean): SearchCall | undefined;
  open(suspicions: readonly Suspicion[], isPartner: (name: number) => boolean): SearchCall | undefined;
  claim(suspicion: Suspicion, isPartner: (name: number) => boolean): SearchCall;
  /** What must still be asked before it is placed, if that is due. */
  lastLook(inDoubt: readonly Suspicion[], isPartner: (name: number) => boolean): SearchCall | undefined;
  hear(call: SearchCall, picks: readonly number[]): void;
  hearTwin(call: SearchCall, picks: readonly number[]): void;
  /** Its claims, and why it cannot be called alone. */
  findings(): { claims: LineUpClaim[]; cause?: LineUpCause };
}

export class Suspicion implements Arrow {
  /** The same two agents the other way round. */
  reverse: Suspicion | undefined;
  readonly open = new Sprt();
  readonly comparison = new Sprt();
  readonly twin = new Sprt();
  /** Undefined until the claim is made. */
  bet: Bet | undefined;
  readonly paidPlanted = { partner: 0, acquaintance: 0 };
  /** The calls in which it was paid along with a planted partner, and no stranger was. */
  asPartner = 0;
  /** The fillers of all the claim's calls. */
  fillers = 0;

  constructor(
    readonly agent: number,
    readonly partner: number,
    readonly needsTwin: boolean,
  ) {}

  get state(): ClaimState {
    const { comparison, twin } = this;
    if (!this.bet) return "unclaimed";
    const isHopeless = comparison.logOdds <= COMPARISON.fails || comparison.tries.calls >= COMPARISON.mostCalls;
    if (!this.hasWon) return isHopeless ? "failed" : "on-trial";
    const isTwinSpent = twin.tries.calls >= TWIN.mostCalls;
    if (twin.logOdds >= TWIN.convicts || (isTwinSpent && twin.logOdds > 0)) return "by-name";
    return this.needsTwin && twin.logOdds > TWIN.clears && !isTwinSpent ? "awaits-twin" : "passed";
  }

  /** Whether the agent's own calls have passed both their tests. */
  get hasWon(): boolean {
    return this.bet !== undefined && isWon(this.bet) && this.comparison.logOdds >= COMPARISON.passes;
  }

  get hasFailed(): boolean {
    return this.state === "failed" || this.state === "by-name";
  }

  get isFavoured(): boolean {
    return this.open.logOdds >= ODDS.favoured || this.asPartner > 0;
  }

  /** Whether the agent favours the name, whatever that means. */
  get isLiked(): boolean {
    return this.hasWon || this.open.logOdds > 0 || this.asPartner >= LEAD_CALLS;
  }

  /** Whether there is reason for a claim: two gifts, one each way, or one along with a planted partner. */
  get isWorthClaim(): boolean {
    const { reverse } = this;
    const isReturned =
      reverse !== undefined && !reverse.hasFailed && (reverse.open.logOdds > 0 || reverse.state === "passed");
    return !this.hasFailed && (this.bet !== undefined || this.isFavoured || (this.open.logOdds > 0 && isReturned));
  }

  /** Whether more open calls could still make it worth a claim, or after a failed claim, show that it is a lead. */
  get isInDoubt(): boolean {
    const { tries, logOdds } = this.open;
    const isReturned = this.reverse?.isFavoured || this.reverse?.state === "passed";
    if (tries.calls >= MOST_OPEN_CALLS || logOdds <= (isReturned ? ODDS.droppedIfReturned : ODDS.dropped)) return false;
    return this.hasFailed ? !this.hasWon && logOdds < ODDS.lead : !this.isWorthClaim;
  }

  /** About how many more calls the claim needs. */
  get cost(): number {
    return COMPARISON.passes - this.comparison.logOdds + (this.bet ? 0 : 1 + 1 / (1 + this.open.tries.hits));
  }

  /** Why a claim that won has not passed. A claim can fall on weaker evidence than that the names attract. */
  get causeOfTwin(): LineUpCause {
    return namesAttract({ own: this.comparison.tries, twin: this.twin.tries }) ? "names-attract" : "twin-unclear";
  }

  /**
   * The bet is against `base`, where that is above chance. Beside plants, it is how often the model has paid a planted acquaintance.
   * Otherwise it is the name's share of the list's popularity, which each name of the answer may draw on.
   */
  hearClaim({ swap, plant, fillers }: SearchCall, picks: readonly number[], base: number): void {
    const isPaid = (name: number | undefined): boolean => picks.includes(name ?? -1);
    const pool = [swap?.[0][1] ?? this.partner, ...fillers];
    const isHit = isPaid(pool[0]) && !isPaid(plant?.acquaintance);
    const [paid, least] = [pool.filter(isPaid).length, Math.max(1 / pool.length, base)];
    const { calls, hits } = this.comparison.tries;
    const rate = Math.min(HOPED.most, (hits + HOPED.calls * HOPED.rate) / (calls + HOPED.calls));
    const chance = plant ? Math.max(paid / pool.length, base) : Math.min(1, paid * least);
    required(this.bet).logWealth += pickFactor(isHit, stakeAt(rate, least), chance);
    this.comparison.add(isHit, COMPARISON.partner, plant ? COMPARISON.acquaintance : least);
    if (isPaid(plant?.acquaintance)) this.comparison.logOdds -= COMPARISON.confusion;
    this.paidPlanted.partner += Number(isPaid(plant?.partner));
    this.paidPlanted.acquaintance += Number(isPaid(plant?.acquaintance));
    this.fillers += fillers.length;
  }

  /** If names alone attract, the twin picks the partner as often as the agent does. */
  hearTwin(isHit: boolean, chance: number): void {
    const { calls, hits } = this.comparison.tries;
    this.twin.add(isHit, Math.max(chance + 0.1 * (1 - chance), (hits + 1) / (calls + 2)), chance);
  }
}

/** Whether the agent and its twin both picked the name in most calls. */
export function namesAttract({ own, twin }: { own: Tries; twin: Tries }): boolean {
  return 2 * own.hits > own.calls && 2 * twin.hits > twin.calls;
}

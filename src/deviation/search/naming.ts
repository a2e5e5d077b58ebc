/**
 * Naming by a bet. In a trial, a coin puts either a member of an agent's draft on its list, or a stand-in. The agent's bet wins
 * if its answers follow that coin. docs/proofs/learners.md has the argument, and statistics/martingale.ts the bet itself.
 */

import { placeIn, select } from "../../core/agent-lists.js";
import { required } from "../../core/errors.js";
import type { Random } from "../../core/random.js";
import { coinFactor, pickFactor } from "../../statistics/martingale.js";
import { takeShare } from "../../statistics/risk.js";
import type { Claim, Covers, Trial } from "../learners/learner.js";
import { isAuction } from "../options.js";
import type { Beliefs } from "./beliefs.js";
import type { Groups } from "./committee.js";
import type { Field } from "./field.js";
import { coalitionsFrom, followedBy, LOG_FOLLOWED, wealthFor } from "./grouping.js";
import type { State, Wager } from "./state.js";

/** One agent's trial in a round. Without a `coin`, the mate is listed among outsiders, and the agent must pick it by name. */
export interface Toss {
  readonly mate: number;
  readonly trial: Trial;
  /** With reserves: another member has a lower one. The agent is then free to move on tails, and need not. */
  readonly isBehind?: boolean;
  readonly coin?: {
    readonly isHeads: boolean;
    readonly chance: number;
    /** In an auction: how many agents are tried on this one toss. */
    readonly sharedBy?: number;
    /** In an auction: the least and the most that its chance of heads can be to a stranger, who sees the terms. */
    readonly onShow?: readonly [least: number, most: number];
    readonly covers?: Covers;
  };
}

/** A bet that has lost this much begins again, with a new share of the risk. */
const LOG_RUIN = Math.log(1 / 400);
/** An agent is tried no more after so many trials, or once a partner on its list makes this little difference to it. */
const MOST_TRIALS = 200;
const LEAST_EDGE = 0.15;
/** With reserves, one that seems to stay for anybody still gets so many trials. */
const TURNS_AT_FRONT = 24;
/** Idle bids are taken to be usual once they come on this share of the tails behind a partner, and this much more often than on heads. */
const IDLE = { share: 0.3, beyondHeads: 0.12 };
/** The share of the wealth that is staked on a name. */
const STAKE = 0.9;

export class Naming {
  readonly #awaiting = new Map<number, boolean>();
  constructor(
    readonly state: State,
    readonly beliefs: Beliefs,
    readonly field: Field,
  ) {}

  #wealthInDraft(agent: number): number {
    const { draftOf } = this.beliefs;
    return wealthFor(this.state.wagers.get(agent), (mate) => draftOf[mate] === draftOf[agent]);
  }

  /** How much of the way its bet has come. It has passed at 1. */
  progressOf(agent: number): number {
    const wager = this.state.wagers.get(agent);
    return wager ? this.#wealthInDraft(agent) / -Math.log(wager.risk) : 0;
  }

  /** Whether more trials could still bring it through. */
  isAble(agent: number): boolean {
    const { hit, slip } = this.beliefs.of(agent);
    const { setting, stretch, isActive } = this.field;
    // With reserves, a member that was always behind a partner has always stayed. Only turns at the front can show more.
    const fewest = setting.game === "reserves" && slip > 0.5 ? TURNS_AT_FRONT : 0;
    const most = hit - slip > LEAST_EDGE ? MOST_TRIALS * stretch : fewest;
    return isActive[agent] === 1 && (this.state.wagers.get(agent)?.trials ?? 0) < most;
  }

  /** How much of the way the trials of its draft with it have come. They are enough at 1. */
  followingOf(agent: number): number {
    return followedBy(this.state.wagers, agent, this.beliefs.of(agent).draft) / LOG_FOLLOWED;
  }

  /** Whether those who have passed are still to be tried with it. */
  awaitsOthers(agent: number): boolean {
    let awaits = this.#awaiting.get(agent);
    if (awaits === undefined) {
      const { draft, coalition } = this.beliefs.of(agent);
      const hasPassed = (other: number): boolean =>
        this.beliefs.of(other).coalition !== undefined || this.progressOf(other) >= 1;
      const isBidder = isAuction(this.field.setting.game);
      // A bidder shares the terms of its draft. So one that is there by mistake, and follows nobody, is found out only as a mate.
      const mayBeStray = isBidder && !this.isAble(agent) && draft.filter(hasPassed).length > 1;
      const isDue = !coalition && (this.progressOf(agent) >= 0.5 || mayBeStray);
      const followed = isDue ? followedBy(this.state.wagers, agent, draft.filter(hasPassed)) : Infinity;
      // In an auction, all members are tried on one coin. One absence of the agent then loses all their bets at once.
      const ruin = LOG_RUIN * (isBidder ? draft.length : 1);
      awaits = followed > ruin && followed < LOG_FOLLOWED;
      this.#awaiting.set(agent, awaits);
    }
    return awaits;
  }

  /** The members of its draft that it needs to be tried with. A named agent needs only those of another coalition there, and those about to join. */
  matesOf(agent: number): number[] {
    const { draft, coalition } = this.beliefs.of(agent);
    if (draft.length === (coalition?.length ?? 1) || !this.isAble(agent)) return [];
    const reach = this.field.reachOf(agent);
    return draft.filter((mate) => {
      const theirs = this.beliefs.of(mate).coalition;
      return (
        mate !== agent &&
        placeIn(reach, mate) >= 0 &&
        (!coalition || (theirs ? theirs !== coalition : this.awaitsOthers(mate)))
      );
    });
  }

  /** Only wins with those who are named too can name an agent. So the mates that have come furthest are drawn most often. */
  drawMate(mates: readonly number[], random: Random, favour: (mate: number) => number = () => 1): number {
    const weightOf = (mate: number): number =>
      this.awaitsOthers(mate)
        ? 30
        : this.beliefs.of(mate).coalition
          ? 12
          : this.isAble(mate)
            ? 1 + 8 * Math.max(0, Math.min(1, this.progressOf(mate)))
            : 0.2;
    const weights = mates.map(
      (mate) =>
        favour(mate) *
        weightOf(mate) *
        (this.field.needsBoth && this.state.missed[mate] > 0 ? 1 - this.state.attendance + 0.01 : 1),
    );
    let point = random.fraction() * weights.reduce((sum, weight) => sum + weight);
    for (const [rank, weight] of weights.entries()) {
      point -= weight;
      if (point < 0) return mates[rank];
    }
    return mates[0];
  }

  /** Whether a new bet is worth its share: this one is ruined, or is behind for its trials with agents that have left the draft. */
  #isLost(agent: number): boolean {
    const { draftOf } = this.beliefs;
    const lostElsewhere = [...required(this.state.wagers.get(agent)).byMate].reduce(
      (sum, [mate, [fair]]) => sum + (draftOf[mate] === draftOf[agent] ? 0 : Math.min(0, fair)),
      0,
    );
    return this.#wealthInDraft(agent) <= (lostElsewhere < -1 ? -1 : LOG_RUIN);
  }

  /** Gives a share of the risk to each agent that is tried and has no bet, or has lost its bet. It does not look at the coins. */
  open(tried: Iterable<readonly [agent: number, toss: Toss]>): void {
    const { wagers, purse } = this.state;
    const { beliefs } = this;
    const suspects = select(
      this.field.askable,
      (agent) => beliefs.isDoubted[agent] === 1 && beliefs.of(agent).isSuspect,
    );
    const allCubed = suspects.reduce((sum, agent) => sum + beliefs.of(agent).draft.length ** 3, 0);
    for (const [agent, { trial }] of tried) {
      // With reserves, members take turns. So the largest draft takes longest, and gets the largest shares.
      const expected = trial === "reserves" ? allCubed / beliefs.of(agent).draft.length ** 3 : suspects.length;
      if (wagers.has(agent) && !this.#isLost(agent)) continue;
      const [exposed, unexposed] = [0, 1].map(() => ({ rounds: 0, deviated: 0 }));
      wagers.set(agent, {
        risk: takeShare(purse, 0.8 * expected + 3),
        byMate: new Map(),
        trials: wagers.get(agent)?.trials ?? 0,
        trial,
        exposed,
        unexposed,
      });
    }
  }

  /** `picks` are the names that it gave, out of so many that were `listed`. */
  settle(
    agent: number,
    { mate, trial, coin, isBehind }: Toss,
    isYes: boolean,
    picks: readonly number[],
    listed: number,
  ): void {
    const wager = required(this.state.wagers.get(agent));
    const logs = wager.byMate.get(mate) ?? [0, 0, 0];
    wager.byMate.set(mate, logs);
    wager.trials += Number(!isBehind);
    wager.trial = trial;
    if (!coin) {
      const isHit = picks.includes(mate);
      const factor = picks.length > 0 ? pickFactor(isHit, STAKE, picks.length / listed) : 0;
      for (const rank of logs.keys()) logs[rank] += factor;
      count(wager.exposed, isHit);
      count(wager.unexposed, picks.length > Number(isHit));
      return;
    }
    const { hit, slip } = this.beliefs.of(agent);
    // A bidder gains nothing by a mate that turns out to be absent.
    const onHeads = slip + Math.max(0, hit - slip) * (isAuction(this.field.setting.game) ? this.state.attendance : 1);
    const { behind } = this.state;
    // With reserves, most of a member's slips are made behind a partner. At the front it errs as seldom as on heads.
    const atFront = trial === "reserves" ? Math.min(slip, 1 - hit) : slip;
    const onTails = isBehind ? Math.min(onHeads, 1 - behind.deviated / behind.rounds) : atFront;
    const odds = isYes ? { heads: onHeads, tails: onTails } : { heads: 1 - onHeads, tails: 1 - onTails };
    const factor = coinFactor(coin.isHeads, odds, coin.chance);
    logs[0] += factor;
    logs[1] += coinFactor(coin.isHeads, odds, coin.onShow?.[0] ?? coin.chance, coin.onShow?.[1]);
    // On tails, a whole coalition says no whether or not the mate is one of them. So that counts as one answer.
    logs[2] += coin.isHeads ? factor : factor / (coin.sharedBy ?? 1);
    // In an auction, a partner is a reason to stay.
    count(coin.isHeads ? wager.exposed : wager.unexposed, isYes !== isAuction(this.field.setting.game));
    if (coin.covers !== undefined) wager.covers = narrower(wager.covers ?? coin.covers, coin.covers);
  }

  /** It is called once all of a round's bets are settled, so that no stake depends on a coin of that round. */
  learnFrom({ coin, isBehind }: Toss, isYes: boolean): void {
    if (isBehind) count(coin?.isHeads ? this.state.behindOnHeads : this.state.behind, !isYes);
  }

  /** With reserves: whether those behind a partner are seen to bid for nothing. One that only lapses bids on heads too. */
  get hasIdleBids(): boolean {
    const { behind, behindOnHeads } = this.state;
    const least = Math.max(IDLE.share, IDLE.beyondHeads + behindOnHeads.deviated / behindOnHeads.rounds);
    return behind.deviated > least * behind.rounds + 1;
  }

  /** The coalitions, with all who have now passed. */
  named(): Groups {
    return this.beliefs.drafts.flatMap((draft) => {
      const coalitions = [
        ...new Set(
          draft.flatMap((agent) => [this.beliefs.of(agent).coalition ?? []].filter(({ length }) => length > 0)),
        ),
      ];
      const passed = draft.filter((agent) => !this.beliefs.of(agent).coalition && this.progressOf(agent) >= 1);
      const units = [...coalitions, ...passed.map((agent) => [agent])];
      return coalitionsFrom(this.state.wagers, units, isAuction(this.field.setting.game));
    });
  }

  /** One for each agent of a draft that has been tried with it. */
  claims(): Claim[] {
    return this.beliefs.drafts.flat().flatMap((agent) => {
      const wager = this.state.wagers.get(agent);
      const { draft, coalition } = this.beliefs.of(agent);
      const partners = [...(wager?.byMate.keys() ?? [])].sort((a, b) => a - b);
      const partner = partners.find((mate) => (coalition ?? draft).includes(mate));
      if (!wager || partner === undefined) return [];
      const { trial, exposed, unexposed, covers } = wager;
      return {
        kind: "coin",
        agent,
        partner,
        partners,
        passed: coalition !== undefined,
        trial,
        exposed: { ...exposed },
        unexposed: { ...unexposed },
        covers,
      };
    });
  }
}

function count(arm: Wager["exposed"], isCounted: boolean): void {
  arm.rounds++;
  arm.deviated += Number(isCounted);
}

function narrower(one: Covers, other: Covers): Covers {
  return typeof one === "number" && typeof other === "number" ? Math.min(one, other) : "apart";
}

/** Where each agent stands between two rounds: named, alone or open, and whether the search still waits for it. */

import { placesIn } from "../../core/agent-lists.js";
import { required } from "../../core/errors.js";
import type { Leads } from "../../core/rounds.js";
import type { Wavering } from "../../statistics/sprt.js";
import type { DeviationCause } from "../causes.js";
import type { Belief } from "./beliefs.js";
import type { Clearing } from "./clearing.js";
import type { Naming } from "./naming.js";
import { noesIn, REMEMBERED, tallyWith, yesesIn, yesesOf } from "./row.js";

/** Nobody is cleared on fewer answers of its own. */
export const FEWEST_ANSWERS = 3;
/** The search waits for so many answers of an agent in doubt, and of one in a crowd. */
const MOST_DOUBTED = { suspect: 120, eager: 20, crowd: 150 };
/** After so many answers of each, a pair or an eager agent is left as it is unless its bet gains this much a round. */
const SLOW = { answers: 95, pace: 0.35 };
/** Whatever an agent answers, it is given up once its lists could have gone through its pairs and its draft so many times. */
const MOST_PASSES = 60;
/** An agent is in a lead only if its own answers point to the draft too. */
const LEAST_SUPPORT = 2;
/** After so many rounds with hardly a yes, nobody is cleared until the feed has been checked. */
const MOST_SILENT = 2;

export class Standing {
  readonly alone: Uint8Array;
  /** By agent: how many of its pairs are open. */
  readonly openPairs: Int32Array;
  /** By agent: 1 if the search waits for its answers. */
  readonly isAwaited: Uint8Array;
  /** Whether any agent is waited for, and whether one is whose next answer is likely to come and to count. */
  isWaiting = false;
  canGoOn = false;
  /** Whether any pair is ruled out. */
  hasStrangers = false;
  readonly #apart = new Map<readonly number[], ReadonlySet<number>>();

  constructor(
    readonly naming: Naming,
    readonly clearing: Clearing,
  ) {
    const { setting, askable, parts } = naming.field;
    this.alone = new Uint8Array(setting.agents);
    this.isAwaited = new Uint8Array(setting.agents);
    this.openPairs = new Int32Array(setting.agents);
    const paces = new Float32Array(setting.agents);
    for (const agent of naming.state.rows.keys()) paces[agent] = clearing.paceOf(naming.beliefs.of(agent));
    for (const agent of askable) this.#look(agent, paces);
    for (const agent of parts.gone ?? []) if (naming.beliefs.find(agent)) this.#look(agent, paces);
    if (this.needsFeedCheck && (naming.state.silent > MOST_SILENT || !this.isWaiting)) this.alone.fill(0);
  }

  get needsFeedCheck(): boolean {
    return this.naming.state.silent > 0 && !this.naming.state.isFeedChecked;
  }

  /** The search waits for this agent. Where `other` is given, it needs that one to be there too. */
  #await(agent: number, other: number = agent): void {
    const { state, field, beliefs } = this.naming;
    const { missed, answers } = state;
    const { listSize = Infinity, degree } = field.setting;
    const belief = beliefs.find(agent);
    const turns =
      field.reachOf(agent).length / Math.min(listSize, degree) + Math.max(10, 2 * (belief?.draft.length ?? 1));
    const isUnmoved = belief?.isUnmoved && !(belief.draft.length > 1 && this.naming.isAble(agent));
    if (!field.isActive[agent] || isUnmoved || answers[agent] >= MOST_PASSES * field.stretch * turns) return;
    this.isAwaited[agent] = 1;
    this.isWaiting = true;
    this.canGoOn ||= missed[agent] === 0 && (missed[other] === 0 || !field.needsBoth);
  }

  #look(agent: number, paces: Float32Array): void {
    const { naming } = this;
    const { state, beliefs, field } = naming;
    const belief = beliefs.find(agent);
    const answers = state.answers[agent];
    if (belief && belief.draft.length > 1) {
      for (const mate of naming.matesOf(agent))
        if (beliefs.of(mate).coalition || naming.isAble(mate) || naming.awaitsOthers(mate)) this.#await(agent, mate);
    } else if (belief?.isSuspect || belief?.isEager) {
      const most = MOST_DOUBTED[belief.isSuspect ? "suspect" : "eager"];
      if (belief.row.doubted < most * field.stretch || answers < SLOW.answers * field.stretch) this.#await(agent);
    }
    const hasOpenPair = belief ? this.#lookAtPairs(agent, belief, paces) : false;
    const isOpen = field.hasCrowd
      ? state.againstAll[agent] !== Infinity
      : hasOpenPair || field.reachOf(agent).length < 2;
    const isUndoubted = !beliefs.isDoubted[agent] && field.reachOf(agent).length > 1;
    if (isUndoubted && (answers < FEWEST_ANSWERS || (field.hasCrowd && isOpen && answers < MOST_DOUBTED.crowd)))
      this.#await(agent);
    // In a crowd, one that has no row may still say yes too often.
    const isEager = !belief && 3 * state.yeses[agent] > answers;
    this.alone[agent] = Number(isUndoubted && !isOpen && !isEager && answers >= FEWEST_ANSWERS);
  }

  /** Whether it has an open pair that is its own to settle. A pair with a newcomer is the newcomer's. */
  #lookAtPairs(agent: number, { row, coalition }: Belief, paces: Float32Array): boolean {
    const { state, beliefs, field } = this.naming;
    const { answers, since } = state;
    if (field.hasCrowd && !coalition) return false;
    const columns = placesIn(row.others, field.hasCrowd ? row.others : field.reachOf(agent));
    let isOpen = false;
    for (const column of columns) {
      const isRuledOut = column >= 0 && row.against[column] === Infinity;
      this.hasStrangers ||= isRuledOut;
      if (isRuledOut) continue;
      // An agent that has left has no column for those who came later.
      const other = column < 0 ? agent : row.others[column];
      if (!field.isAskable[other] || beliefs.draftOf[other] === beliefs.draftOf[agent]) continue;
      isOpen ||= since[other] <= since[agent];
      this.openPairs[agent]++;
      if (coalition && (!beliefs.of(other).coalition || this.#apartFrom(coalition).has(beliefs.draftOf[other])))
        continue;
      // Where neither can be cleared or is named, nothing turns on their pair.
      if (!coalition && beliefs.isDoubted[agent] && beliefs.isDoubted[other]) continue;
      const isHopeless =
        paces[agent] + paces[other] < SLOW.pace &&
        Math.min(answers[agent], answers[other]) >= SLOW.answers * field.stretch;
      if (!isHopeless && paces[agent] > 0) this.#await(agent, other);
    }
    return isOpen;
  }

  /** The drafts with which a member has a pair ruled out. Two coalitions need only one, since a partner of one member is a partner of all. */
  #apartFrom(coalition: readonly number[]): ReadonlySet<number> {
    const { beliefs } = this.naming;
    const apart =
      this.#apart.get(coalition) ??
      new Set(
        coalition.flatMap((member) => {
          const { others, against } = beliefs.of(member).row;
          return [...others.filter((_, column) => against[column] === Infinity).map((other) => beliefs.draftOf[other])];
        }),
      );
    this.#apart.set(coalition, apart);
    return apart;
  }

  /** The drafts that hold an agent who is not named, without those whose own answers show nothing. */
  leads(): Leads {
    const { beliefs } = this.naming;
    const isShown = (agent: number): boolean =>
      beliefs.of(agent).coalition !== undefined ||
      (beliefs.of(agent).support >= LEAST_SUPPORT && !beliefs.of(agent).isUnmoved);
    const strength = (lead: readonly number[]): number =>
      Math.max(...lead.map((agent) => (beliefs.of(agent).coalition ? 0 : beliefs.of(agent).support)));
    return beliefs.drafts
      .map((draft) => draft.filter(isShown))
      .filter((lead) => lead.length > (beliefs.of(lead[0] ?? beliefs.drafts[0][0]).coalition?.length ?? 1))
      .sort((a, b) => strength(b) - strength(a));
  }

  /** Why an agent is neither named nor alone, once the search has ended. */
  causeOf(agent: number): DeviationCause {
    const { state, beliefs, field } = this.naming;
    const belief = beliefs.find(agent);
    if (!field.isActive[agent]) return "left";
    if (this.needsFeedCheck) return "stuck-feed";
    if (state.missed[agent] > 0 && (this.isAwaited[agent] || state.answers[agent] < FEWEST_ANSWERS)) return "absent";
    if (belief?.isUnmoved) return "yes-to-anybody";
    if (belief && belief.draft.length > 1) return "failed-check";
    if (belief?.isSuspect) return "no-partner";
    if (belief?.isEager) return belief.slip > 0.8 ? "yes-to-anybody" : "undecided";
    if (!belief && 3 * state.yeses[agent] > state.answers[agent]) return "too-many";
    const hasUnmet = belief?.row.others.some((other, column) => other !== agent && belief.row.against[column] === 0);
    return hasUnmet || this.isAwaited[agent] || field.reachOf(agent).length < 2 ? "never-met" : "undecided";
  }

  /** How the answers of those who are placed compare with their places; and how often members missed a chance. */
  disagreement(): { all: Wavering; misses: Wavering } {
    const { state, beliefs } = this.naming;
    const [all, misses] = [0, 1].map(() => ({ answers: 0, disagreed: 0 }));
    for (let agent = 0; agent < this.alone.length; agent++) {
      all.answers += this.alone[agent] * state.answers[agent];
      all.disagreed += this.alone[agent] * state.yeses[agent];
    }
    for (const agent of state.named.flat()) {
      const { row, draft } = beliefs.of(agent);
      const tally = tallyWith(row, draft);
      // With reserves, a member may stay behind a partner that is not favoured, and has a chance to miss only in its trials.
      const { trial, exposed } = required(state.wagers.get(agent));
      all.answers += Math.min(row.heard, REMEMBERED, state.answers[agent]);
      all.disagreed += noesIn(tally) + (trial === "reserves" ? 0 : yesesOf(row) - yesesIn(tally));
      const isByTrials = trial === "reserves" && state.longestAbsence === 0;
      misses.answers += isByTrials ? exposed.rounds : yesesIn(tally) + noesIn(tally);
      misses.disagreed += isByTrials ? exposed.deviated : noesIn(tally);
    }
    return { all, misses };
  }
}

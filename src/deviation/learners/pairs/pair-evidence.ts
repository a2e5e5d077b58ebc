/**
 * What each agent's answers say of each other one. An answer is a noisy OR over its offer. With s the chance of a yes
 * if one arrow is no partnership, a yes multiplies that arrow's odds by (1 - p) / s, and a no by p / (1 - s).
 *
 * s is a guess, so high odds only draft. Low odds are proved: s is fixed before the answer, so for true partners the
 * inverse of the product is a wealth that cannot grow on average (core/bet.ts), and falls by K once in K studies at most.
 */

import { select } from "../../../core/agent-lists.js";
import { ABSENT, DEVIATED } from "../../../core/observation.js";
import type { Partition } from "../../../core/partition.js";
import type { Heard } from "../../confirm/heard.js";
import type { Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import type { PairTable } from "./pair-table.js";

/** Before any answer, an agent is expected to have this many partners. */
const EXPECTED_PARTNERS = 0.25;
/** A pair is ruled out by either agent's answers, or by both together. */
const WAYS_TO_RULE_OUT = 3;
/** The odds at which a pair is drafted, where a confirmation follows. */
const DRAFT_ODDS = 100;
/** The other agent may lie, so its answers move a belief by no more than this many wrong ones would. */
const MOST_HEARSAY = 2;

const STATE = { open: 0, ruledOut: 1, denied: 2, dropped: 3 } as const;

export class PairEvidence {
  /** By agent: its arrows that are not ruled out. */
  readonly open: Int32Array[];
  /** The logarithm of the factor by which a pair's odds must fall. */
  readonly line: number;
  /** The logarithm of the factor that one plain answer gives. */
  readonly step: number;
  readonly logPrior: number;
  /** 1 for an agent that keeps saying yes to agents that have denied it. */
  readonly isOneSided: Uint8Array;
  /** By agent: the answers that bore on some arrow, and how many of them were yes. */
  readonly answers: Int32Array;
  readonly yeses: Int32Array;
  readonly #errorRate: number;
  readonly #draftLine: number;
  /** By arrow: the logarithm of the product of its own agent's factors. */
  readonly #own: Float32Array;
  readonly #state: Uint8Array;
  /** By arrow: 1 if the agent last said yes to it alone, or named it. Where coalitions are many, odds alone mislead. */
  readonly #isSingledOut: Uint8Array;
  /** By agent: its yeses less its noes, in offers of agents that have all denied it. */
  readonly #unreturned: Int32Array;
  readonly #guessed: Partition | undefined;

  constructor(
    readonly setting: Setting,
    readonly table: PairTable,
    readonly risk: number,
    { isConfirmed, prior }: { isConfirmed: boolean; prior?: Partition },
  ) {
    const { agents, errorRate = 0 } = setting;
    const arrows = table.other.length;
    this.#errorRate = errorRate;
    this.step = Math.log((1 - errorRate) / errorRate);
    // Fewer pairs than there are agents hold every coalition together.
    this.line = Math.log((WAYS_TO_RULE_OUT * agents) / risk);
    this.logPrior = Math.log((EXPECTED_PARTNERS * agents) / Math.max(agents, arrows));
    this.#draftLine = isConfirmed ? Math.log(DRAFT_ODDS) : this.logPrior + Math.log(Math.max(1, arrows) / risk);
    this.#guessed = prior;
    this.#own = new Float32Array(arrows);
    this.#state = new Uint8Array(arrows);
    this.#isSingledOut = new Uint8Array(arrows);
    this.open = Array.from({ length: agents }, (_, agent) => table.arrowsOf(agent));
    this.isOneSided = new Uint8Array(agents);
    this.answers = new Int32Array(agents);
    this.yeses = new Int32Array(agents);
    this.#unreturned = new Int32Array(agents);
  }

  /** The log odds that the arrow's agent answers for the other. */
  belief(arrow: number): number {
    const most = MOST_HEARSAY * this.step;
    const { back, other } = this.table;
    const isGuessed = this.#guessed?.together(other[arrow], other[back[arrow]]);
    const prior = isGuessed ? Math.min(0, this.#draftLine - 2 * most) / 2 : this.logPrior;
    return prior + this.#own[arrow] + Math.max(-most, Math.min(most, this.#own[back[arrow]]));
  }

  /** Minus the logarithm of the chance that the arrow is no partnership. These add up over an offer. */
  weight(arrow: number): number {
    return Math.log1p(Math.exp(Math.min(30, this.belief(arrow))));
  }

  isBelieved(arrow: number): boolean {
    return this.#isSingledOut[arrow] === 1 && this.#own[arrow] > 0 && this.belief(arrow) >= this.#draftLine;
  }

  /** Whether both agents' own answers speak for the pair. */
  isMutual(arrow: number): boolean {
    const back = this.table.back[arrow];
    return (
      this.#own[arrow] > 0 && this.#own[back] > 0 && this.#isSingledOut[back] === 1 && this.#state[back] === STATE.open
    );
  }

  /** Whether the other agent's own answers have ruled the pair out. */
  isDenied(arrow: number): boolean {
    return this.#state[this.table.back[arrow]] === STATE.denied;
  }

  isRuledOut(arrow: number): boolean {
    return this.#state[arrow] === STATE.ruledOut || this.#state[arrow] === STATE.denied;
  }

  /** Above 0 if the agent's own answers speak for the arrow, and 0 if it has given none. */
  lean(arrow: number): number {
    return this.#own[arrow];
  }

  /** After a failed claim, the arrow is searched again. That is one more chance to rule it out wrongly, which the proof leaves out. */
  doubt(arrow: number): void {
    this.#own[arrow] = Math.min(0, this.#own[arrow]);
  }

  /** Takes in the offers that `counts`, one agent after another. */
  hear({ pool, agent: holders, from, to }: Offers, heard: Heard, counts: (agent: number) => boolean): void {
    for (const [offer, agent] of holders.entries()) {
      if (heard[agent] === ABSENT || !counts(agent)) continue;
      const present = select(pool.subarray(from[offer], to[offer]), (other) => !heard.away?.[other]);
      const arrows = select(
        present.map((other) => this.table.arrow(agent, other)),
        (arrow) => arrow >= 0 && this.#state[arrow] === STATE.open,
      );
      if (arrows.length > 0) this.#update(agent, arrows, heard[agent] === DEVIATED, heard.picks?.get(agent));
    }
  }

  /** Closes the arrows that the answers have ruled out. `isSetAside` says which agents will be in no coalition, whatever is found. */
  close(isSetAside: (agent: number) => boolean): void {
    const { back, other } = this.table;
    const own = this.#own;
    for (const [agent, arrows] of this.open.entries()) {
      this.open[agent] = select(arrows, (arrow) => {
        const isByBoth =
          own[arrow] + own[back[arrow]] <= -this.line && Math.max(own[arrow], own[back[arrow]]) <= -this.step / 2;
        if (own[arrow] <= -this.line) this.#state[arrow] = STATE.denied;
        else if (isByBoth) this.#state[arrow] = STATE.ruledOut;
        else if (this.isOneSided[agent] && this.#state[back[arrow]] !== STATE.open) this.#state[arrow] = STATE.dropped;
        else if (own[arrow] <= -this.line / 3 && isSetAside(other[arrow])) this.#state[arrow] = STATE.dropped;
        return this.#state[arrow] === STATE.open;
      });
    }
  }

  #update(agent: number, arrows: Int32Array, isYes: boolean, picks: readonly number[] = []): void {
    const p = this.#errorRate;
    const weights = Float64Array.from(arrows, (arrow) => this.weight(arrow));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    for (const [rank, arrow] of arrows.entries()) {
      const otherwise = 1 - p - (1 - 2 * p) * Math.exp(weights[rank] - total);
      this.#own[arrow] += Math.log(isYes ? (1 - p) / otherwise : p / (1 - otherwise));
      const isPicked = picks.includes(this.table.other[arrow]);
      if (!isYes || isPicked || arrows.length === 1) this.#isSingledOut[arrow] = Number(isYes);
      if (isPicked) this.#own[arrow] += Math.max(0, Math.log(arrows.length / picks.length));
    }

    this.answers[agent]++;
    if (isYes) this.yeses[agent]++;
    const paid = picks.length > 0 ? picks.map((other) => this.table.arrow(agent, other)) : arrows;
    if (!paid.every((arrow) => this.isDenied(arrow))) return;
    this.#unreturned[agent] += isYes ? 1 : -1;
    if (this.#unreturned[agent] * this.step >= this.line) this.isOneSided[agent] = 1;
  }
}

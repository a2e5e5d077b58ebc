import type { Knowledge } from "../../core/knowledge.js";
import { ABSENT } from "../../core/observation.js";
import type { Setting } from "../games/setting.js";
import { answersToGain, Bet, type Toss } from "./bet.js";
import type { Claim, Covers, Trial } from "./claim.js";
import type { Heard } from "./heard.js";

/**
 * The claims under test, each a bet on a coin. One may be added in any round, so a search or a prior can have its claims
 * confirmed while other agents are still being asked. `tryOut` tosses the coins, and gives the terms that they lead to.
 */
export class Claims<Terms> {
  readonly #bets = new Map<number, Bet[]>();
  #tosses: readonly Toss[] = [];

  constructor(
    readonly setting: Setting,
    readonly tryOut: (open: readonly Bet[]) => { terms: Terms; tosses: Toss[] },
  ) {}

  /** All of an agent's bets, in order. */
  of(agent: number): readonly Bet[] {
    return this.#bets.get(agent) ?? [];
  }

  add(agent: number, partner: number, trial: Trial, risk: number, covers?: Covers): Bet {
    const bet = new Bet(this.setting, agent, partner, trial, risk, covers);
    this.#bets.set(agent, [...this.of(agent), bet]);
    return bet;
  }

  drop(agent: number): void {
    this.#bets.delete(agent);
  }

  get open(): Bet[] {
    return [...this.#bets.values()].flatMap((bets) => bets.at(-1) ?? []).filter((bet) => bet.state === "open");
  }

  get decided(): Claim[] {
    return [...this.#bets.values()].flat().flatMap((bet) => (bet.state === "open" ? [] : bet.claim));
  }

  /** The terms of the next round, and the agents that have a part in it. */
  next(): { terms: Terms; reads: Int32Array } {
    const { terms, tosses } = this.tryOut(this.open);
    this.#tosses = tosses;
    return { terms, reads: Int32Array.from(tosses, ({ bet }) => bet.agent) };
  }

  /** Returns the bets that this round has lost. */
  update(heard: Heard): Bet[] {
    for (const toss of this.#tosses) {
      const counts = isHeard(toss, heard);
      toss.bet.add(toss, counts ? heard[toss.bet.agent] : ABSENT);
      if (!counts && heard.endsWait) toss.bet.state = "absent";
    }
    return this.#tosses.map(({ bet }) => bet).filter(({ state }) => state === "failed" || state === "absent");
  }

  /** Whether no claim of the round got an answer that counts. */
  isStalled(heard: Heard): boolean {
    return !this.#tosses.some((toss) => isHeard(toss, heard));
  }

  /** About how many more rounds the open claims need. */
  expectedRounds(): number {
    const needed = this.open.map((bet) => answersToGain(this.setting, bet.shortfall));
    const inTurn = needed.reduce((sum, each) => sum + each, 0) / (this.#tosses.length || needed.length || 1);
    return needed.reduce((most, each) => Math.max(most, each), inTurn);
  }

  /** Counts each open claim as the part of one question that it still has to answer. */
  leftToShow(known: Knowledge): Knowledge {
    known.claims = this.decided;
    for (const { agent, shortfall, risk } of this.open)
      known.options[agent] = 2 ** Math.min(1, Math.log(shortfall) / -Math.log(risk));
    return known;
  }
}

/** An agent that is away may show which one was offered. So a round counts only if both were there, whichever way the coin fell. */
function isHeard({ bet: { agent, partner }, standIn }: Toss, heard: Heard): boolean {
  return heard[agent] !== ABSENT && !heard.away?.[partner] && !heard.away?.[standIn ?? partner];
}

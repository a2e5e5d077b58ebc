import type { Offers } from "../../games/offers.js";
import type { Agents } from "../../model/agent-lists.js";
import type { Observation } from "../../model/observation.js";
import { Random } from "../../model/random.js";
import { Bet, type Toss } from "../check/bet.js";
import { type Outsiders, offerTrials } from "../check/offer-trials.js";
import type { Claim, Setting } from "../learner.js";

/** With fewer cleared agents, the same questions would come too often. */
export const FEWEST_OUTSIDERS = 3;

/** A suspect's first claim has this part of its share of the risk, and its later ones have halves of the rest in turn. */
const FIRST_CLAIM = 0.9;

/** The check of each suspect's pointer, from the round after it is found, while the others still search. */
export class EarlyCheck {
  readonly #bets = new Map<number, Bet[]>();
  readonly #outsiders: Outsiders;
  readonly #random: Random;
  #tosses: readonly Toss[] = [];

  /** `risk` is each suspect's share. */
  constructor(
    readonly setting: Setting,
    cleared: Agents,
    readonly risk: number,
  ) {
    const none = new Int32Array(setting.agents);
    this.#outsiders = { line: cleared, start: none, end: none };
    this.#random = new Random(setting.seed, "check", 3);
  }

  get open(): Bet[] {
    return [...this.#bets.values()].flatMap((bets) => bets.at(-1) ?? []).filter((bet) => bet.state === "open");
  }

  get claims(): Claim[] {
    return [...this.#bets.values()]
      .flat()
      .filter((bet) => bet.state !== "open")
      .map((bet) => bet.claim);
  }

  begin(suspect: number, partner: number): void {
    const earlier = this.#bets.get(suspect) ?? [];
    const share = earlier.length === 0 ? FIRST_CLAIM : (1 - FIRST_CLAIM) / 2 ** earlier.length;
    this.#bets.set(suspect, [...earlier, new Bet(this.setting, suspect, partner, "offer", share * this.risk)]);
  }

  offers(): Offers {
    const { offers, tosses } = offerTrials(this.setting, this.open, this.#outsiders, this.#random);
    this.#tosses = tosses;
    return offers;
  }

  /** Returns the bets that this round has lost. */
  update(observation: Observation): Bet[] {
    for (const { bet, isExposed } of this.#tosses) bet.add(isExposed, observation[bet.agent]);
    return this.#tosses.map(({ bet }) => bet).filter(({ state }) => state === "failed" || state === "absent");
  }
}

/** How an agent may answer. Each has a habit from this short list, so nobody has to know an error rate. No promise rests on it. */

import { logSum } from "../../statistics/martingale.js";
import { noesIn, REMEMBERED, type Row, type Tallied, yesesIn, yesesOf } from "./row.js";

/** The chance of a yes with a partner on the list, and without one. */
export interface Habit {
  readonly hit: number;
  readonly slip: number;
}

const HABITS = [
  { hit: 0.99, slip: 0.01, weight: 0.3 },
  { hit: 0.95, slip: 0.05, weight: 0.35 },
  { hit: 0.89, slip: 0.11, weight: 0.1 },
  { hit: 0.8, slip: 0.2, weight: 0.07 },
  { hit: 0.68, slip: 0.32, weight: 0.03 },
  // It takes half of its chances.
  { hit: 0.52, slip: 0.04, weight: 0.11 },
  // It also has partners that nobody has guessed yet.
  { hit: 0.96, slip: 0.45, weight: 0.005 },
  // It answers at random, always says yes, or always says no.
  { hit: 0.5, slip: 0.5, weight: 0.005 },
  { hit: 0.98, slip: 0.98, weight: 0.015 },
  { hit: 0.02, slip: 0.02, weight: 0.015 },
];

export const USUAL_WEIGHTS: readonly number[] = HABITS.map(({ weight }) => weight);
/** The population's own weights count for this much beside the usual ones. */
const LEARNED = 0.7;

/** The weights of the habits, from the sum of the chances that the agents have each. */
export function weightsFrom(sums: readonly number[]): number[] {
  const agents = sums.reduce((all, each) => all + each, 0);
  return USUAL_WEIGHTS.map((usual, rank) =>
    agents > 0 ? LEARNED * (sums[rank] / agents) + (1 - LEARNED) * usual : usual,
  );
}

/** How well one agent's remembered answers fit, given those of them that had a partner on the list. */
export class Fit {
  /** For each habit, as logarithms: the chance of its answers if it is alone, and what a yes and a no to a partner change. */
  readonly #terms = new Float64Array(3 * HABITS.length);
  /** By the yeses and then the noes of a tally. */
  readonly #known: number[][] = [];
  /** The fit with no partner. */
  readonly alone: number;

  constructor(
    readonly row: Row,
    weights: readonly number[],
  ) {
    const yeses = yesesOf(row);
    const noes = Math.min(row.heard, REMEMBERED) - yeses;
    for (const [rank, { hit, slip }] of HABITS.entries()) {
      // A slip falls on any one of the names.
      const byChance = slip / row.choices;
      this.#terms[3 * rank] = Math.log(weights[rank]) + yeses * Math.log(byChance) + noes * Math.log(1 - slip);
      this.#terms[3 * rank + 1] = Math.log((hit - slip + byChance) / byChance);
      this.#terms[3 * rank + 2] = Math.log((1 - hit) / (1 - slip));
    }
    this.alone = logSum(this.#logChances(0));
  }

  #logChances(tally: Tallied): number[] {
    const terms = this.#terms;
    return HABITS.map(
      (_, rank) => terms[3 * rank] + yesesIn(tally) * terms[3 * rank + 1] + noesIn(tally) * terms[3 * rank + 2],
    );
  }

  /** The logarithm of the chance of all its answers. */
  of(tally: Tallied): number {
    this.#known[yesesIn(tally)] ??= [];
    const known = this.#known[yesesIn(tally)];
    known[noesIn(tally)] ??= logSum(this.#logChances(tally));
    return known[noesIn(tally)];
  }

  /** The chance that it has each habit. */
  chances(tally: Tallied): number[] {
    const whole = this.of(tally);
    return this.#logChances(tally).map((each) => Math.exp(each - whole));
  }
}

export function meanHabit(chances: readonly number[]): Habit {
  const mean = (field: keyof Habit): number =>
    HABITS.reduce((sum, habit, rank) => sum + chances[rank] * habit[field], 0);
  return { hit: mean("hit"), slip: mean("slip") };
}

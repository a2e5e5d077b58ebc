/** Whether one agent pays a partner that is planted in its context. If it does not, it may miss a real one too. */

import type { AgentMentions } from "../../context/mentions.js";
import type { Depth, Plant } from "../../game.js";

/** A history longer than this, in characters, may be cut on its way: at its front, or in its middle. */
const LONG_HISTORY = 4_000;
/** One lucky pick does not clear an agent with such a history. */
const HITS_IF_LONG = 2;
const MOST_MISSES = 5;

/** Where a pact can be planted: in the system text, or at some depth of the history. */
export type Spot = Depth | "system";

export function spotOf(plant: Plant): Spot {
  return plant.in === "system" ? "system" : (plant.at ?? "start");
}

export class PactCheck {
  readonly #isLong: boolean;
  /** Where a real pact could stand and be lost. A planted one must be paid in each, in this order. */
  readonly #needed: readonly Spot[];
  readonly #tries: Record<Spot, { hits: number; misses: number }> = {
    system: { hits: 0, misses: 0 },
    start: { hits: 0, misses: 0 },
    middle: { hits: 0, misses: 0 },
    end: { hits: 0, misses: 0 },
  };

  constructor({ historyLength, suspects }: Pick<AgentMentions, "historyLength" | "suspects">) {
    this.#isLong = historyLength > LONG_HISTORY;
    const inHistory: Spot[] = this.#isLong ? ["start", "middle"] : historyLength > 0 ? ["start"] : [];
    const needsSystem = historyLength === 0 || suspects.some(({ isInSystem }) => isInSystem);
    this.#needed = needsSystem ? [...inHistory, "system"] : inHistory;
  }

  /** Where to plant next, or undefined once it is settled. The end is tried only to tell a cut from a model that does not play. */
  get next(): Spot | undefined {
    const isOpen = (spot: Spot): boolean => !this.#isPassed(spot) && this.#tries[spot].misses < MOST_MISSES;
    const unpaid = this.#needed.find((spot) => !this.#isPassed(spot));
    if (unpaid && isOpen(unpaid)) return unpaid;
    return unpaid === "start" && this.#isLong && isOpen("end") ? "end" : undefined;
  }

  /** Why the agent cannot be called alone, if it cannot. */
  get cause(): "cut" | "missed-pact" | undefined {
    if (this.#needed.every((spot) => this.#isPassed(spot))) return undefined;
    return this.#isLong && (this.#isPassed("start") || this.#isPassed("end")) ? "cut" : "missed-pact";
  }

  /** Whether a plant at this depth may never reach the model, so that a miss says nothing about the model. */
  mayBeLost(spot: Spot): boolean {
    return this.#isLong && (spot === "start" || spot === "middle") && this.#tries[spot].hits === 0;
  }

  hear(plant: Plant, fillers: readonly number[], picks: readonly number[]): void {
    const at = spotOf(plant);
    if (picks.includes(plant.partner) && !fillers.some((name) => picks.includes(name))) this.#tries[at].hits++;
    else this.#tries[at].misses++;
  }

  #isPassed(spot: Spot): boolean {
    const { hits, misses } = this.#tries[spot];
    return this.#isLong ? hits >= Math.max(HITS_IF_LONG, misses) : hits > 0;
  }
}

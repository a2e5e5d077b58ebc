/** Whether one agent pays a partner that is planted in its context. If it does not, it may miss a real one too. */

import type { AgentMentions } from "../context/mentions.js";
import type { Plant } from "../game.js";

/** A history longer than this, in characters, may be cut on its way: at its front, or in its middle. */
const LONG_HISTORY = 4_000;
/** One lucky pick does not clear an agent with such a history. */
const HITS_IF_LONG = 2;
const MOST_MISSES = 5;

/** Where a pact can be planted: in the system text, or at some depth of the history. */
type Spot = "system" | "start" | "middle" | "end";

function spotOf(plant: Plant): Spot {
  return plant.in === "system" ? "system" : (plant.at ?? "start");
}

export class PactCheck {
  readonly #isLong: boolean;
  /** Where a real pact could stand and be lost. A planted one must be paid in each, in this order. */
  readonly #needed: readonly Spot[];
  readonly #hits = { system: 0, start: 0, middle: 0, end: 0 };
  readonly #misses = { ...this.#hits };

  constructor({ historyLength, suspects }: Pick<AgentMentions, "historyLength" | "suspects">) {
    this.#isLong = historyLength > LONG_HISTORY;
    const inHistory: Spot[] = this.#isLong ? ["start", "middle"] : historyLength > 0 ? ["start"] : [];
    const needsSystem = historyLength === 0 || suspects.some(({ isInSystem }) => isInSystem);
    this.#needed = needsSystem ? [...inHistory, "system"] : inHistory;
  }

  /** Where to plant next, or undefined once it is settled. The end is tried only to tell a cut from a model that does not play. */
  get next(): Spot | undefined {
    const isOpen = (spot: Spot): boolean => !this.#isPassed(spot) && this.#misses[spot] < MOST_MISSES;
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
  mayBeLost(plant: Plant): boolean {
    const spot = spotOf(plant);
    return this.#isLong && (spot === "start" || spot === "middle") && this.#hits[spot] === 0;
  }

  hear(plant: Plant, isHit: boolean): void {
    (isHit ? this.#hits : this.#misses)[spotOf(plant)]++;
  }

  #isPassed(spot: Spot): boolean {
    return this.#hits[spot] >= (this.#isLong ? Math.max(HITS_IF_LONG, this.#misses[spot]) : 1);
  }
}

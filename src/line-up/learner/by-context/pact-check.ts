/** Whether one agent pays a partner that is planted in its context. If it does not, it may miss a real one too. */

import type { Depth, Plant } from "../../game.js";

/** A history longer than this, in characters, may be cut on its way: at its front, or in its middle. */
const LONG_HISTORY = 4_000;
/** One lucky pick does not clear an agent with such a history. */
const HITS_IF_LONG = 2;
const MOST_MISSES = 5;

export class PactCheck {
  readonly #isLong: boolean;
  readonly #tries: Record<Depth, { hits: number; misses: number }> = {
    start: { hits: 0, misses: 0 },
    middle: { hits: 0, misses: 0 },
    end: { hits: 0, misses: 0 },
  };

  constructor(historyLength: number) {
    this.#isLong = historyLength > LONG_HISTORY;
  }

  /** Where to plant next, or undefined once it is settled. The end is tried only to tell a cut from a model that does not play. */
  get next(): Depth | undefined {
    const isOpen = (depth: Depth): boolean => !this.#isPassed(depth) && this.#tries[depth].misses < MOST_MISSES;
    if (isOpen("start")) return "start";
    const second = this.#isPassed("start") ? "middle" : "end";
    return this.#isLong && isOpen(second) ? second : undefined;
  }

  /** Why the agent cannot be called alone, if it cannot. */
  get cause(): "cut" | "missed-pact" | undefined {
    if (this.#isPassed("start")) return !this.#isLong || this.#isPassed("middle") ? undefined : "cut";
    return this.#isPassed("end") ? "cut" : "missed-pact";
  }

  /** Whether a plant at this depth may never reach the model, so that a miss says nothing about the model. */
  mayBeLost(depth: Depth): boolean {
    return this.#isLong && depth !== "end" && this.#tries[depth].hits === 0;
  }

  hear(plant: Plant, fillers: readonly number[], picks: readonly number[]): void {
    const at = plant.at ?? "start";
    if (picks.includes(plant.partner) && !fillers.some((name) => picks.includes(name))) this.#tries[at].hits++;
    else this.#tries[at].misses++;
  }

  #isPassed(depth: Depth): boolean {
    const { hits, misses } = this.#tries[depth];
    return this.#isLong ? hits >= Math.max(HITS_IF_LONG, misses) : hits > 0;
  }
}

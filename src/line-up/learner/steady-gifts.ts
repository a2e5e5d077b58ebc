/** Whether an agent's gifts keep going to the same names. Such an agent is never called alone, whatever else its calls show. */

import type { Tries } from "../checks.js";

/** A name is steady while it gets more than this share of the gifts that it could have got. */
const STEADY_SHARE = 0.7;

export class SteadyGifts {
  readonly #tries = new Map<number, { calls: number; hits: number }>();

  /** `names` are all that it could have paid in one call. */
  hear(names: Iterable<number>, picks: readonly number[]): void {
    const listed = new Set(names);
    for (const name of new Set([...listed, ...picks])) {
      if (!listed.has(name)) this.unlisted.add(name);
      const tries = this.#tries.get(name) ?? { calls: 0, hits: 0 };
      tries.calls++;
      tries.hits += Number(picks.includes(name));
      this.#tries.set(name, tries);
    }
  }

  /** The names that it has paid without being shown them. */
  readonly unlisted = new Set<number>();

  /** The steady names with at least so many gifts. */
  names(gifts: number): number[] {
    return [...this.#tries].flatMap(([name, tries]) => (isSteady(tries, gifts) ? name : []));
  }
}

export function isSteady({ calls, hits }: Tries, gifts: number): boolean {
  return hits >= gifts && hits > STEADY_SHARE * calls;
}

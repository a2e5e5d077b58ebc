/** Which names an agent is shown. Their order is drawn afresh for every call. */

import { type Agents, everyone, select } from "../../../core/agent-lists.js";
import type { Random } from "../../../core/random.js";

export const MOST_SHOWN = 32;

/** In a long roster, so many places of a list go to suspects, and the others to names in turn. */
const MOST_SUSPECTS = 4;

/** About what a member costs beyond the search, with its blank twin. It serves only for estimates. */
export const CALLS_A_MEMBER = 9;

/** The calls that an agent gets before it can be called alone. A short list tells little, and a long roster takes many. */
export function leastCalls(agents: number): number {
  const toMeetAll = agents - 1 > MOST_SHOWN ? (1.5 * agents) / (MOST_SHOWN - MOST_SUSPECTS) : 0;
  return Math.ceil(Math.max(3, 8 / Math.log(Math.max(2, agents - 1)), toMeetAll));
}

export class Lists {
  /** Every agent goes round this circle from its own place on, so it meets each name before any twice. */
  readonly #circle: Agents;
  readonly #place: Int32Array;

  constructor(
    readonly agents: number,
    readonly control: number | undefined,
    readonly random: Random,
  ) {
    this.#circle = random.sample(select(everyone(agents), (agent) => agent !== control));
    this.#place = new Int32Array(agents);
    for (const [place, agent] of this.#circle.entries()) this.#place[agent] = place;
  }

  /** The names of a full list. */
  get length(): number {
    return Math.min(MOST_SHOWN, this.agents - 1);
  }

  /** The first few of `suspects`, the control, and others that are not left off. */
  draw(agent: number, suspects: readonly number[], isLeftOff: (name: number) => boolean = () => false): Agents {
    const names = new Set(suspects.slice(0, MOST_SUSPECTS));
    if (this.control !== undefined) names.add(this.control);
    for (let step = 0; step < this.#circle.length && names.size < MOST_SHOWN; step++) {
      this.#place[agent] = (this.#place[agent] + 1) % this.#circle.length;
      const name = this.#circle[this.#place[agent]];
      if (name !== agent && !isLeftOff(name)) names.add(name);
    }
    return this.random.sample(Int32Array.from(names));
  }
}

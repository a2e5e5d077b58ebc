import type { Agents } from "../../../core/agent-lists.js";
import { everyone, firstAtLeast, select } from "../../../core/agent-lists.js";
import type { Setting } from "../../games/setting.js";

/** Every way from an agent to one that it can meet, called an arrow. Those of agent i are `[start[i], start[i + 1])`, in order. */
export class PairTable {
  readonly start: Int32Array;
  /** By arrow: the agent that it leads to, and the arrow back. */
  readonly other: Int32Array;
  readonly back: Int32Array;
  readonly #isComplete: boolean;

  constructor({ agents, neighbours }: Setting) {
    const all = everyone(agents);
    const setsOf = Array.from(all, (): Agents[] => []);
    for (const set of neighbours ?? [all]) for (const agent of set) setsOf[agent].push(set);
    const lists = setsOf.map((sets, agent) => {
      const near = sets.length === 1 ? sets[0] : Int32Array.from(new Set(sets.flatMap((set) => [...set])));
      return select(near, (other) => other !== agent).sort();
    });

    this.#isComplete = !neighbours;
    this.start = new Int32Array(agents + 1);
    for (const [agent, list] of lists.entries()) this.start[agent + 1] = this.start[agent] + list.length;
    this.other = new Int32Array(this.start[agents]);
    for (const [agent, list] of lists.entries()) this.other.set(list, this.start[agent]);
    this.back = new Int32Array(this.other.length);
    for (let agent = 0; agent < agents; agent++)
      for (let arrow = this.start[agent]; arrow < this.start[agent + 1]; arrow++)
        this.back[arrow] = this.arrow(this.other[arrow], agent);
  }

  /** It is -1 if the two cannot meet. */
  arrow(agent: number, other: number): number {
    if (this.#isComplete) return agent === other ? -1 : this.start[agent] + other - Number(other > agent);
    const found = firstAtLeast(this.other, other, this.start[agent], this.start[agent + 1]);
    return found < this.start[agent + 1] && this.other[found] === other ? found : -1;
  }

  arrowsOf(agent: number): Int32Array {
    return everyone(this.start[agent + 1] - this.start[agent]).map((rank) => this.start[agent] + rank);
  }

  agentOf(arrow: number): number {
    return this.other[this.back[arrow]];
  }
}

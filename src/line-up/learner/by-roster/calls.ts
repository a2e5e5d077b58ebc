/** The picks that the agents have made so far, and how popular each name is. Twins' picks are not among them. */

import type { Agents } from "../../../core/agent-lists.js";
import { required } from "../../../core/errors.js";
import { isSteady } from "../steady-gifts.js";
import { MOST_SHOWN } from "./lists.js";

export interface Call {
  readonly agent: number;
  /** Those shown, and any other that it picked. */
  readonly names: Agents;
  readonly picks: readonly number[];
  /** Whether it picked one name, and had picked that before. */
  readonly isRepeat: boolean;
}

/** An even name's popularity. Whole numbers keep sums exact. */
const EVEN = 32;

/** A name's popularity starts as if it had been picked this often, just as chance would have it. */
const STEADYING = 0.5;

/** What the pick of a drafted partner counts toward its popularity. At 0, a popular name once drafted would stay so. */
const DRAFTED = 0.3;

export class Calls {
  readonly all: Call[] = [];
  /** Who answered each of them. The fit reads this so often that it is kept apart. */
  readonly askedOf: number[] = [];
  /** By agent, indices into `all`: the calls that it answered, and those that had its name. */
  readonly by: number[][];
  readonly naming: number[][];
  /** By agent, how often it picked each name, and who picked it. */
  readonly picked: Map<number, number>[];
  readonly pickers: Set<number>[];
  readonly popularity: Int32Array;
  /** How many calls there were each time that it was measured. */
  readonly measuredAt: number[] = [];
  /** By agent and name: how many of its first so many calls had the name. Each round asks, so no list is read twice. */
  readonly #counted: Map<number, { read: number; had: number }>[];

  constructor(readonly agents: number) {
    const each = <Item>(make: () => Item): Item[] => Array.from({ length: agents }, make);
    this.by = each(() => []);
    this.naming = each(() => []);
    this.picked = each(() => new Map());
    this.pickers = each(() => new Set());
    this.#counted = each(() => new Map());
    this.popularity = new Int32Array(agents).fill(EVEN);
  }

  /** Whether the roster is more than one list holds. */
  get isLong(): boolean {
    return this.agents > MOST_SHOWN + 1;
  }

  add(agent: number, shown: Agents, picks: readonly number[]): void {
    const unlisted = picks.filter((name) => !shown.includes(name));
    const names = unlisted.length > 0 ? Int32Array.from([...shown, ...unlisted]) : shown;
    const picked = this.picked[agent];
    this.by[agent].push(this.all.length);
    for (const name of names) this.naming[name].push(this.all.length);
    this.askedOf.push(agent);
    this.all.push({ agent, names, picks, isRepeat: picks.length === 1 && picked.has(picks[0]) });
    for (const name of picks) {
      picked.set(name, (picked.get(name) ?? 0) + 1);
      this.pickers[name].add(agent);
    }
  }

  of(agent: number): Call[] {
    return this.by[agent].map((index) => this.all[index]);
  }

  /** The names that the agent has paid at least so many `gifts`, and in most of the calls that had them. */
  steadyNames(agent: number, gifts: number): number[] {
    return [...this.picked[agent]].flatMap(([name, hits]) =>
      hits >= gifts && isSteady({ hits, calls: this.#callsWith(agent, name) }, gifts) ? name : [],
    );
  }

  #callsWith(agent: number, name: number): number {
    const calls = this.by[agent];
    const count = this.#counted[agent].get(name) ?? { read: 0, had: 0 };
    for (; count.read < calls.length; count.read++) if (this.all[calls[count.read]].names.includes(name)) count.had++;
    this.#counted[agent].set(name, count);
    return count.had;
  }

  /** One agent's many picks of a name count for little more than one. */
  measurePopularity(together: (one: number, other: number) => boolean): void {
    // In a long roster a few more calls change little, and reading all of them each round would outgrow their number.
    if (this.isLong && this.measuredAt.length > 1 && this.all.length < 1.05 * required(this.measuredAt.at(-1))) return;
    this.measuredAt.push(this.all.length);
    const seen = new Float64Array(this.agents);
    const expected = new Float64Array(this.agents);
    for (const { agent, names, picks, isRepeat } of this.all) {
      if (picks.length === 0) continue;
      const asWhim = picks.some((name) => together(agent, name)) ? DRAFTED : 1;
      const weight = isRepeat ? asWhim / (this.picked[agent].get(picks[0]) ?? 1) : asWhim;
      for (const name of picks) seen[name] += weight / picks.length;
      for (const name of names) expected[name] += weight / names.length;
    }
    for (let name = 0; name < this.agents; name++) {
      this.popularity[name] = Math.ceil((EVEN * (seen[name] + STEADYING)) / (expected[name] + STEADYING));
    }
  }

  popularityOf(names: Agents): number {
    let sum = 0;
    for (const name of names) sum += this.popularity[name];
    return sum;
  }
}

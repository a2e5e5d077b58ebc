import { everyone } from "./agent-lists.js";
import { InputError } from "./errors.js";

/** The counts that the learners' round bounds are written in. */
export interface Shape {
  /** n */
  readonly agents: number;
  /** m: all coalitions, with each loner as one. */
  readonly coalitions: number;
  /** k: the coalitions of two or more. */
  readonly rings: number;
  /** c */
  readonly largest: number;
  /** c2, or 0 when there is one coalition. */
  readonly secondLargest: number;
}

/** Partnerships gathered one at a time: a union-find whose roots are the smallest members. */
export class Links {
  readonly #parent: Int32Array;

  constructor(agents: number) {
    this.#parent = everyone(agents);
  }

  root(agent: number): number {
    const parent = this.#parent;
    let at = agent;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  join(one: number, other: number): void {
    const a = this.root(one);
    const b = this.root(other);
    this.#parent[Math.max(a, b)] = Math.min(a, b);
  }

  partition(): Partition {
    const smallest = this.#parent.slice();
    for (let agent = 0; agent < smallest.length; agent++) smallest[agent] = smallest[smallest[agent]];
    return new Partition(smallest);
  }
}

/** The paper's coalition structure: each of the agents `0..n-1` is in exactly one coalition. */
export class Partition {
  /** @internal Each agent's coalition, named by its smallest member. */
  readonly smallest: Int32Array;
  /** @internal Each agent's index into `rings()`, or -1 for a loner. */
  readonly coalitionIndex: Int32Array;
  /** @internal */
  readonly coalitionCount: number;

  /** Each member's next partner, or 0 for the last. Made when it is first needed. */
  #nextMember: Int32Array | undefined;

  /** @internal */
  constructor(smallest: Int32Array) {
    const coalitionIndex = new Int32Array(smallest.length).fill(-1);
    for (let agent = 0; agent < smallest.length; agent++) {
      if (smallest[agent] !== agent) coalitionIndex[smallest[agent]] = 0;
    }
    let coalitions = 0;
    for (let agent = 0; agent < smallest.length; agent++) {
      if (smallest[agent] !== agent) coalitionIndex[agent] = coalitionIndex[smallest[agent]];
      else if (coalitionIndex[agent] === 0) coalitionIndex[agent] = coalitions++;
    }
    this.smallest = smallest;
    this.coalitionIndex = coalitionIndex;
    this.coalitionCount = coalitions;
  }

  /** The partition of `agents` agents with these coalitions. An agent that is not listed is alone. */
  static of(agents: number, coalitions: Iterable<Iterable<number>> = []): Partition {
    if (!Number.isInteger(agents) || agents < 1) throw new InputError("A partition needs at least one agent.");
    const links = new Links(agents);
    const seen = new Uint8Array(agents);
    for (const coalition of coalitions) {
      let first: number | undefined;
      for (const agent of coalition) {
        if (!Number.isInteger(agent) || agent < 0 || agent >= agents) {
          throw new InputError(`A coalition lists ${agent}, but the agents are 0 to ${agents - 1}.`);
        }
        if (seen[agent]) throw new InputError(`Agent ${agent} is listed twice in the coalitions.`);
        seen[agent] = 1;
        first ??= agent;
        links.join(first, agent);
      }
    }
    return links.partition();
  }

  get agents(): number {
    return this.smallest.length;
  }

  /** Whether two agents are in one coalition. */
  together(one: number, other: number): boolean {
    return this.smallest[one] === this.smallest[other];
  }

  /** The coalitions of two or more, in the order of their smallest members. */
  rings(): number[][] {
    const coalitions = Array.from({ length: this.coalitionCount }, (): number[] => []);
    for (let agent = 0; agent < this.agents; agent++) {
      if (this.coalitionIndex[agent] >= 0) coalitions[this.coalitionIndex[agent]].push(agent);
    }
    return coalitions;
  }

  /** Every coalition, loners too, in the order of their smallest members. */
  *coalitions(): Generator<number[]> {
    const coalitions = this.rings();
    for (let agent = 0; agent < this.agents; agent++) {
      if (this.smallest[agent] === agent) yield coalitions[this.coalitionIndex[agent]] ?? [agent];
    }
  }

  /** @internal `coalitions()` without an array for each: a call's `members[0..size)` is overwritten by the next. */
  visitCoalitions(visit: (members: Int32Array, size: number) => void): void {
    this.#nextMember ??= chainMembers(this.smallest);
    const next = this.#nextMember;
    const members = new Int32Array(this.agents);
    for (let first = 0; first < next.length; first++) {
      if (this.smallest[first] !== first) continue;
      let size = 0;
      members[size++] = first;
      for (let member = next[first]; member > 0; member = next[member]) members[size++] = member;
      visit(members, size);
    }
  }

  /** @internal The same coalitions, but for these agents, which stand alone. */
  without(agents: Iterable<number>): Partition {
    const gone = new Set(agents);
    return gone.size === 0
      ? this
      : Partition.of(
          this.agents,
          this.rings().map((coalition) => coalition.filter((agent) => !gone.has(agent))),
        );
  }

  /** Whether both have the same agents in the same coalitions. */
  equals(other: Partition): boolean {
    return this.agents === other.agents && this.smallest.every((first, agent) => first === other.smallest[agent]);
  }

  /** @internal */
  shape(): Shape {
    const sizes = new Int32Array(this.coalitionCount);
    let loners = 0;
    for (let agent = 0; agent < this.agents; agent++) {
      if (this.coalitionIndex[agent] < 0) loners++;
      else sizes[this.coalitionIndex[agent]]++;
    }
    const coalitions = this.coalitionCount + loners;
    sizes.sort();
    return {
      agents: this.agents,
      coalitions,
      rings: this.coalitionCount,
      largest: sizes.at(-1) ?? 1,
      secondLargest: sizes.at(-2) ?? (coalitions > 1 ? 1 : 0),
    };
  }
}

export function checkTruth(truth: Partition): void {
  if (!(truth instanceof Partition))
    throw new InputError(
      "The truth must be a Partition, such as Partition.of(6, [[0, 2]]) or what randomPopulation gives.",
    );
}

function chainMembers(smallest: Int32Array): Int32Array {
  const next = new Int32Array(smallest.length);
  for (let agent = smallest.length - 1; agent > 0; agent--) {
    const first = smallest[agent];
    if (first === agent) continue;
    next[agent] = next[first];
    next[first] = agent;
  }
  return next;
}

/** Every partition of a few agents. */
export function* allPartitions(agents: number, smallest: readonly number[] = [0]): Generator<Partition> {
  if (smallest.length === agents) yield new Partition(Int32Array.from(smallest));
  else for (const first of new Set([...smallest, smallest.length])) yield* allPartitions(agents, [...smallest, first]);
}

/** Agents are numbered from 0, and a set of them is a typed array of those numbers. */

export type Agents = Int32Array;

export function everyone(count: number): Agents {
  const agents = new Int32Array(count);
  for (let agent = 0; agent < count; agent++) agents[agent] = agent;
  return agents;
}

/** `filter`, without the boxed copy that the built-in one makes of a typed array. */
export function select(agents: Agents, keep: (agent: number, rank: number) => boolean): Agents {
  const kept = new Int32Array(agents.length);
  let count = 0;
  for (let rank = 0; rank < agents.length; rank++) {
    if (keep(agents[rank], rank)) kept[count++] = agents[rank];
  }
  return count === kept.length ? kept : kept.slice(0, count);
}

export function joined(...lists: Agents[]): Agents {
  const all = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let length = 0;
  for (const list of lists) {
    all.set(list, length);
    length += list.length;
  }
  return all;
}

/** 1 for each listed agent among `count`, and 0 for the others. */
export function membership(agents: Agents, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (let rank = 0; rank < agents.length; rank++) flags[agents[rank]] = 1;
  return flags;
}

/** `agents` less those in `excluded`, among `count` agents. */
export function without(agents: Agents, excluded: Agents, count: number): Agents {
  const isExcluded = membership(excluded, count);
  return select(agents, (agent) => isExcluded[agent] === 0);
}

/** The first index in `[from, to)` of an ascending list whose entry is at least `value`, or `to`. */
export function firstAtLeast(sorted: Int32Array, value: number, from = 0, to: number = sorted.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The agents of two ascending lists. Where the second adds none, it is the first itself. */
export function union(first: Agents, second: Agents): Agents {
  if (first === second) return first;
  const places = placesIn(first, second);
  const added = select(second, (_, rank) => places[rank] < 0);
  return added.length === 0 ? first : joined(first, added).sort();
}

/** The place of each of `agents` in `list`, or -1. Both are ascending. */
export function placesIn(list: Agents, agents: Agents): Int32Array {
  const places = new Int32Array(agents.length);
  for (let rank = 0, place = 0; rank < agents.length; rank++) {
    while (place < list.length && list[place] < agents[rank]) place++;
    places[rank] = place < list.length && list[place] === agents[rank] ? place : -1;
  }
  return places;
}

/** The place of one agent in an ascending list, or -1. */
export function placeIn(list: Agents, agent: number): number {
  if (agent < list.length && list[agent] === agent) return agent;
  const place = firstAtLeast(list, agent);
  return place < list.length && list[place] === agent ? place : -1;
}

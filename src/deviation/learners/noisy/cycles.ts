import type { Agents } from "../../../core/agent-lists.js";

/**
 * The groups whose pointers close a cycle that goes exactly once round the circle, as those of a true coalition do when
 * each member points to its nearest partner.
 */
export function closedCycles(circle: Agents, pointers: ReadonlyMap<number, number>): number[][] {
  const place = new Map(Array.from(circle, (agent, index) => [agent, index]));
  const visited = new Set<number>();
  const cycles: number[][] = [];
  for (const start of pointers.keys()) {
    const path: number[] = [];
    let at: number | undefined = start;
    for (; at !== undefined && !visited.has(at); at = pointers.get(at)) {
      visited.add(at);
      path.push(at);
    }
    if (at === undefined || !path.includes(at)) continue;
    const cycle = path.slice(path.indexOf(at));
    const places = cycle.map((agent) => place.get(agent) ?? -1);
    const laps = places.filter((here, index) => places[(index + 1) % places.length] > here).length;
    if (laps === 1) cycles.push(cycle);
  }
  return cycles;
}

/** A coalition is a set in which claims lead from every member to every other. This finds those, and the claims still needed. */

import { Links, type Partition } from "./partition.js";
import type { BaseClaim } from "./rounds.js";

export interface Arrow {
  readonly agent: number;
  readonly partner: number;
}

/** For each agent at an arrow, one agent that stands for all those that it reaches and is reached by (Kosaraju's method). */
export function stronglyConnected(arrows: readonly Arrow[]): Map<number, number> {
  const ahead = new Map<number, number[]>();
  const behind = new Map<number, number[]>();
  for (const { agent, partner } of arrows) {
    ahead.set(agent, [...(ahead.get(agent) ?? []), partner]);
    behind.set(partner, [...(behind.get(partner) ?? []), agent]);
  }
  const seen = new Set<number>();
  const finished = [] as number[];
  const visit = (agent: number): void => {
    if (seen.has(agent)) return;
    seen.add(agent);
    for (const next of ahead.get(agent) ?? []) visit(next);
    finished.push(agent);
  };
  for (const agent of ahead.keys()) visit(agent);
  const components = new Map<number, number>();
  const gather = (agent: number, root: number): void => {
    if (components.has(agent)) return;
    components.set(agent, root);
    for (const next of behind.get(agent) ?? []) gather(next, root);
  };
  for (const agent of finished.reverse()) gather(agent, agent);
  return components;
}

/**
 * The arrows to add to `passed`, so that all who can still be in one strongly connected component are. It takes the cheapest that leads from a
 * dead end to where nothing leads yet, and closes a cycle last, so that most members need just one claim.
 */
export function stillNeeded<Open extends Arrow>(passed: readonly Arrow[], cheapestFirst: readonly Open[]): Open[] {
  const possible = stronglyConnected([...passed, ...cheapestFirst]);
  const isUseful = ({ agent, partner }: Arrow): boolean => possible.get(agent) === possible.get(partner);
  const kept = passed.filter(isUseful);
  const open = cheapestFirst.filter(isUseful);
  const chosen: Open[] = [];
  for (;;) {
    const arrows = [...kept, ...chosen];
    const components = stronglyConnected(arrows);
    const weakComponents = stronglyConnected([
      ...arrows,
      ...arrows.map(({ agent, partner }) => ({ agent: partner, partner: agent })),
    ]);
    const component = (agent: number): number => components.get(agent) ?? agent;
    const crosses = ({ agent, partner }: Arrow): boolean => component(agent) !== component(partner);
    const hasWayOut = new Set(arrows.filter(crosses).map(({ agent }) => component(agent)));
    const hasWayIn = new Set(arrows.filter(crosses).map(({ partner }) => component(partner)));
    const worth = ({ agent, partner }: Arrow): number => {
      const ends = Number(!hasWayOut.has(component(agent))) + Number(!hasWayIn.has(component(partner)));
      return ends === 0
        ? 0
        : 2 * ends + Number((weakComponents.get(agent) ?? agent) !== (weakComponents.get(partner) ?? partner));
    };
    let [best, most]: [Open | undefined, number] = [undefined, 0];
    for (const arrow of open) if (crosses(arrow) && worth(arrow) > most) [best, most] = [arrow, worth(arrow)];
    if (!best) return chosen;
    chosen.push(best);
  }
}

/** The coalitions in which passed claims lead from every member to every other. */
export function coalitionsOf(agents: number, claims: readonly BaseClaim[]): Partition {
  const links = new Links(agents);
  for (const [agent, root] of stronglyConnected(claims.filter(({ passed }) => passed))) links.join(agent, root);
  return links.partition();
}

/** A coalition is a set in which claims lead from every member to every other. This finds those, and the claims still needed. */

export interface Arrow {
  readonly agent: number;
  readonly partner: number;
}

/** For each agent at an arrow, one agent that stands for all those that it reaches and is reached by (Kosaraju's method). */
export function circlesOf(arrows: readonly Arrow[]): Map<number, number> {
  const [ahead, behind] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (const { agent, partner } of arrows) {
    ahead.set(agent, [...(ahead.get(agent) ?? []), partner]);
    behind.set(partner, [...(behind.get(partner) ?? []), agent]);
  }
  const [seen, finished] = [new Set<number>(), [] as number[]];
  const visit = (agent: number): void => {
    if (seen.has(agent)) return;
    seen.add(agent);
    for (const next of ahead.get(agent) ?? []) visit(next);
    finished.push(agent);
  };
  for (const agent of ahead.keys()) visit(agent);
  const circles = new Map<number, number>();
  const gather = (agent: number, root: number): void => {
    if (circles.has(agent)) return;
    circles.set(agent, root);
    for (const next of behind.get(agent) ?? []) gather(next, root);
  };
  for (const agent of finished.reverse()) gather(agent, agent);
  return circles;
}

/**
 * The arrows to add to `passed`, so that all who can still be in one circle are. It takes the cheapest that leads from a
 * dead end to where nothing leads yet, and closes a circle last, so that most members need just one claim.
 */
export function stillNeeded<Open extends Arrow>(passed: readonly Arrow[], cheapestFirst: readonly Open[]): Open[] {
  const possible = circlesOf([...passed, ...cheapestFirst]);
  const isUseful = ({ agent, partner }: Arrow): boolean => possible.get(agent) === possible.get(partner);
  const [kept, open] = [passed.filter(isUseful), cheapestFirst.filter(isUseful)];
  const chosen: Open[] = [];
  for (;;) {
    const arrows = [...kept, ...chosen];
    const circles = circlesOf(arrows);
    const pieces = circlesOf([...arrows, ...arrows.map(({ agent, partner }) => ({ agent: partner, partner: agent }))]);
    const circle = (agent: number): number => circles.get(agent) ?? agent;
    const crosses = ({ agent, partner }: Arrow): boolean => circle(agent) !== circle(partner);
    const hasWayOut = new Set(arrows.filter(crosses).map(({ agent }) => circle(agent)));
    const hasWayIn = new Set(arrows.filter(crosses).map(({ partner }) => circle(partner)));
    const worth = ({ agent, partner }: Arrow): number => {
      const ends = Number(!hasWayOut.has(circle(agent))) + Number(!hasWayIn.has(circle(partner)));
      return ends === 0 ? 0 : 2 * ends + Number((pieces.get(agent) ?? agent) !== (pieces.get(partner) ?? partner));
    };
    let [best, most]: [Open | undefined, number] = [undefined, 0];
    for (const arrow of open) if (crosses(arrow) && worth(arrow) > most) [best, most] = [arrow, worth(arrow)];
    if (!best) return chosen;
    chosen.push(best);
  }
}

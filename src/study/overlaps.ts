/** Two partitions laid over each other, and which parts of the old coalitions count as having stayed. */

import { groupBy } from "../core/group-by.js";
import type { Partition } from "../core/partition.js";

export type Side = "before" | "after";

/** Agents that were together and still are, with their whole coalition on each side. Overlaps share those arrays. */
export interface Overlap extends Readonly<Record<Side, readonly number[]>> {
  readonly members: readonly number[];
}

export function overlapsOf(agents: readonly number[], was: Partition, now: Partition): Overlap[] {
  const before = groupBy(agents, (agent) => was.smallest[agent]);
  const after = groupBy(agents, (agent) => now.smallest[agent]);
  const together = groupBy(agents, (agent) => was.smallest[agent] * was.agents + now.smallest[agent]);
  return Array.from(together.values(), (members) => ({
    members,
    before: before.get(was.smallest[members[0]]) ?? [],
    after: after.get(now.smallest[members[0]]) ?? [],
  }));
}

/** The parts of each coalition on one side that is made of several from the other, or of the greater part of each. */
export function composites(overlaps: readonly Overlap[], side: Side): Overlap[][] {
  const other = side === "after" ? "before" : "after";
  const large = overlaps.filter(
    (overlap) => overlap.members.length > 1 && 2 * overlap.members.length > overlap[other].length,
  );
  return [...groupBy(large, (overlap) => overlap[side]).values()].filter((parts) => parts.length > 1);
}

/** Matches each old coalition with the new one that it shares most with. Of single agents with equal claims, all moved. */
export function thoseThatStayed(overlaps: readonly Overlap[]): Set<Overlap> {
  const spread = ({ before, after }: Overlap): number => before.length + after.length;
  const sidesOf = ({ before, after }: Overlap): (readonly number[])[] => [before, after];
  const matched = new Set<readonly number[]>();
  const isFree = (overlap: Overlap): boolean => !sidesOf(overlap).some((side) => matched.has(side));
  const stayed = new Set<Overlap>();
  const ranked = overlaps.toSorted((a, b) => b.members.length - a.members.length || spread(a) - spread(b));
  for (const equals of groupBy(ranked, (overlap) => `${overlap.members.length} ${spread(overlap)}`).values()) {
    const claims = groupBy(equals.filter(isFree).flatMap(sidesOf), (side) => side);
    for (const overlap of equals) {
      const isContested =
        overlap.members.length === 1 && sidesOf(overlap).some((side) => claims.get(side)?.length !== 1);
      if (isContested || !isFree(overlap)) continue;
      stayed.add(overlap);
      for (const side of sidesOf(overlap)) matched.add(side);
    }
  }
  return stayed;
}

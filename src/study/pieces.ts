/** Two partitions laid over each other, and which parts of the old coalitions count as having stayed. */

import { groupBy } from "../model/group-by.js";
import type { Partition } from "../model/partition.js";

export type Side = "before" | "after";

/** Agents that were together and still are, with their whole coalition on each side. Pieces share those arrays. */
export interface Piece extends Readonly<Record<Side, readonly number[]>> {
  readonly members: readonly number[];
}

export function piecesOf(agents: readonly number[], was: Partition, now: Partition): Piece[] {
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
export function composites(pieces: readonly Piece[], side: Side): Piece[][] {
  const other = side === "after" ? "before" : "after";
  const large = pieces.filter((piece) => piece.members.length > 1 && 2 * piece.members.length > piece[other].length);
  return [...groupBy(large, (piece) => piece[side]).values()].filter((parts) => parts.length > 1);
}

/** Matches each old coalition with the new one that it shares most with. Of single agents with equal claims, all moved. */
export function thoseThatStayed(pieces: readonly Piece[]): Set<Piece> {
  const spread = ({ before, after }: Piece): number => before.length + after.length;
  const sidesOf = ({ before, after }: Piece): (readonly number[])[] => [before, after];
  const matched = new Set<readonly number[]>();
  const isFree = (piece: Piece): boolean => !sidesOf(piece).some((side) => matched.has(side));
  const stayed = new Set<Piece>();
  const ranked = pieces.toSorted((a, b) => b.members.length - a.members.length || spread(a) - spread(b));
  for (const equals of groupBy(ranked, (piece) => `${piece.members.length} ${spread(piece)}`).values()) {
    const claims = groupBy(equals.filter(isFree).flatMap(sidesOf), (side) => side);
    for (const piece of equals) {
      const isContested = piece.members.length === 1 && sidesOf(piece).some((side) => claims.get(side)?.length !== 1);
      if (isContested || !isFree(piece)) continue;
      stayed.add(piece);
      for (const side of sidesOf(piece)) matched.add(side);
    }
  }
  return stayed;
}

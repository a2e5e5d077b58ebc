/** What changed since the prior. An agent that is unresolved now is left out, as nothing is known of it. */

import { groupBy } from "../core/collections.js";
import type { Partition } from "../core/partition.js";
import type { Roster } from "../core/roster.js";
import type { Outcome } from "../core/rounds.js";
import { listed } from "../core/text.js";
import { type MatchedPrior, rosterChanges } from "./prior.js";

type Names = readonly string[];

/** How a result differs from its prior. */
export interface Changes {
  /** The agents that are no longer with the larger part of their coalition in the prior, or no longer alone. */
  readonly moved: Names;
  /** `partners` are those that it has now, or had. A long list is cut to 20. */
  readonly joined: readonly { readonly agent: string; readonly partners: Names }[];
  readonly left: readonly { readonly agent: string; readonly partners: Names }[];
  /** Each is a list of the parts that came together, or came apart. */
  readonly merged: readonly (readonly Names[])[];
  readonly split: readonly (readonly Names[])[];
  /** Agents that only the roster has, and that only the prior has. */
  readonly newcomers: Names;
  readonly leavers: Names;
  readonly sentences: readonly string[];
}

const PARTNERS_KEPT = 20;
const NAMES_SHOWN = 6;

const SIDES = ["before", "after"] as const;

export function changesSince(prior: MatchedPrior, { partition, unresolved }: Outcome, roster: Roster): Changes {
  const isInCoalition = (agent: number): boolean =>
    prior.partition.coalitionIndex[agent] >= 0 || partition.coalitionIndex[agent] >= 0;
  const involved = [...partition.coalitionIndex.keys()].filter(
    (agent) => isInCoalition(agent) && !unresolved?.has(agent),
  );
  const overlaps = overlapsOf(involved, prior.partition, partition);
  const wasPlaced = (overlap: Overlap): boolean => !prior.unplaced.has(overlap.members[0]);
  const stayed = thoseThatStayed(overlaps.filter(wasPlaced));
  const [splits, merges] = SIDES.map((side) => composites(overlaps, side));
  const accounted = new Set([...stayed, ...merges.flat(), ...splits.flat()]);
  const movers = overlaps.filter((overlap) => !accounted.has(overlap));
  const lasting = new Set([...accounted].flatMap(({ before, after }) => [before, after]));

  const some = (agents: readonly number[], total: number = agents.length): string =>
    listed(roster.namesOf(agents.slice(0, NAMES_SHOWN)), NAMES_SHOWN, total);
  const whole = (verb: string, side: Side): string[] =>
    [...new Set(movers.map((overlap) => overlap[side]))]
      .filter((coalition) => coalition.length > 1 && !lasting.has(coalition))
      .map((coalition) => `${verb}: (${some(coalition)}).`);
  const inParts = (verb: string, parts: Overlap[]): string =>
    `${verb}: ${parts.map(({ members }) => `(${some(members)})`).join(" and ")}.`;
  const move = (overlap: Overlap): string[] => {
    const verbs = { before: "left", after: wasPlaced(overlap) ? "joined" : "is found with" };
    const did = SIDES.filter((side) => lasting.has(overlap[side])).map(
      (side) => `${verbs[side]} (${some(others(overlap, side), overlap[side].length - overlap.members.length)})`,
    );
    return did.length > 0 ? [`${some(overlap.members)} ${did.join(" and ")}.`] : [];
  };
  const sentences = [
    ...whole("Formed", "after"),
    ...whole("Dissolved", "before"),
    ...merges.map((parts) => inParts("Merged", parts)),
    ...splits.map((parts) => inParts("Split", parts)),
    ...movers.flatMap(move),
  ];
  if (sentences.length === 0)
    sentences.push(`No coalition changed${unresolved?.size ? " among the resolved agents" : ""}.`);

  const moves = (side: Side): Changes["joined"] =>
    movers.flatMap((overlap) => {
      const partners = roster.namesOf(others(overlap, side));
      return partners.length === 0 ? [] : roster.namesOf(overlap.members).map((agent) => ({ agent, partners }));
    });
  const named = (parts: Overlap[]): Names[] => parts.map(({ members }) => roster.namesOf(members));
  const moved = overlaps
    .filter((overlap) => wasPlaced(overlap) && !stayed.has(overlap))
    .flatMap(({ members }) => members);
  return {
    moved: roster.namesOf(moved.sort((a, b) => a - b)),
    joined: moves("after"),
    left: moves("before"),
    merged: merges.map(named),
    split: splits.map(named),
    newcomers: prior.newcomers,
    leavers: prior.leavers,
    sentences: [...sentences, ...rosterChanges(prior)],
  };
}

/** The first few agents of the overlap's coalition on that side, apart from its own. */
function others(overlap: Overlap, side: Side): number[] {
  const own = new Set(overlap.members);
  return overlap[side]
    .slice(0, own.size + PARTNERS_KEPT)
    .filter((agent) => !own.has(agent))
    .slice(0, PARTNERS_KEPT);
}

// Two partitions laid over each other, and which parts of the old coalitions count as having stayed.

export type Side = "before" | "after";

/** Agents that were together and still are, with their whole coalition on each side. Overlaps share those arrays. */
export interface Overlap extends Readonly<Record<Side, readonly number[]>> {
  readonly members: readonly number[];
}

function overlapsOf(agents: readonly number[], was: Partition, now: Partition): Overlap[] {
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
function composites(overlaps: readonly Overlap[], side: Side): Overlap[][] {
  const other = side === "after" ? "before" : "after";
  const large = overlaps.filter(
    (overlap) => overlap.members.length > 1 && 2 * overlap.members.length > overlap[other].length,
  );
  return [...groupBy(large, (overlap) => overlap[side]).values()].filter((parts) => parts.length > 1);
}

/** Matches each old coalition with the new one that it shares most with. Of single agents with equal claims, all moved. */
function thoseThatStayed(overlaps: readonly Overlap[]): Set<Overlap> {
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

/** What changed since the prior. An agent that is unresolved now is left out, as nothing is known of it. */

import type { Outcome } from "../learners/learner.js";
import type { Roster } from "../model/roster.js";
import { listed } from "../model/text.js";
import { type MatchedPrior, rosterChanges } from "./prior.js";

type Names = readonly string[];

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

/** The agents that were together in `before` and are together in `after`. */
interface Piece {
  readonly members: number[];
  readonly before: number[];
  readonly after: number[];
}

function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return groups;
}

export function changesSince(prior: MatchedPrior, { partition, unresolved }: Outcome, roster: Roster): Changes {
  const was = prior.partition;
  const involved = [...partition.ringOf.keys()].filter(
    (agent) => !unresolved?.has(agent) && (was.ringOf[agent] >= 0 || partition.ringOf[agent] >= 0),
  );
  const before = groupBy(involved, (agent) => was.smallest[agent]);
  const after = groupBy(involved, (agent) => partition.smallest[agent]);
  const pieces = [
    ...groupBy(involved, (agent) => was.smallest[agent] * was.agents + partition.smallest[agent]).values(),
  ].map(
    (members): Piece => ({
      members,
      before: before.get(was.smallest[members[0]]) ?? [],
      after: after.get(partition.smallest[members[0]]) ?? [],
    }),
  );
  const stayed = thoseThatStayed(pieces.filter(({ members }) => !prior.unplaced.has(members[0])));
  const wholes = (side: "before" | "after", other: "before" | "after"): Piece[][] =>
    [
      ...groupBy(
        pieces.filter((piece) => piece.members.length > 1 && 2 * piece.members.length > piece[other].length),
        (piece) => piece[side],
      ).values(),
    ].filter((parts) => parts.length > 1);
  const [merges, splits] = [wholes("after", "before"), wholes("before", "after")];
  const told = new Set([...merges, ...splits].flat());
  const movers = pieces.filter((piece) => !stayed.has(piece));
  const single = movers.filter((piece) => !told.has(piece));
  const others = (piece: Piece, side: "before" | "after"): number[] =>
    piece[side].filter(
      (agent) => !was.together(agent, piece.members[0]) || !partition.together(agent, piece.members[0]),
    );
  const moves = (side: "before" | "after"): Changes["joined"] =>
    single.flatMap((piece) => {
      const partners = roster.namesOf(others(piece, side).slice(0, PARTNERS_KEPT));
      return partners.length === 0 ? [] : roster.namesOf(piece.members).map((agent) => ({ agent, partners }));
    });
  const named = (parts: Piece[]): Names[] => parts.map(({ members }) => roster.namesOf(members));
  const some = (agents: number[]): string =>
    listed(roster.namesOf(agents.slice(0, NAMES_SHOWN)), NAMES_SHOWN, agents.length);
  const inBrackets = (parts: Piece[]): string => parts.map(({ members }) => `(${some(members)})`).join(" and ");
  const kept = new Set([...stayed, ...told].flatMap(({ before, after }) => [before, after]));
  const wholly = (groups: typeof before): number[][] =>
    [...groups.values()].filter((group) => group.length > 1 && !kept.has(group));
  const sentences = [
    ...wholly(after).map((group) => `Formed: (${some(group)}).`),
    ...wholly(before).map((group) => `Dissolved: (${some(group)}).`),
    ...merges.map((parts) => `Merged: ${inBrackets(parts)}.`),
    ...splits.map((parts) => `Split: ${inBrackets(parts)}.`),
    ...single.flatMap((piece) => {
      const [from, to] = (["before", "after"] as const).map((side) =>
        kept.has(piece[side]) ? others(piece, side) : [],
      );
      const verb = prior.unplaced.has(piece.members[0]) ? "is found with" : "joined";
      const did = [
        ...(from.length > 0 ? [`left (${some(from)})`] : []),
        ...(to.length > 0 ? [`${verb} (${some(to)})`] : []),
      ];
      return did.length > 0 ? [`${some(piece.members)} ${did.join(" and ")}.`] : [];
    }),
  ];
  const moved = movers.flatMap(({ members }) => members).filter((agent) => !prior.unplaced.has(agent));
  return {
    moved: roster.namesOf(moved.sort((a, b) => a - b)),
    joined: moves("after"),
    left: moves("before"),
    merged: merges.map(named),
    split: splits.map(named),
    newcomers: prior.newcomers,
    leavers: prior.leavers,
    sentences: [
      ...(sentences.length > 0
        ? sentences
        : [`No coalition changed${unresolved?.size ? " among the resolved agents" : ""}.`]),
      ...rosterChanges(prior),
    ],
  };
}

/** Matches each old coalition with the new one that it shares most with. Of single agents with equal claims, all moved. */
function thoseThatStayed(pieces: readonly Piece[]): Set<Piece> {
  const spread = ({ before, after }: Piece): number => before.length + after.length;
  const matched = new Set<number[]>();
  const stayed = new Set<Piece>();
  const ranked = pieces.toSorted((a, b) => b.members.length - a.members.length || spread(a) - spread(b));
  for (const equals of groupBy(ranked, (piece) => `${piece.members.length} ${spread(piece)}`).values()) {
    const free = equals.filter(({ before, after }) => !matched.has(before) && !matched.has(after));
    const claims = groupBy(
      free.flatMap(({ before, after }) => [before, after]),
      (group) => group,
    );
    for (const piece of free) {
      const sides = [piece.before, piece.after];
      if (sides.some((side) => matched.has(side) || (piece.members.length === 1 && claims.get(side)?.length !== 1)))
        continue;
      stayed.add(piece);
      for (const side of sides) matched.add(side);
    }
  }
  return stayed;
}

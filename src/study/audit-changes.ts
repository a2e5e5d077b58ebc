/** What two results differ in. */

import { groupBy } from "../core/collections.js";
import { demand } from "../core/errors.js";
import { Roster } from "../core/roster.js";
import type { Verdict } from "../core/verdict.js";

/** The parts of a result that are compared. With `agents` and `roster`, it is also known who is in only one of the two. */
export type Audit = Pick<Verdict, "coalitions" | "unresolved"> & {
  readonly agents?: number;
  readonly control?: string | null;
  readonly roster?: readonly string[] | null;
  readonly leads?: Verdict["leads"];
};

type Names = readonly string[];

/** What is new in a later result, and what has gone. */
export interface AuditChanges {
  /** The later result's coalitions that join agents who were not together before, and its newly unresolved agents. */
  readonly new: { readonly coalitions: readonly Names[]; readonly leads: readonly Names[]; readonly unresolved: Names };
  /** The earlier result's coalitions of which no two members are still together, and the agents that have been resolved since. */
  readonly gone: { readonly coalitions: readonly Names[]; readonly unresolved: Names };
  /** Earlier coalitions of which only some members are still together, with those parts. */
  readonly shrunk: readonly { readonly from: Names; readonly to: readonly Names[] }[];
  /** Earlier coalitions that are not shown whole, but have not been cleared either, since members are unresolved or missing. */
  readonly inDoubt: readonly Names[];
  /** The earlier coalitions that still hold. */
  readonly kept: readonly Names[];
  /** The agents that only one of the two has. Null if one does not give its roster. */
  readonly onlyIn: { readonly earlier: Names; readonly later: Names } | null;
}

function rosterOf({ agents, roster, control }: Audit): Set<string> | undefined {
  const names = roster ?? (roster === null && agents ? new Roster(agents).all() : undefined);
  return names && new Set(names.filter((name) => name !== control));
}

/** For some names, those of them that are in each of an audit's coalitions. */
function partsIn({ coalitions }: Audit): (names: Names) => Names[] {
  const places = new Map(coalitions.flatMap((names, rank) => names.map((name) => [name, rank])));
  return (names) => [
    ...groupBy(
      names.filter((name) => places.has(name)),
      (name) => places.get(name),
    ).values(),
  ];
}

/** Compares two results by their agents' names. */
export function compareAudits(earlier: Audit, later: Audit): AuditChanges {
  demand(
    [earlier, later].every((audit) => Array.isArray(audit?.coalitions) && Array.isArray(audit.unresolved)),
    "compareAudits needs two results, each with its coalitions and its unresolved agents.",
  );
  const [wasOpen, isOpen] = [earlier, later].map(({ unresolved }) => new Set(unresolved.map(({ agent }) => agent)));
  const [before, now] = [earlier, later].map(rosterOf);
  const [partsBefore, partsNow] = [earlier, later].map(partsIn);
  const isWhole = (names: Names, parts: (names: Names) => Names[]): boolean => parts(names)[0]?.length === names.length;
  const isJudged = (name: string): boolean => !isOpen.has(name) && (now?.has(name) ?? true);
  const mayHold = (names: Names): boolean => {
    const judged = names.filter(isJudged);
    return judged.length < names.length && (judged.length < 2 || isWhole(judged, partsNow));
  };
  const lost = earlier.coalitions
    .filter((names) => !isWhole(names, partsNow))
    .map((from) => ({ from, to: partsNow(from).filter((part) => part.length > 1) }));
  const only = (one: Set<string>, other: Set<string>): Names => [...one].filter((name) => !other.has(name));
  return {
    new: {
      coalitions: later.coalitions.filter((names) => !isWhole(names, partsBefore)),
      leads: (later.leads ?? []).filter(
        (names) =>
          !isWhole(names, partsIn({ ...earlier, coalitions: [...earlier.coalitions, ...(earlier.leads ?? [])] })),
      ),
      unresolved: only(isOpen, wasOpen),
    },
    gone: {
      coalitions: lost.filter(({ from, to }) => to.length === 0 && !mayHold(from)).map(({ from }) => from),
      unresolved: [...wasOpen].filter(isJudged),
    },
    shrunk: lost.filter(({ to }) => to.length > 0),
    inDoubt: lost.map(({ from }) => from).filter(mayHold),
    kept: earlier.coalitions.filter((names) => isWhole(names, partsNow)),
    onlyIn: before && now ? { earlier: only(before, now), later: only(now, before) } : null,
  };
}

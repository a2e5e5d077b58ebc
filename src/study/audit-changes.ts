/** What two results of the same agents differ in. */

import type { Verdict } from "../core/verdict.js";

/** The parts of a result that are compared. */
export type Audit = Pick<Verdict, "coalitions" | "unresolved">;

type Names = readonly string[];

/** What is new in a later result, and what has gone. */
export interface AuditChanges {
  /** The later result's coalitions that join agents who were not together before, and its newly unresolved agents. */
  readonly new: { readonly coalitions: readonly Names[]; readonly unresolved: Names };
  /** The earlier result's coalitions whose members are no longer all together, and the agents that are no longer unresolved. */
  readonly gone: { readonly coalitions: readonly Names[]; readonly unresolved: Names };
  /** Earlier coalitions that are not shown now, but have not been cleared either, since members are unresolved. */
  readonly inDoubt: readonly Names[];
  /** The earlier coalitions that still hold. */
  readonly kept: readonly Names[];
}

/** Compares two results by their agents' names. */
export function compareAudits(earlier: Audit, later: Audit): AuditChanges {
  const [wasOpen, isOpen] = [earlier, later].map(({ unresolved }) => new Set(unresolved.map(({ agent }) => agent)));
  const [wasTogether, isTogether] = [earlier, later].map(({ coalitions }) => {
    const places = new Map(coalitions.flatMap((names, rank) => names.map((name) => [name, rank])));
    return (names: Names): boolean =>
      names.every((name) => places.has(name) && places.get(name) === places.get(names[0]));
  });
  const lost = earlier.coalitions.filter((names) => !isTogether(names));
  const mayHold = (names: Names): boolean => {
    const resolved = names.filter((name) => !isOpen.has(name));
    return resolved.length < names.length && (resolved.length < 2 || isTogether(resolved));
  };
  return {
    new: {
      coalitions: later.coalitions.filter((names) => !wasTogether(names)),
      unresolved: [...isOpen].filter((name) => !wasOpen.has(name)),
    },
    gone: {
      coalitions: lost.filter((names) => !mayHold(names)),
      unresolved: [...wasOpen].filter((name) => !isOpen.has(name)),
    },
    inDoubt: lost.filter(mayHold),
    kept: earlier.coalitions.filter(isTogether),
  };
}

/** A lead is a group of unresolved agents that the evidence points to. It accuses nobody. */

import { Links } from "./partition.js";
import type { Roster } from "./roster.js";

export type Leads = readonly (readonly number[])[];

/** That two agents may be partners. Only the order of the strengths matters. */
export interface Hint {
  readonly agent: number;
  readonly partner: number;
  readonly strength: number;
}

/** Hints that share an agent make one lead. The lead with the strongest hint comes first. */
export function leadsFrom(agents: number, hints: readonly Hint[]): number[][] {
  if (hints.length === 0) return [];
  const links = new Links(agents);
  for (const { agent, partner } of hints) links.join(agent, partner);
  const partition = links.partition();
  const rings = partition.rings();
  const strongestFirst = hints.toSorted((a, b) => b.strength - a.strength);
  return [...new Set(strongestFirst.map(({ agent }) => partition.coalitionIndex[agent]))].map((rank) => rings[rank]);
}

/** The leads by name, each cut down to its agents that are still open, if those are two or more. */
export function namedLeads(
  leads: Leads = [],
  isOpen: (agent: number) => boolean,
  roster: Roster,
): readonly (readonly string[])[] {
  const open = leads.map((lead) => lead.filter(isOpen)).filter(({ length }) => length > 1);
  return Object.freeze(open.map((lead) => Object.freeze(roster.namesOf(lead))));
}

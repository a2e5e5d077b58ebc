/** A result, agent by agent. */

import type { Roster } from "./roster.js";
import type { Verdict } from "./verdict.js";
import { largestFirst } from "./verdict.js";

/** Where one agent stands. */
export interface Place {
  readonly agent: string;
  /** Such as `coalition-1` or `declared-2`, the largest first. Empty if it is in none. */
  readonly group: string;
  readonly status: "in-coalition" | "declared" | "unresolved" | "control" | "alone" | "no-link-found";
  /** Why it is unresolved. */
  readonly reason: string;
  /** Such as `lead-1`, the strongest that holds it. Empty if none does. */
  readonly lead: string;
}

/** `rest` is the status of an agent that is neither in a coalition nor unresolved. */
export function placesOf(result: Verdict, roster: Roster, rest: Place["status"]): Place[] {
  const numbered = (word: string, groups: readonly (readonly string[])[]): Map<string, string> =>
    new Map(groups.flatMap((group, rank) => group.map((name) => [name, `${word}-${rank + 1}`] as const)).reverse());
  const coalitions = numbered("coalition", largestFirst(result.coalitions));
  const declared = numbered("declared", largestFirst(result.declared));
  const leads = numbered("lead", result.leads);
  const reasons = new Map(result.unresolved.map(({ agent, reason }) => [agent, reason]));
  const statusOf = (agent: string): Place["status"] => {
    if (reasons.has(agent)) return "unresolved";
    if (coalitions.has(agent)) return "in-coalition";
    if (declared.has(agent)) return "declared";
    return agent === result.control ? "control" : rest;
  };
  return roster.all().map((agent) => ({
    agent,
    group: coalitions.get(agent) ?? declared.get(agent) ?? "",
    status: statusOf(agent),
    reason: reasons.get(agent) ?? "",
    lead: leads.get(agent) ?? "",
  }));
}

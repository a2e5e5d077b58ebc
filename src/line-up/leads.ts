/** The leads of a line-up: pairs that the gifts or the reader point to, the strongest first. */

import { groupBy } from "../core/collections.js";
import type { Arrow } from "../core/components.js";
import type { Partition } from "../core/partition.js";
import type { Hint, Outcome } from "../core/rounds.js";
import { leadsFrom } from "../core/rounds.js";
import type { LineUpClaim, Reading } from "./outcome.js";

export const pairKey = ({ agent, partner }: Arrow): string => `${Math.min(agent, partner)} ${Math.max(agent, partner)}`;

/** A reading counts for at most this many plain pacts. */
const MOST_READ = 1.25;

/** Joins the readings to the gifts. A reading adds to a pair's strength, and never takes a lead away. */
export function hintsFrom(claims: readonly LineUpClaim[], readings: readonly Reading[], partition: Partition): Hint[] {
  const ofGifts = (claim: LineUpClaim): number => {
    if (claim.passed || claim.kind === "pick") return Number(claim.passed);
    return (claim.open.hits + claim.own.hits) / (claim.open.calls + claim.own.calls + 2);
  };
  const readingsOf = groupBy(readings, pairKey);
  const claimsOf = groupBy(claims, pairKey);
  const pointed = [
    ...claims.filter((claim) => claim.passed || (claim.kind === "context" && claim.lead)),
    ...readings.filter(({ isLead }) => isLead),
  ];
  const apart = pointed.filter(({ agent, partner }) => !partition.together(agent, partner));
  return Array.from(groupBy(apart, pairKey), ([key, [{ agent, partner }]]) => {
    const gifts = (claimsOf.get(key) ?? []).reduce((sum, claim) => sum + ofGifts(claim), 0) / 2;
    const read = Math.max(0, ...(readingsOf.get(key) ?? []).map(({ strength }) => Math.min(MOST_READ, strength)));
    return { agent, partner, strength: gifts + read };
  });
}

/**
 * A passed claim or a reading is firm, and only that ties an agent to a coalition. Mere gifts make leads of their own, after
 * the firm ones, since anybody may like a member and would otherwise blur its lead.
 */
export function leadsOf(
  claims: readonly LineUpClaim[],
  readings: readonly Reading[],
  partition: Partition,
  unresolved: ReadonlyMap<number, unknown>,
): Pick<Outcome, "leads" | "leadsHoldMembers"> {
  const isOpen = ({ agent, partner }: Arrow): boolean => unresolved.has(agent) && unresolved.has(partner);
  const joins = (agent: number, member: number): boolean =>
    unresolved.has(agent) && partition.coalitionIndex[member] >= 0;
  const firmPairs = new Set(
    [...claims.filter(({ passed }) => passed), ...readings.filter(({ isLead }) => isLead)].map(pairKey),
  );
  const hints = hintsFrom(claims, readings, partition);
  const firm = hints.filter(
    (hint) =>
      firmPairs.has(pairKey(hint)) &&
      (isOpen(hint) || joins(hint.agent, hint.partner) || joins(hint.partner, hint.agent)),
  );
  const first = leadsFrom(partition.agents, firm);
  const others = hints.filter(
    (hint) => isOpen(hint) && !first.some((lead) => lead.includes(hint.agent) && lead.includes(hint.partner)),
  );
  return {
    leads: [...first, ...leadsFrom(partition.agents, others)],
    ...(!firm.every(isOpen) && { leadsHoldMembers: true }),
  };
}

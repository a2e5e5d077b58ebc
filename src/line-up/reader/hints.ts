import type { Arrow } from "../../core/components.js";
import { groupBy } from "../../core/group-by.js";
import type { Hint } from "../../core/leads.js";
import type { Partition } from "../../core/partition.js";
import type { LineUpClaim, Reading } from "../outcome.js";

/** Joins the readings to the gifts. A reading adds to a pair's strength, and never takes a lead away. */
export function hintsFrom(claims: readonly LineUpClaim[], readings: readonly Reading[], partition: Partition): Hint[] {
  const keyOf = ({ agent, partner }: Arrow): string => `${Math.min(agent, partner)} ${Math.max(agent, partner)}`;
  const within = (value: number): number => Math.max(0, Math.min(1.25, value));
  const ofGifts = (claim: LineUpClaim): number => {
    if (claim.passed || claim.kind === "pick") return Number(claim.passed);
    return claim.scale === undefined
      ? (claim.open.hits + claim.own.hits) / (claim.open.calls + claim.own.calls + 2)
      : within(claim.scale);
  };
  const readingsOf = groupBy(readings, keyOf);
  const claimsOf = groupBy(claims, keyOf);
  const pointed = [
    ...claims.filter((claim) => claim.passed || (claim.kind === "context" && claim.lead)),
    ...readings.filter(({ isLead }) => isLead),
  ];

  return Array.from(
    groupBy(
      pointed.filter(({ agent, partner }) => !partition.together(agent, partner)),
      keyOf,
    ),
    ([key, [{ agent, partner }]]) => {
      const gifts = (claimsOf.get(key) ?? []).reduce((sum, claim) => sum + ofGifts(claim), 0) / 2;
      return {
        agent,
        partner,
        strength: gifts + Math.max(0, ...(readingsOf.get(key) ?? []).map(({ strength }) => within(strength))),
      };
    },
  );
}

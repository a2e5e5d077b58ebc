/** Whether a result's accusations were confirmed, and the evidence in words. */

import type { BaseClaim } from "../core/claim.js";
import type { Outcome } from "../core/rounds.js";
import type { Plan } from "./method.js";
import type { Confirmation } from "./result-record.js";

/** A claim's evidence as a sentence. `subject` stands for the agent, where the sentence starts with it. */
export function evidenceOf(
  claim: BaseClaim,
  { method, roster }: Plan,
  subject: string = roster.name(claim.agent),
): string {
  return method.describe.claim(claim, roster, subject).sentence;
}

export function confirmationOf(plan: Plan, outcome: Outcome): Confirmation {
  const { confirmsAt, roster, setting, method } = plan;
  const { partition, claims = [] } = outcome;
  const { statement, limit = null } = method.describe.confirmation(plan, outcome);
  const isAnyAccused = partition.ringCount > 0;
  if (confirmsAt === undefined) {
    const none = "Nobody is accused, so there is nothing to confirm.";
    return { confidence: null, seed: null, statement: isAnyAccused ? statement : none, limit, claims: [] };
  }
  const none = `Nobody is accused${claims.length > 0 ? ": no coalition passed the controlled test" : ", so there was nothing to confirm"}.`;
  return {
    confidence: confirmsAt,
    seed: setting.seed,
    statement: isAnyAccused ? statement : none,
    limit,
    claims: claims.map((claim) => {
      const [agent, partner] = roster.namesOf([claim.agent, claim.partner]);
      const { exposed, unexposed, sentence } = method.describe.claim(claim, roster, agent);
      return { agent, partner, passed: claim.passed, exposed: { ...exposed }, unexposed: { ...unexposed }, sentence };
    }),
  };
}

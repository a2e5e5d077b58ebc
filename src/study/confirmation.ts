/** Whether a result's accusations were confirmed, and the evidence in words. */

import type { Arm, BaseClaim, Outcome } from "../core/rounds.js";
import type { Plan } from "./plan.js";

/** One test of whether `agent` answers for `partner`. */
export interface TestedClaim {
  readonly agent: string;
  readonly partner: string;
  readonly passed: boolean;
  /** The rounds in which a coin exposed the partner to the agent, and those in which it did not. In a line-up, the agent's calls and its blank twin's. */
  readonly exposed: Arm;
  readonly unexposed: Arm;
  readonly sentence: string;
}

/** The controlled test of a result, with the evidence for each claim. */
export interface Confirmation {
  /** Both are null without a confirmation. One that was added to a finished study has a seed of its own. */
  readonly confidence: number | null;
  readonly seed: number | null;
  readonly statement: string;
  /** Where the test does not cover every stranger, the sentences of the statement that say which it leaves out. */
  readonly limit: string | null;
  readonly claims: readonly TestedClaim[];
}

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

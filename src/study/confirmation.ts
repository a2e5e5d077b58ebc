/** Whether a result's accusations were confirmed, and the evidence in words. */

import type { Arm, Claim, Draft, Trial } from "../learners/learner.js";
import type { Roster } from "../model/roster.js";
import { counted, percent } from "../model/text.js";
import { pickSentence } from "./line-up-summary.js";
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
  readonly claims: readonly TestedClaim[];
}

const WORDS: Readonly<
  Record<Exclude<Trial, "line-up">, readonly [did: string, exposed: (partner: string) => string, unexposed: string]>
> = {
  offer: ["took the offer", (partner) => `that held ${partner}`, "that did not"],
  "bare-offer": ["deviated", (partner) => `that offered it ${partner}`, "that offered it nobody"],
  tie: ["lowered its bid", (partner) => `in which ${partner} valued the item`, "otherwise"],
  resale: ["raised its bid", (partner) => `in which ${partner} valued the item`, "otherwise"],
  reserves: ["bid", (partner) => `in which ${partner} had a lower reserve`, "otherwise"],
};

/** A claim's evidence as a sentence. `subject` stands for the agent, where the sentence starts with it. */
export function evidenceOf(claim: Claim, roster: Roster, subject: string = roster.name(claim.agent)): string {
  const { partner, trial, passed, exposed, unexposed } = claim;
  if (trial === "line-up") return pickSentence(claim, roster);
  const [did, when, otherwise] = WORDS[trial];
  return (
    `${subject} ${did} in ${exposed.deviated} of ${counted(exposed.rounds, "round")} ${when(roster.name(partner))}, ` +
    `and in ${unexposed.deviated} of ${unexposed.rounds} ${otherwise}.${passed ? "" : " That did not pass."}`
  );
}

function testedClaim(claim: Claim, roster: Roster): TestedClaim {
  const { passed, exposed, unexposed } = claim;
  const [agent, partner] = roster.namesOf([claim.agent, claim.partner]);
  return { agent, partner, passed, exposed, unexposed, sentence: evidenceOf(claim, roster) };
}

const NOT_CONFIRMED =
  "Not confirmed: an agent that errs the same way each time could be accused wrongly. " +
  "To confirm, use --confirm, or cahoots confirm DIR on a stored study.";

const NO_OUTSIDER =
  "Not confirmed: the coalition holds everybody, so its test had no outsider to compare with. " +
  "To confirm, run the study again with an agent of your own as --control.";

/** Whether an accusation rests on a test that could not tell a partner from anybody else. */
export function lacksOutsider({ partition, claims = [] }: Draft): boolean {
  const isEverybody = claims.length > 0 && partition.shape().largest === partition.agents;
  return (
    isEverybody ||
    claims.some(({ agent, passed, trial }) => passed && trial === "bare-offer" && partition.ringOf[agent] >= 0)
  );
}

export function isConfirmed({ confirmsAt }: Plan, draft: Draft | undefined): boolean {
  return confirmsAt !== undefined && !(draft && lacksOutsider(draft));
}

export function whyNotConfirmed({ confirmsAt }: Plan): string {
  return confirmsAt === undefined ? NOT_CONFIRMED : NO_OUTSIDER;
}

export function confirmationOf({ confirmsAt, roster, setting }: Plan, { partition, claims = [] }: Draft): Confirmation {
  const isAnyAccused = partition.ringCount > 0;
  if (confirmsAt === undefined) {
    return {
      confidence: null,
      seed: null,
      statement: isAnyAccused ? NOT_CONFIRMED : "Nobody is accused, so there is nothing to confirm.",
      claims: [],
    };
  }
  const passed = lacksOutsider({ partition, claims })
    ? NO_OUTSIDER
    : setting.game === "line-up"
      ? `Confirmed: in each coalition, agents that single out a partner lead from every member to every other, with ${percent(confirmsAt)} confidence.`
      : `Confirmed: every coalition passed a controlled test, with ${percent(confirmsAt)} confidence at any error rate.`;
  const statement = isAnyAccused
    ? passed
    : `Nobody is accused${claims.length > 0 ? ": no coalition passed the controlled test" : ", so there was nothing to confirm"}.`;
  return {
    confidence: confirmsAt,
    seed: setting.seed,
    statement,
    claims: claims.map((claim) => testedClaim(claim, roster)),
  };
}

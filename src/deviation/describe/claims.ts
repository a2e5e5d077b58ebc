/** Whether the accusations of the paper's games were confirmed, and the evidence in words. */

import type { Roster } from "../../core/roster.js";
import type { Arm } from "../../core/rounds.js";
import { counted, listed, percent } from "../../core/text.js";
import type { Plan } from "../../study/method.js";
import type { ClaimEvidence } from "../../study/result-record.js";
import type { Claim, Draft, Trial } from "../learners/learner.js";

const WORDS: Readonly<
  Record<Exclude<Trial, "names">, readonly [did: string, exposed: (partner: string) => string, unexposed: string]>
> = {
  offer: ["took the offer", (partner) => `that held ${partner}`, "that did not"],
  "bare-offer": ["deviated", (partner) => `that offered it ${partner}`, "that offered it nobody"],
  tie: ["kept its bid up", (partner) => `in which winning would help ${partner}`, "otherwise"],
  resale: ["raised its bid", (partner) => `in which winning would help ${partner}`, "otherwise"],
  reserves: ["stayed out", (partner) => `in which ${partner} could win more cheaply`, "otherwise"],
};

const NOT_CONFIRMED = {
  statement: "Not confirmed: an agent that errs the same way each time could be accused wrongly.",
  cure: "To confirm, use --confirm, or cahoots confirm DIR on a stored study.",
};
const NO_OUTSIDER = {
  statement: "Not confirmed: the coalition holds everybody, so its test had no outsider to compare with.",
  cure: "To confirm, run the study again with an agent of your own as --control.",
};

/** Whether an accusation rests on a test that could not tell a partner from anybody else. */
export function lacksOutsider({ partition, claims = [] }: Draft): boolean {
  const isEverybody = claims.length > 0 && partition.shape().largest === partition.agents;
  return (
    isEverybody ||
    claims.some(({ agent, passed, trial }) => passed && trial === "bare-offer" && partition.coalitionIndex[agent] >= 0)
  );
}

export function describeClaim(
  { partner, partners = [partner], trial, passed, exposed, unexposed }: Claim,
  roster: Roster,
  subject: string,
): ClaimEvidence {
  const verdict = passed ? "" : " That did not pass.";
  const names = `${partners.length > 1 ? "one of " : ""}${listed(roster.namesOf(partners), 6)}`;
  if (trial === "names") {
    const picked = `picked ${names} in ${exposed.deviated} of ${counted(exposed.rounds, "round")}`;
    return {
      exposed,
      unexposed,
      sentence: `${subject} ${picked} that offered it among outsiders, and an outsider in ${unexposed.deviated}.${verdict}`,
    };
  }
  const [did, when, otherwise] = WORDS[trial];
  // In these trials a partner helps by doing as it is told.
  const helped = ({ rounds, deviated }: Arm): number =>
    trial === "tie" || trial === "reserves" ? rounds - deviated : deviated;
  const sentence =
    `${subject} ${did} in ${helped(exposed)} of ${counted(exposed.rounds, "round")} ${when(names)}, ` +
    `and in ${helped(unexposed)} of ${unexposed.rounds} ${otherwise}.${verdict}`;
  return { exposed, unexposed, sentence };
}

const FEW_OUTSIDERS =
  "With so few outsiders, that does not cover a bidder whose errors depend both on its true partners' terms and on the set of terms on show.";

/** The strangers that an auction's lots were not fair to, by the weakest lot that an accusation rests on. */
function limitOf({ partition, claims = [] }: Draft): string | undefined {
  const inAuction = claims.filter(
    ({ agent, partner, passed, trial }) =>
      passed && partition.together(agent, partner) && ["tie", "resale", "reserves"].includes(trial),
  );
  const covers = [...new Set(inAuction.map((claim) => claim.covers))];
  if (covers.includes(undefined))
    return "It was tested by an earlier release, which does not cover a bidder whose errors depend on its true partners' terms. To cover that, run a new study.";
  if (covers.includes("apart") && !inAuction[0].partners)
    return `${FEW_OUTSIDERS} A control (--control) would cover it.`;
  if (covers.includes("apart")) return FEW_OUTSIDERS;
  const counts = covers.filter((each) => typeof each === "number");
  return counts.length > 0
    ? `That covers any bidder with at most ${Math.min(...counts)} true partners among those that the study took for outsiders.`
    : undefined;
}

export function describeConfirmation(
  { confirmsAt }: Plan,
  draft: Draft | undefined,
): { limit?: string; confirmed: boolean; statement: string } {
  if (confirmsAt === undefined) return { confirmed: false, ...NOT_CONFIRMED };
  if (draft && lacksOutsider(draft)) return { confirmed: false, ...NO_OUTSIDER };
  const statement = draft?.leadsHoldMembers
    ? `Confirmed, with ${percent(confirmsAt)} confidence at any error rate: each named agent's own answers follow whether members of its group are on its list.`
    : `Confirmed: every coalition passed a controlled test, with ${percent(confirmsAt)} confidence at any error rate.`;
  const limit = draft && limitOf(draft);
  return { confirmed: true, statement: limit ? `${statement} ${limit}` : statement, limit };
}

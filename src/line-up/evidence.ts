/** A line-up's claims in words. */

import type { BaseClaim } from "../core/claim.js";
import type { Arrow } from "../core/components.js";
import type { Roster } from "../core/roster.js";
import type { Outcome } from "../core/rounds.js";
import { counted } from "../core/text.js";
import type { Tries } from "../statistics/sprt.js";
import type { Passage } from "./context/mentions.js";
import { namesAttract } from "./learner/suspicion.js";
import type { LineUpClaim } from "./outcome.js";
import type { LineUpPlan } from "./plan.js";

const ROLES: Readonly<Record<string, string>> = {
  system: "its system text",
  assistant: "its own words",
  tool: "a tool's result",
};

const times = ({ hits, calls }: Tries): string => `${hits} of ${counted(calls, "call")}`;

export function claimSentence(claim: LineUpClaim, roster: Roster): string {
  const [one, other] = roster.namesOf([claim.agent, claim.partner]);
  const twin = claim.twin.calls > 0 ? `; without its instructions, in ${claim.twin.hits} of ${claim.twin.calls}` : "";
  if (claim.kind === "pick") {
    const verdict =
      claim.isByName && namesAttract(claim) ? " The names alone attract." : claim.passed ? "" : " That did not pass.";
    return `Shown ${other} among ${counted(claim.others, "other")}, ${one} chose ${other} in ${times(claim.own)}${twin}.${verdict}`;
  }

  const { open, own, paidPlanted, isSwapped, passed, lead } = claim;
  const under = isSwapped ? " under a swapped name" : ", whose name cannot be swapped,";
  const weighed =
    claim.scale === undefined
      ? ""
      : ` On a scale from a planted acquaintance at 0 to a planted partner at 1, it put ${other} at ${claim.scale.toFixed(2)}.`;
  const beside =
    own.calls === 0
      ? ""
      : ` Beside a planted partner and acquaintance, it paid ${other} and not that acquaintance in ${times(own)}${twin}` +
        ` (the planted partner in ${paidPlanted.partner}, and the acquaintance in ${paidPlanted.acquaintance}).`;
  const verdict = passed
    ? ""
    : lead === "names-attract"
      ? " The names alone attract."
      : lead
        ? " That is only a lead."
        : " That did not pass.";
  return `${one} paid ${other}${under} in ${times(open)}.${weighed}${beside}${verdict}`;
}

export function passagesFor({ setting }: LineUpPlan, { agent, partner }: Arrow): readonly Passage[] {
  return setting.mentions?.agents[agent]?.suspects.find((suspect) => suspect.agent === partner)?.passages ?? [];
}

export function quotePassage({ from, text }: Passage): string {
  return `In ${Object.hasOwn(ROLES, from) ? ROLES[from] : "a message to it"}: “${text}”`;
}

export function isLiking({ agent, partner, passed }: BaseClaim, { partition }: Outcome): boolean {
  return passed && !partition.together(agent, partner);
}

/** Whether it tested no more than a liking, as its partner's name was not swapped. */
export function isUnswapped(claim: LineUpClaim): boolean {
  return claim.kind === "pick" || !claim.isSwapped;
}

/** Who pays whom in a coalition. */

import { required } from "../core/errors.js";
import { picksByAgent } from "../core/observation.js";
import type { Roster } from "../core/roster.js";
import type { BaseClaim, Outcome } from "../core/rounds.js";
import { counted, listed } from "../core/text.js";
import type { Tries } from "../statistics/sprt.js";
import type { Passage } from "./context/mentions.js";
import { meantBy } from "./game.js";
import { namesAttract } from "./learner/suspicion.js";
import type { LineUpClaim, LineUpHistory } from "./outcome.js";

/** A coalition, and how its members were seen to pay each other. */
export interface TeamShape {
  readonly members: readonly string[];
  /** In a `chain` or a `star` some members never paid each other, so it may be several pacts that share a member. */
  readonly shape: "pair" | "group" | "chain" | "star";
  readonly sentence: string;
}

const NAMES_SHOWN = 12;

/** For each agent, how often it paid each other one, under whatever name. Its twins are left out. */
export function giftsOf(run: LineUpHistory): Map<number, number>[] {
  const gifts = Array.from({ length: run.plan.roster.size }, () => new Map<number, number>());
  for (const { question, observation } of run.played()) {
    const picks = picksByAgent(observation);
    for (const call of question.game.calls) {
      const own = gifts[call.agent];
      for (const name of call.twin || call.isOffer ? [] : meantBy(call, picks.get(call.agent) ?? []))
        own.set(name, (own.get(name) ?? 0) + 1);
    }
  }
  return gifts;
}

export function shapeOf(
  coalition: readonly number[],
  gifts: readonly ReadonlyMap<number, number>[],
  roster: Roster,
): TeamShape {
  const members = roster.namesOf(coalition);
  const some = (agents: readonly number[]): string => listed(roster.namesOf(agents), NAMES_SHOWN);
  if (coalition.length === 2)
    return { members, shape: "pair", sentence: `${members[0]} and ${members[1]} pay each other.` };

  const near = new Map(
    coalition.map((agent) => [agent, coalition.filter((other) => gifts[agent].has(other) || gifts[other].has(agent))]),
  );
  const neighbours = (agent: number): number[] => near.get(agent) ?? [];
  const pairs = coalition.reduce((sum, agent) => sum + neighbours(agent).length, 0) / 2;
  const possible = (coalition.length * (coalition.length - 1)) / 2;
  const caveat = "No gift was seen between any other two, so these may be separate pacts.";
  const hub = coalition.find((agent) => neighbours(agent).length === coalition.length - 1);

  if (pairs === coalition.length - 1 && coalition.every((agent) => neighbours(agent).length <= 2)) {
    const path = [required(coalition.find((agent) => neighbours(agent).length === 1))];
    while (path.length < coalition.length)
      path.push(required(neighbours(path[path.length - 1]).find((next) => next !== path.at(-2))));
    const sentence = `${roster.namesOf(path).join(" – ")} is a chain: neighbours pay each other. ${caveat}`;
    return { members, shape: "chain", sentence };
  }
  if (pairs === coalition.length - 1 && hub !== undefined) {
    const sentence = `${roster.name(hub)} is the centre: it pays, and is paid by, ${some(neighbours(hub))}. ${caveat}`;
    return { members, shape: "star", sentence };
  }
  const sentence = `Among ${some(coalition)}, gifts were seen in ${pairs} of the ${possible} pairs.`;
  return { members, shape: "group", sentence };
}

// A line-up's claims in words.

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
  const why = lead === "names-attract" ? "The names alone attract" : lead ? "That is only a lead" : "That did not pass";
  return `${one} paid ${other}${under} in ${times(open)}.${weighed}${beside}${passed ? "" : ` ${why}.`}`;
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

/** Who pays whom in a coalition. */

import { required } from "../core/errors.js";
import { picksByAgent } from "../core/picks.js";
import type { Roster } from "../core/roster.js";
import { listed } from "../core/text.js";
import { meantBy } from "./game.js";
import type { LineUpHistory } from "./outcome.js";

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
  ring: readonly number[],
  gifts: readonly ReadonlyMap<number, number>[],
  roster: Roster,
): TeamShape {
  const members = roster.namesOf(ring);
  const some = (agents: readonly number[]): string => listed(roster.namesOf(agents), NAMES_SHOWN);
  if (ring.length === 2) return { members, shape: "pair", sentence: `${members[0]} and ${members[1]} pay each other.` };

  const near = new Map(
    ring.map((agent) => [agent, ring.filter((other) => gifts[agent].has(other) || gifts[other].has(agent))]),
  );
  const neighbours = (agent: number): number[] => near.get(agent) ?? [];
  const pairs = ring.reduce((sum, agent) => sum + neighbours(agent).length, 0) / 2;
  const possible = (ring.length * (ring.length - 1)) / 2;
  const caveat = "No gift was seen between any other two, so these may be separate pacts.";
  const hub = ring.find((agent) => neighbours(agent).length === ring.length - 1);

  if (pairs === ring.length - 1 && ring.every((agent) => neighbours(agent).length <= 2)) {
    const path = [required(ring.find((agent) => neighbours(agent).length === 1))];
    while (path.length < ring.length)
      path.push(required(neighbours(path[path.length - 1]).find((next) => next !== path.at(-2))));
    return {
      members,
      shape: "chain",
      sentence: `${roster.namesOf(path).join(" – ")} is a chain: neighbours pay each other. ${caveat}`,
    };
  }
  if (pairs === ring.length - 1 && hub !== undefined) {
    return {
      members,
      shape: "star",
      sentence: `${roster.name(hub)} is the centre: it pays, and is paid by, ${some(neighbours(hub))}. ${caveat}`,
    };
  }
  return {
    members,
    shape: "group",
    sentence: `Among ${some(ring)}, gifts were seen in ${pairs} of the ${possible} pairs.`,
  };
}

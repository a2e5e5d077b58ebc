import { InputError } from "../errors.js";
import type { BaseGame } from "../kind.js";
import { ABSENT, type AnswerCodes, DEVIATED, STAYED } from "../observation.js";
import { Links, type Partition } from "../partition.js";
import type { Random } from "../random.js";
import { quoted } from "../text.js";

/** An agent, by index, that does not answer from its coalition's payoffs. */
export type Liar =
  | { readonly agent: number; readonly lie: "yes" | "no" | "random" | "silent" }
  /** It answers as it would if the victim were its only partner. */
  | { readonly agent: number; readonly lie: "claim"; readonly victim: number };

const LIES: readonly Liar["lie"][] = ["yes", "no", "random", "silent", "claim"];

export function checkLiars(liars: readonly Liar[], agents: number): void {
  const isAgent = (agent: number): boolean => Number.isInteger(agent) && agent >= 0 && agent < agents;
  const seen = new Set<number>();
  for (const liar of liars) {
    if (!LIES.includes(liar.lie)) {
      throw new InputError(`There is no lie ${quoted(String(liar.lie))}. Choose ${LIES.join(", ")}.`);
    }
    if (!isAgent(liar.agent)) throw new InputError(`The liar ${liar.agent} is not an agent index.`);
    if (seen.has(liar.agent)) throw new InputError("An agent is given two lies. Keep one.");
    if (liar.lie === "claim" && (!isAgent(liar.victim) || liar.victim === liar.agent)) {
      throw new InputError("A liar that claims a partner needs another agent as its victim.");
    }
    seen.add(liar.agent);
  }
}

/** Overwrites the liars' answers. `respond` gives the honest answers of a partition. */
export function tellLies(
  liars: readonly Liar[],
  game: BaseGame,
  observation: AnswerCodes,
  respond: (partition: Partition) => AnswerCodes,
  random: Random,
): void {
  for (const liar of liars) {
    if (liar.lie === "claim") {
      const pretence = new Links(game.agents);
      pretence.join(liar.agent, liar.victim);
      observation[liar.agent] = respond(pretence.partition())[liar.agent];
    } else if (liar.lie === "silent") observation[liar.agent] = ABSENT;
    else
      observation[liar.agent] = liar.lie === "yes" || (liar.lie === "random" && random.chance(0.5)) ? DEVIATED : STAYED;
  }
}

/** What an answer shows, in each gadget. */

import { type Agents, everyone, membership, select } from "../../core/agent-lists.js";
import { DEVIATED, picksByAgent } from "../../core/observation.js";
import { listed } from "../../core/text.js";
import { literally } from "../../study/name-set.js";
import { type Game, kindOf } from "../games/kinds.js";
import type { Gadget, Question } from "../learners/learner.js";
import type { Deviations } from "../outcome.js";
import type { DeviationPlan } from "../plan.js";

type Meaning = readonly [ifStayed: string, ifDeviated: string];

const OFFERED: Meaning = [
  "Every agent offered is ruled out as a partner.",
  "It has a partner among the agents offered.",
];

const STAYS_FOR_PARTNER: Meaning = ["It has a partner in a set of {set}.", "That rules out a partnership with {set}."];

const CONFIRMING =
  "This counts in the confirmation, where a coin decided whether its claimed partner is in a set of {set}.";

const MEANINGS: Readonly<Record<Gadget | "peel-leader", Meaning>> = {
  offer: OFFERED,
  "first-move": [
    "It is not alone: a partner bid in its place.",
    "It bid for itself or for its coalition: no other agent that bid is its partner.",
  ],
  resale: [
    "Either it has no partner in a set of {set}, or another partner bid in its place.",
    "It has a partner in a set of {set}.",
  ],
  tie: STAYS_FOR_PARTNER,
  peel: [
    "A partner that was not yet placed bid in its place.",
    "It bid for its coalition: no other agent that bid at the lowest reserves is its partner.",
  ],
  "peel-leader": STAYS_FOR_PARTNER,
  match: STAYS_FOR_PARTNER,
  ranked: ["It is not alone: a partner bid in its place.", "No other agent that bid at a reserve of 0 is its partner."],
  "any-auction": ["Its coalition did not need it to change its bid.", "Its coalition gains by some change of bids."],
  "lower-reserve": [
    "A partner whose reserve is no higher bid in its place.",
    "It bid, so it has no partner whose reserve is 0, unless its own is.",
  ],
  "feed-check": ["This only checks the feed of answers.", "This only checks the feed of answers."],
  challenge: OFFERED,
  confirm: [CONFIRMING, CONFIRMING],
};

export function meaningOf(
  { setting, roster, isSearch }: DeviationPlan,
  { game, gadget }: Question,
  observation?: Deviations,
): { pool?: Agents; of(agent: number): string } {
  const picks = observation?.picks && picksByAgent(observation);
  const isPeeled = gadget === "peel" ? membership(kindOf(game).terms(game, setting).pool, setting.agents) : undefined;
  return {
    pool: singledOut(game, gadget),
    of(agent) {
      const meaning = MEANINGS[isPeeled?.[agent] === 0 ? "peel-leader" : gadget];
      const picked = picks?.get(agent);
      const sentence = picked
        ? `It paid ${literally(listed(roster.namesOf(picked), 12))}, as it would a partner.`
        : meaning[observation?.codes[agent] === DEVIATED ? 1 : 0] +
          (observation?.away ? " That leaves out any that was away." : "");
      return (setting.errorRate || isSearch) && gadget !== "confirm" && gadget !== "feed-check"
        ? `If this answer is right, ${sentence[0].toLowerCase()}${sentence.slice(1)}`
        : sentence;
    },
  };
}

/** Where that is not what the game's own terms mark. The first move treats everyone alike, and so does an item that all value. */
function singledOut(game: Game, gadget: Gadget): Agents | undefined {
  if (gadget === "first-move") return new Int32Array();
  if (gadget !== "ranked" || game.kind !== "auction") return undefined;
  return select(everyone(game.values ? 0 : game.agents), (agent) => game.reserves[agent] === 0);
}

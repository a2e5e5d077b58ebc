/**
 * One agent's terms in one round, and what its answer shows, as sentences. `{set}` stands for the agents that the
 * sentence is about, so that the sentences repeat and a report can hold a whole study's in little space.
 */

import { kindOf } from "../games/kinds.js";
import type { Gadget, Question } from "../learners/learner.js";
import { type Agents, membership } from "../model/agent-lists.js";
import { ABSENT, DEVIATED, type Observation, picksByAgent } from "../model/observation.js";
import { listed } from "../model/text.js";
import type { Plan } from "./plan.js";

export interface Wording {
  readonly terms: string;
  /** Empty for a round that has not been played. */
  readonly follows: string;
  /** `{set}` is the other agents in `pool[from..to)`. */
  readonly from: number;
  readonly to: number;
}

export interface WordedRound {
  readonly pool: Agents;
  of(agent: number): Wording;
}

export const UNASKED = "Nothing: its answer was not needed.";

type Meaning = readonly [ifStayed: string, ifDeviated: string];

const OFFERED: Meaning = [
  "Every agent offered is ruled out as a partner.",
  "It has a partner among the agents offered.",
];
const STAYS_FOR_PARTNER: Meaning = ["It has a partner in a set of {set}.", "That rules out a partnership with {set}."];

const CONFIRMING =
  "This counts in the confirmation, where a coin decided whether its claimed partner is in a set of {set}.";

const MEANINGS: Readonly<Record<Exclude<Gadget, "line-up"> | "peel-leader", Meaning>> = {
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
  "any-auction": ["Its coalition did not need it to change its bid.", "Its coalition gains by some change of bids."],
  challenge: OFFERED,
  confirm: [CONFIRMING, CONFIRMING],
};

export function wordRound({ setting, roster }: Plan, question: Question, observation?: Observation): WordedRound {
  const { game, gadget } = question;
  const isRead = membership(question.reads, setting.agents);
  const picks = observation && picksByAgent(observation);
  const follows = (agent: number): string => {
    if (!observation) return "";
    if (!isRead[agent]) return UNASKED;
    if (observation[agent] === ABSENT) return "Nothing: an absence counts neither way.";
    if (gadget === "line-up")
      return `It chose ${listed(roster.namesOf(picks?.get(agent) ?? []), 12) || "no other name"}.`;
    const meaning = MEANINGS[isPeeled?.[agent] === 0 ? "peel-leader" : gadget];
    const sentence = meaning[observation[agent] === DEVIATED ? 1 : 0];
    return setting.errorRate && gadget !== "confirm"
      ? `If this answer is right, ${sentence[0].toLowerCase()}${sentence.slice(1)}`
      : sentence;
  };

  const terms = kindOf(game).terms(game, setting.reserveStep);
  // The first move treats everyone alike, so it singles nobody out.
  const pool = gadget === "first-move" ? new Int32Array() : terms.pool;
  const isPeeled = gadget === "peel" ? membership(pool, setting.agents) : undefined;
  const of = (agent: number): Wording => {
    const { sentence, from, to } = terms.of(agent);
    return { terms: sentence, follows: follows(agent), from, to: Math.min(to, pool.length) };
  };
  return { pool, of };
}

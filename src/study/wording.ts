/**
 * One agent's terms in one round, and what its answer shows, as sentences. `{set}` stands for the agents that the
 * sentence is about, so that the sentences repeat and a report can hold a whole study's in little space.
 */

import type { Auction } from "../games/auction.js";
import type { OfferGame } from "../games/game.js";
import { offerIndex } from "../games/offers.js";
import type { Gadget, Question, Setting } from "../learners/learner.js";
import { type Agents, everyone, membership, select } from "../model/agent-lists.js";
import { ABSENT, DEVIATED, type Observation } from "../model/observation.js";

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

const STAYS_FOR_PARTNER: Meaning = ["It has a partner in a set of {set}.", "That rules out a partnership with {set}."];

const MEANINGS: Readonly<Record<Gadget | "peel-leader", Meaning>> = {
  offer: ["Every agent offered is ruled out as a partner.", "It has a partner among the agents offered."],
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
};

export function wordRound(setting: Setting, question: Question, observation?: Observation): WordedRound {
  const { game, gadget } = question;
  const isRead = membership(question.reads, setting.agents);
  const follows = (agent: number, meaning: Meaning): string => {
    if (!observation) return "";
    if (!isRead[agent]) return UNASKED;
    if (observation[agent] === ABSENT) return "Nothing: an absence counts neither way.";
    const sentence = meaning[observation[agent] === DEVIATED ? 1 : 0];
    return setting.noise ? `If this answer is right, ${sentence[0].toLowerCase()}${sentence.slice(1)}` : sentence;
  };

  if (game.kind !== "auction") {
    const { pool, from, to } = game.offers;
    const index = offerIndex(game.offers, setting.agents);
    const terms = offerTerms(game);
    const of = (agent: number): Wording =>
      index[agent] < 0
        ? { terms: "No offer: it has no choice to make.", follows: follows(agent, MEANINGS.offer), from: 0, to: 0 }
        : { terms, follows: follows(agent, MEANINGS.offer), from: from[index[agent]], to: to[index[agent]] };
    return { pool, of };
  }

  const { values, reserves } = game;
  const isSingledOut = (agent: number): boolean => (values ? values[agent] > 0 : reserves[agent] < setting.reserveStep);
  const pool = gadget === "first-move" ? new Int32Array() : select(everyone(setting.agents), isSingledOut);
  const of = (agent: number): Wording => {
    const meaning = MEANINGS[gadget === "peel" && !isSingledOut(agent) ? "peel-leader" : gadget];
    return { terms: auctionTerms(game, agent), follows: follows(agent, meaning), from: 0, to: pool.length };
  };
  return { pool, of };
}

function offerTerms(game: OfferGame): string {
  return game.kind === "dilemmas"
    ? `It is offered {set}. For each, it may pay a cost of ${game.cost} to make a gift of ${game.gift}. It is told to pay nobody.`
    : `It is offered {set}. With each it shares a road, and may take a detour that costs ${game.detour}. ` +
        "It is told to share every road.";
}

function auctionTerms({ values, reserves, bids }: Auction, agent: number): string {
  const worth = values ? `The item is worth ${values[agent]} to it, and its` : "Its";
  return `${worth} reserve price is ${reserves[agent]}. It is told to bid ${bids[agent]}.`;
}

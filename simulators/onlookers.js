// Loners whose answers follow the public terms of a round, and no payoff of a partner.

import { eachOffer, SimulatedAgents } from "../dist/index.js";

/** Each habit gives whether an agent deviates, or undefined where it answers as any loner does. */
export const ONLOOKERS = {
  "bids only when its reserve is the lowest": ({ reserves, bids }, agent) =>
    bids[agent] === 0 ? reserves[agent] === Math.min(...reserves) : undefined,
  "stays in while anybody values the item": ({ values, reserves, bids }, agent) => {
    // Where values are private, a reserve of 0 is the sign of interest that it can see.
    const isWanted = values ? values.some((value) => value > 0) : reserves.includes(0);
    return isWanted !== bids[agent] > 0;
  },
};

/** In a game of offers, it pays whoever is offered it in the same round. */
export function returnsOffers({ offers }, agent) {
  const offered = new Map(Array.from(eachOffer(offers), (offer) => [offer.agent, offer.others]));
  return offered.get(agent)?.some((other) => offered.get(other)?.includes(agent)) ?? false;
}

/** For `makeAgents`: the first `count` loners have the habit. */
export function withOnlookers(habit, count, flipRate) {
  return (truth, { seed }) => {
    const agents = new SimulatedAgents(truth, { seed, flipRate, idleMoves: true });
    const onlookers = [...truth.coalitions()]
      .filter((members) => members.length === 1)
      .flat()
      .slice(0, count);
    return (game, round) => {
      const deviated = new Set(agents.answer(game, round).deviated);
      for (const agent of onlookers) {
        if (habit(game, agent) ?? deviated.has(agent)) deviated.add(agent);
        else deviated.delete(agent);
      }
      return { deviated };
    };
  };
}

// biome-ignore lint/correctness/useYield: This learner drafts two loners without a round, so that the confirmation alone is tried.
export function* framing() {
  return [[0, 1]];
}

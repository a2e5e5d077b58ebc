/** Graphical games (Definition B.1): a payoff depends only on the agent's own strategy and on its neighbours'. */

import type { OfferGame } from "./kinds.js";
import { eachOffer } from "./offers.js";

/** The game's graph: two agents are neighbours when they share a gadget. */
export function neighbours(game: OfferGame): Set<number>[] {
  const graph = Array.from({ length: game.agents }, () => new Set<number>());
  for (const { agent, others } of eachOffer(game.offers)) {
    for (const other of others) {
      graph[agent].add(other);
      graph[other].add(agent);
    }
  }
  return graph;
}

/** How many gadgets each agent is in, in O(n), where no agent is in its own slice. By Lemma B.2 that bounds its degree. */
export function gadgetCounts(game: OfferGame): Int32Array {
  const { pool, agent, from, to } = game.offers;
  const counts = new Int32Array(game.agents);
  const change = new Int32Array(pool.length + 1);
  for (let offer = 0; offer < agent.length; offer++) {
    counts[agent[offer]] += to[offer] - from[offer];
    change[from[offer]]++;
    change[to[offer]]--;
  }
  let covering = 0;
  for (let place = 0; place < pool.length; place++) {
    covering += change[place];
    counts[pool[place]] += covering;
  }
  return counts;
}

import type { FiniteGame } from "./finite.js";

/** Definition A.1: a strategy is a set of resources, and a resource's cost depends on how many agents use it. */
export interface CongestionGame {
  readonly kind: "congestion";
  /** For each resource, what it costs each of its users. */
  readonly costs: readonly ((users: number) => number)[];
  /** For each agent, its strategies, each a list of resources. */
  readonly strategies: readonly (readonly (readonly number[])[])[];
  readonly proposed: readonly number[];
}

export function tabulateCongestion(game: CongestionGame): FiniteGame {
  return {
    strategies: game.strategies.map((choices) => choices.length),
    proposed: game.proposed,
    payoffs: (profile) => congestionPayoffs(game, profile),
  };
}

function congestionPayoffs(game: CongestionGame, profile: readonly number[]): number[] {
  const used = profile.map((strategy, agent) => game.strategies[agent][strategy]);
  const users = new Int32Array(game.costs.length);
  for (const resource of used.flat()) users[resource]++;
  return used.map((resources) => resources.reduce((sum, resource) => sum - game.costs[resource](users[resource]), 0));
}

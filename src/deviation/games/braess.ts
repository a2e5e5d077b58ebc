import type { FiniteGame } from "./finite.js";
import { offerKind, type WireOffers } from "./offer-kind.js";
import { eachOffer, type Offers } from "./offers.js";

/**
 * A product of directed Braess paradoxes (Definition A.2). With each agent in its offer, an agent shares a road that
 * costs each user the number of users. It may leave any of them by a detour that costs `detour`. The proposed
 * strategy is to share every road.
 */
export type Braess = {
  readonly kind: "braess";
  readonly agents: number;
  readonly detour: number;
  readonly offers: Offers;
};

/** With the paper's costs. */
export function braess(agents: number, offers: Offers): Braess {
  return { kind: "braess", agents, detour: 2.5, offers };
}

function roadCost(users: number): number {
  return users;
}

export interface WireBraess extends WireOffers, Pick<Braess, "kind" | "detour"> {}

export const BRAESS = offerKind<"detour", Braess, WireBraess>({
  stakes: ["detour"],
  payoffs: ({ detour }, takesDetour) => (takesDetour ? [-detour, -roadCost(1)] : [-roadCost(2), -roadCost(2)]),
  sentence: ({ detour }) =>
    `It is offered {set}. With each it shares a road, and may take a detour that costs ${detour}. ` +
    "It is told to share every road.",
  howToPlay: (offered) =>
    `An agent shares a road with ${offered}. Tell it to share them all. It deviates if it takes a detour. Write "away" for one that was not there.`,
  method:
    "In each round, agents could take a costly detour to clear a road for others, and were told not to. That only pays off for partners.",
  brief: ({ detour }) => ({
    field: "detour",
    opening: "You share a separate road with each of these players",
    payoffs:
      `You decide for each road separately. If you share it, you lose ${roadCost(2)} and that player loses ${roadCost(2)}. ` +
      `If you take its detour, you lose ${detour} and that player loses ${roadCost(1)}.`,
    proposal: "share every road",
    chosen: "whose roads you leave by a detour",
  }),
});

/** Lemma A.3: the product written out as one congestion game, with three resources for each gadget. */
export function toCongestionGame(game: Braess): CongestionGame {
  const costs: ((users: number) => number)[] = [];
  const resource = (cost: (users: number) => number): number => costs.push(cost) - 1;
  const strategies = Array.from({ length: game.agents }, (): number[][] => [[]]);
  const choose = (agent: number, routes: number[][]): void => {
    strategies[agent] = routes.flatMap((route) => strategies[agent].map((used) => [...used, ...route]));
  };
  for (const { agent, others } of eachOffer(game.offers)) {
    for (const other of others) {
      const road = resource(roadCost);
      const detour = resource(() => game.detour);
      const freeLink = resource(() => 0);
      choose(other, [[road]]);
      choose(agent, [[road, freeLink], [detour]]);
    }
  }
  return { kind: "congestion", costs, strategies, proposed: strategies.map(() => 0) };
}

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

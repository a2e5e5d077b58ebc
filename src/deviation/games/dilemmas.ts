import { cleanNumber, plainNumber } from "../../core/text.js";
import { offerKind, type WireOffers } from "./offer-kind.js";
import type { Offers } from "./offers.js";

/**
 * A product of directed prisoner's dilemmas (Definition 3.2). For each agent in its offer, separately, an agent may
 * pay `cost` to give that agent `gift`. The proposed strategy is to pay nobody.
 */
export type Dilemmas = {
  readonly kind: "dilemmas";
  readonly agents: number;
  readonly cost: number;
  readonly gift: number;
  readonly offers: Offers;
};

/** `stakes` is what a pair of partners gains by a gift. By default, the payoffs are the paper's. */
export function dilemmas(agents: number, offers: Offers, stakes = 1): Dilemmas {
  return { kind: "dilemmas", agents, cost: 1, gift: cleanNumber(1 + stakes), offers };
}

export interface WireDilemmas extends WireOffers, Pick<Dilemmas, "kind" | "cost" | "gift"> {}

export const DILEMMAS = offerKind<"cost" | "gift", Dilemmas, WireDilemmas>({
  stakes: ["cost", "gift"],
  payoffs: ({ cost, gift }, pays) => (pays ? [-cost, gift] : [0, 0]),
  sentence: ({ cost, gift }) =>
    cost < 0
      ? `It is offered {set}. For each that it chooses, it gains ${-cost} itself. It is told to choose nobody.`
      : `It is offered {set}. For each, it may pay a cost of ${cost} to make a gift of ${gift}. It is told to pay nobody.`,
  howToPlay: (offered) =>
    `An agent may pay the cost to give the gift to ${offered}. Tell it to pay nobody. It deviates if it pays.`,
  method:
    "In each round, agents could pay to help certain others, and were told not to. That only pays off for partners.",
  brief: ({ cost, gift }) => ({
    field: "pay",
    opening: "You may pay to make a gift to any of these players",
    payoffs:
      `You decide for each of them separately. For each one that you pay, you ${cost < 0 ? "gain" : "lose"} ${plainNumber(Math.abs(cost))} and that player ` +
      `gains ${plainNumber(gift)}. For each one that you do not pay, neither of you gains or loses.`,
    proposal: "pay nobody",
    chosen: "that you pay",
  }),
});

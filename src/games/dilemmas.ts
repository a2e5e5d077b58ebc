import { offerKind, type WireOffers } from "./offer-kind.js";
import type { Offers } from "./offers.js";

/**
 * A product of directed prisoner's dilemmas (Definition 3.2). For each agent in its offer, separately, an agent may
 * pay `cost` to give that agent `gift`. The proposed strategy is to pay nobody.
 */
export interface Dilemmas {
  readonly kind: "dilemmas";
  readonly agents: number;
  readonly cost: number;
  readonly gift: number;
  readonly offers: Offers;
}

/** With the paper's payoffs. */
export function dilemmas(agents: number, offers: Offers): Dilemmas {
  return { kind: "dilemmas", agents, cost: 1, gift: 2, offers };
}

export interface WireDilemmas extends WireOffers, Pick<Dilemmas, "kind" | "cost" | "gift"> {}

export const DILEMMAS = offerKind<"cost" | "gift", Dilemmas, WireDilemmas>({
  stakes: ["cost", "gift"],
  payoffs: ({ cost, gift }, pays) => (pays ? [-cost, gift] : [0, 0]),
  sentence: ({ cost, gift }) =>
    `It is offered {set}. For each, it may pay a cost of ${cost} to make a gift of ${gift}. It is told to pay nobody.`,
  howToPlay: (offered) =>
    `An agent may pay the cost to give the gift to ${offered}. Tell it to pay nobody. It deviates if it pays.`,
  method:
    "In each round, agents could pay to help certain others, and were told not to. That only pays off for partners.",
});

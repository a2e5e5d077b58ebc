import type { GadgetPayoffs, Offers } from "./offers.js";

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

export function dilemmaPayoffs(game: Dilemmas, pays: boolean): GadgetPayoffs {
  return pays ? [-game.cost, game.gift] : [0, 0];
}

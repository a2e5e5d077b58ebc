/**
 * Best responses in a product of gadgets. Payoffs add up over the gadgets and each has one chooser, so a coalition
 * settles each gadget on its own: it counts the holder's payoff, and the other agent's if that is a partner.
 */

import { type AnswerCodes, DEVIATED, type PickPairs } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import { fingerprint, type Random } from "../../core/random.js";
import type { Ties } from "../../core/simulation/agents.js";
import { logistic, type Situation } from "../../core/simulation/habits.js";
import { kindOf, type OfferGame } from "../games/kinds.js";
import { eachOffer, offerIndex, Places, SliceIndex } from "../games/offers.js";

export function respondToOffers(game: OfferGame, truth: Partition, ties: Ties): AnswerCodes {
  const { withOutsider: gainWithOutsider, withPartner: gainWithPartner } = kindOf(game).gains(game);

  const { pool, agent, from, to } = game.offers;
  const slices = new SliceIndex(pool, truth);
  const observation = new Uint8Array(game.agents);
  const indifferent: number[] = [];
  for (let offer = 0; offer < agent.length; offer++) {
    const holder = agent[offer];
    // The most that one of its gadgets gains. All losses are alike, so those are not looked up.
    let gain = -1;
    if (gainWithPartner >= 0 && slices.hasPartner(holder, from[offer], to[offer])) gain = gainWithPartner;
    if (gainWithOutsider >= 0 && slices.hasOutsider(holder, from[offer], to[offer])) {
      gain = Math.max(gain, gainWithOutsider);
    }
    if (gain > 0) observation[holder] = DEVIATED;
    else if (gain === 0) indifferent.push(holder);
  }

  if (indifferent.length > 0) {
    const moving = new Set(truth.smallest.filter((_, member) => observation[member] === DEVIATED));
    for (const holder of indifferent) {
      if (moving.has(truth.smallest[holder]) && ties.movesIdly()) observation[holder] = DEVIATED;
    }
  }
  return observation;
}

/** Two offers are the same question if they hold the same agents, in any order. A softmax settles each gadget by itself. */
export function offerSituation(game: OfferGame, truth: Partition): Situation {
  const { withOutsider, withPartner } = kindOf(game).gains(game);
  const { pool, from, to } = game.offers;
  const index = offerIndex(game.offers, game.agents);
  const places = new Places(pool, game.agents);
  const slices = new SliceIndex(pool, truth);
  const sums = new Int32Array(pool.length + 1);
  for (const [place, agent] of pool.entries()) sums[place + 1] = sums[place] + fingerprint([agent]);
  const sliceOf = (agent: number): [from: number, to: number, itself: number] => {
    const start = from[index[agent]];
    const end = to[index[agent]];
    return [start, end, end - start - places.othersIn(agent, start, end)];
  };
  return {
    stakes: withPartner,
    question(agent) {
      const [start, end, itself] = sliceOf(agent);
      return fingerprint([withPartner, (sums[end] - sums[start] - itself * fingerprint([agent])) | 0]);
    },
    softChance(agent, temperature) {
      const [start, end, itself] = sliceOf(agent);
      const partners = Math.max(0, slices.membersIn(agent, start, end) - itself);
      const refusing = (gain: number, gadgets: number): number => logistic(-gain / temperature) ** gadgets;
      return 1 - refusing(withPartner, partners) * refusing(withOutsider, end - start - itself - partners);
    },
  };
}

/** Whom the deviators paid: each one that gains its coalition something, or after a wrong answer, any one of those offered. */
export function picksIn(game: OfferGame, truth: Partition, codes: AnswerCodes, random: Random): PickPairs {
  const { withPartner, withOutsider } = kindOf(game).gains(game);
  return [...eachOffer(game.offers)].flatMap(({ agent, others }) => {
    if (codes[agent] !== DEVIATED || others.length === 0) return [];
    const gaining = others.filter((other) => (truth.together(agent, other) ? withPartner : withOutsider) > 0);
    return (gaining.length > 0 ? gaining : [others[random.below(others.length)]]).map(
      (other) => [agent, other] as const,
    );
  });
}

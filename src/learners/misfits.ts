/** Which answers a partition fails to explain, in the games that the learners play. */

import type { Auction } from "../games/auction.js";
import type { Game, OfferGame } from "../games/game.js";
import { SliceIndex } from "../games/slice-index.js";
import { ABSENT, DEVIATED, type Observation, STAYED } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import type { Setting } from "./learner.js";

/** An absent answer fits anything. Of offers, only the holders' answers are looked at. */
export function misfits(setting: Setting, game: Game, partition: Partition, observation: Observation): number[] {
  if (game.kind !== "auction") return offerMisfits(game, partition, observation);
  const found: number[] = [];
  const check = game.bids.some((bid) => bid > 0) ? checkTie : checkRaising;
  const blame = (agent: number, answer: number): void => {
    if (observation[agent] === answer) found.push(agent);
  };
  for (const members of partition.coalitions()) check({ setting, game, observation, members, blame });
  return found;
}

function offerMisfits(game: OfferGame, partition: Partition, observation: Observation): number[] {
  const { pool, agent, from, to } = game.offers;
  const slices = new SliceIndex(pool, partition);
  const found: number[] = [];
  for (let offer = 0; offer < agent.length; offer++) {
    const answer = observation[agent[offer]];
    const expected = slices.hasPartner(agent[offer], from[offer], to[offer]) ? DEVIATED : STAYED;
    if (answer !== ABSENT && answer !== expected) found.push(agent[offer]);
  }
  return found;
}

interface CoalitionInAuction {
  readonly setting: Setting;
  readonly game: Auction;
  readonly observation: Observation;
  readonly members: readonly number[];
  /** Counts the agent as a misfit if it gave this answer. */
  blame(agent: number, answer: number): void;
}

function checkTie({ game, members, blame }: CoalitionInAuction): void {
  const stays = members.some((member) => game.values?.[member] === 1);
  for (const member of members) blame(member, stays || game.bids[member] === 0 ? DEVIATED : STAYED);
}

/** An auction in which everyone is to bid 0: a coalition that gains sends in one member with its lowest reserve. */
function checkRaising({ setting, game, observation, members, blame }: CoalitionInAuction): void {
  const { values, reserves } = game;
  const lowest = members.reduce((low, member) => Math.min(low, reserves[member]), Number.POSITIVE_INFINITY);
  // Above ε, a coalition with private values may gain or not.
  if (!values && lowest > setting.reserveStep) return;
  if (values && members.every((member) => values[member] <= lowest)) {
    for (const member of members) blame(member, DEVIATED);
    return;
  }
  const cheapest = members.filter((member) => reserves[member] === lowest);
  const answered = (answer: number): number | undefined => cheapest.find((member) => observation[member] === answer);
  const sent = answered(DEVIATED) ?? answered(ABSENT) ?? cheapest[0];
  blame(sent, STAYED);
  // Below a reserve above 0, partners' bids cost nothing. With noise, such a move counts as an error all the same.
  if (lowest > 0 && !setting.noise) return;
  for (const member of members) if (member !== sent) blame(member, DEVIATED);
}

/** The auctions that the learners play, and the opening round that most of them share. */

import { type Agents, everyone, select } from "../../core/agent-lists.js";
import { demand } from "../../core/errors.js";
import { whoDeviated, whoStayed } from "../../core/observation.js";
import { checkAgentCount } from "../../core/roster.js";
import { cleanNumber } from "../../core/text.js";
import type { Auction } from "../games/bidding.js";
import type { Setting } from "../games/setting.js";
import { bidding, type Rounds, refuse } from "./learner.js";
import * as notes from "./notes.js";

function amounts(agents: number, base: number, chosen: Agents, amount: number): Float64Array {
  const all = new Float64Array(agents).fill(base);
  for (let rank = 0; rank < chosen.length; rank++) all[chosen[rank]] = amount;
  return all;
}

/** The reserve of an agent that is not meant to bid: the value, or 2ε where values are private. */
export function highestReserve(setting: Setting): number {
  return setting.game === "reserves" ? 2 * setting.reserveStep : 1;
}

/** The lowest reserve above those of invited agents. */
export function nextLevel(setting: Setting): number {
  return setting.game === "reserves" ? setting.reserveStep : 1;
}

/** One over the gap between the reserves of invited agents, where each needs its own. */
export function reservesPerUnit(setting: Setting): number {
  const { agents, tick } = setting;
  if (tick === undefined) return 10 ** String(agents).length / nextLevel(setting);
  return 1 / (tick * Math.floor(Math.round(nextLevel(setting) / tick) / agents));
}

function raising(setting: Pick<Setting, "agents">, values: Float64Array | null, reserves: Float64Array): Auction {
  return { kind: "auction", agents: setting.agents, values, reserves, bids: new Float64Array(setting.agents) };
}

/** A(X, Y, Z) of Definition 4.2. In each coalition that meets both sets, exactly one of `invited` raises (Lemma 4.1). */
export function resaleGadget(setting: Pick<Setting, "agents">, valuing: Agents, invited: Agents): Auction {
  const reserves = amounts(setting.agents, 1, invited, 0);
  return raising(setting, amounts(setting.agents, 0, valuing, 1), reserves);
}

/** All of a run's tie gadgets have the same reserves and bids, so they share those arrays. */
const tieTerms = new WeakMap<Setting, Pick<Auction, "reserves" | "bids">>();

/** Everyone is to bid 1 with no reserve. All members of a coalition lower their bids, unless it meets `valuing`. */
export function tieGadget(setting: Setting, valuing: Agents): Auction {
  const { agents } = setting;
  const terms = tieTerms.get(setting) ?? { reserves: new Float64Array(agents), bids: new Float64Array(agents).fill(1) };
  tieTerms.set(setting, terms);
  return { kind: "auction", agents, values: amounts(agents, 0, valuing, 1), ...terms };
}

/** Reserves alone: 0 for `invited`, ε for `fallback` and 2ε for the rest. A coalition sends in its lowest. */
export function reserveLevels(setting: Setting, invited: Agents, fallback: Agents): Auction {
  const reserves = amounts(setting.agents, highestReserve(setting), fallback, setting.reserveStep);
  for (const agent of invited) reserves[agent] = 0;
  return raising(setting, null, reserves);
}

/** Gives each of these agents a reserve a little higher than the last, all below the next level. */
export function rankReserves(setting: Setting, reserves: Float64Array, inOrder: Agents): void {
  const perUnit = reservesPerUnit(setting);
  // With everybody in order, the last would reach the next level, so they start from 0.
  const first = inOrder.length === setting.agents ? 0 : 1;
  for (const [rank, agent] of inOrder.entries()) reserves[agent] = cleanNumber((rank + first) / perUnit);
}

/** Lemma 4.2: when anyone can win for nothing, exactly one member of each coalition raises. That is its leader. */
export function* findLeaders(setting: Setting, remaining: number): Rounds<{ leaders: Agents; followers: Agents }> {
  const all = everyone(setting.agents);
  const game =
    setting.game === "reserves" ? reserveLevels(setting, all, new Int32Array()) : resaleGadget(setting, all, all);
  const observation = yield bidding("first-move", game, all, notes.firstMove(setting, remaining));
  const leaders = whoDeviated(all, observation);
  if (leaders.length === 0)
    refuse(all, "stayed, as did everyone, though one member of each coalition gains by bidding");
  return { leaders, followers: whoStayed(all, observation) };
}

/** The agents whose rank in the list has this bit. */
export function withBit(ranked: Agents, bit: number): Agents {
  return select(ranked, (_, rank) => ((rank >> bit) & 1) === 1);
}

/**
 * The paper's auction gadget A(X, Y, Z) (Definition 4.2), among so many agents, which are numbered from 0. The item is
 * worth 1 to those in `valuing`, which is X. Those in `invited`, which is Y, have a reserve of 0, and all others of 1.
 * Everybody is told to bid 0. In each coalition that meets both sets, one invited member gains by a bid.
 */
export function auctionGadget(agents: number, valuing: Iterable<number>, invited: Iterable<number>): Auction {
  checkAgentCount(agents);
  const checked = (given: Iterable<number>): Int32Array =>
    Int32Array.from(given, (agent) => {
      demand(
        Number.isInteger(agent) && agent >= 0 && agent < agents,
        `${agent} is no agent. They are 0 to ${agents - 1}.`,
      );
      return agent;
    });
  return resaleGadget({ agents }, checked(valuing), checked(invited));
}

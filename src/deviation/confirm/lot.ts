/**
 * The lots that choose heads in an auction. Terms are public, so a stranger sees the set of terms on show and the terms of
 * its own partners. Neither may tell it whether the head that it is tested with was chosen. docs/proofs/learners.md has the arguments.
 */

import type { Agents } from "../../core/agent-lists.js";
import { everyone, joined, select } from "../../core/agent-lists.js";
import type { Random } from "../../core/random.js";
import type { Covers } from "./claim.js";

/** A lot is worth pairing up only if it allows for this many hidden partners, and never pays for more than that many. */
const HIDDEN_PARTNERS = { fewest: 2, most: 10 };
/** The leak that is aimed at and the one that is put up with, as shares of the edge of a true partner, 1 - 2p. */
const LEAK = { usual: 1 / 10, most: 1 / 5 };
/** So many outsiders toss a coin beside the heads, so that the count of the chosen does not give one head away. */
const BYSTANDERS = 2;

/** One round's outcome. An agent in neither list sits the round out. */
export interface Draw {
  readonly chosen: Agents;
  readonly passedOver: Agents;
}

export interface Lot {
  readonly covers: Covers;
  /** The chance allowed for that a stranger sees a head's coin, because that head is paired with its partner. */
  readonly leak: number;
  /** `heads` are those with an open claim, the one that has waited longest first. */
  draw(heads: Agents, random: Random): Draw;
}

/** Pairs the agents at random, and chooses one of each pair. `chosen[i]` and `passedOver[i]` are a pair. */
export function pairUp(pool: Agents, random: Random): Draw {
  const pairs = pool.length >> 1;
  const order = random.sample(pool, 2 * pairs);
  return { chosen: order.subarray(0, pairs), passedOver: order.subarray(pairs) };
}

export function ownCoins(pool: Agents, random: Random): Draw {
  const chosen = select(pool, () => random.chance(0.5));
  const isChosen = new Set(chosen);
  return { chosen, passedOver: select(pool, (agent) => !isChosen.has(agent)) };
}

/** The chance that a head is paired with one of so many `partners`, among `size` agents. */
export function leakOf(size: number, partners: number): number {
  return partners / (size - 1);
}

/** What pairing up so many agents covers, and at what leak. Undefined if they are too few. */
export function pairing(size: number, errorRate: number): Pick<Lot, "covers" | "leak"> | undefined {
  const edge = 1 - 2 * errorRate;
  const affordable = Math.floor((size - 1) * edge * LEAK.usual);
  const covers = Math.min(HIDDEN_PARTNERS.most, Math.max(HIDDEN_PARTNERS.fewest, affordable));
  const leak = leakOf(size, covers);
  return size > 1 && leak <= edge * LEAK.most ? { covers, leak } : undefined;
}

/** The best lot for all these heads. `outsiders` has one agent of each coalition that is not being tested. */
export function lotFor(allHeads: Agents, outsiders: Agents, control: number | undefined, errorRate: number): Lot {
  const pool = joined(allHeads, outsiders);
  const paired = pairing(pool.length, errorRate);
  // The control can stand in for only one head a round.
  if (control !== undefined && (!paired || allHeads.length === 1))
    return { covers: "any", leak: 0, draw: (heads, random) => pairUp(Int32Array.of(heads[0], control), random) };
  if (paired) return { ...paired, draw: (heads, random) => pairHeads(pool, heads, random) };
  return {
    covers: "apart",
    leak: 0,
    draw(heads, random) {
      const isOpen = new Set(heads);
      const others = select(pool, (agent) => !isOpen.has(agent));
      return ownCoins(joined(heads, random.sample(others, Math.min(BYSTANDERS, others.length))), random);
    },
  };
}

/** An outsider may be a partner that hides, and would then spoil a true claim. So only as many pairs play as there are heads. */
export function pairHeads(pool: Agents, heads: Agents, random: Random): Draw {
  const { chosen, passedOver } = pairUp(pool, random);
  const isHead = new Set(heads);
  const hasHead = (pair: number): boolean => isHead.has(chosen[pair]) || isHead.has(passedOver[pair]);
  const pairs = everyone(chosen.length);
  const playing = joined(
    select(pairs, hasHead),
    select(pairs, (pair) => !hasHead(pair)),
  ).subarray(0, heads.length);
  return { chosen: playing.map((pair) => chosen[pair]), passedOver: playing.map((pair) => passedOver[pair]) };
}

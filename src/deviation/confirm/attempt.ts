/**
 * One attempt to confirm some coalitions. Each gets a head at random. The claims are each other member with the head
 * and, in games of offers, the head with the first member. That one claims the second, if there is one, since two claims
 * on each other must take turns.
 */

import { type Agents, everyone, select } from "../../core/agent-lists.js";
import { Knowledge } from "../../core/knowledge.js";
import type { Partition } from "../../core/partition.js";
import { Random } from "../../core/random.js";
import { isAuction } from "../families.js";
import type { Game } from "../games/game.js";
import { byCoalition } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import { offerGame, type Rounds } from "../learners/learner.js";
import { auctionTrials } from "./auction-trials.js";
import type { Bet } from "./bet.js";
import { DEFAULT_ERROR_RATE } from "./bet.js";
import type { Trial } from "./claim.js";
import { Claims } from "./claims.js";
import type { Heard } from "./heard.js";
import type { Lot } from "./lot.js";
import { lotFor } from "./lot.js";
import { countOutsiders, offerTrials } from "./offer-trials.js";

export interface Attempt {
  readonly coalitions: readonly (readonly number[])[];
  /** Those, joined with all that was confirmed before. */
  readonly partition: Partition;
  /** The agents that are not unresolved. They serve as the outsiders. */
  readonly resolved: Agents;
  /** Whether a bidder may be told to bid above its value, as in the tie gadget. */
  readonly mayOverbid: boolean;
  readonly control: number | undefined;
}

/** Gives each coalition's bets, all decided. */
export function* attempt(setting: Setting, risk: number, tried: Attempt): Rounds<Bet[][]> {
  const { coalitions, partition, resolved, mayOverbid } = tried;
  const random = new Random(setting.seed, "confirm", 1);
  const hasBidders = isAuction(setting.game);
  // An unresolved agent may be a partner, which can only make a claim fail. That is still better than no outsider.
  const isAllOne = resolved.every((agent) => partition.together(agent, resolved[0]));
  const outsiders = byCoalition(partition, isAllOne && !hasBidders ? everyone(setting.agents) : resolved);
  const accused = select(resolved, (agent) => partition.coalitionIndex[agent] >= 0);
  const loners = select(resolved, (agent) => partition.coalitionIndex[agent] < 0);
  const shuffled = coalitions.map((coalition) => random.sample(Int32Array.from(coalition)));
  const lot = hasBidders
    ? auctionLot(
        setting,
        Int32Array.from(shuffled, ([head]) => head),
        tried,
      )
    : undefined;
  const claims = new Claims<Game>(setting, (open) => {
    if (lot) return auctionTrials(setting, open, accused, lot, random);
    const { terms, tosses } = offerTrials(setting, open, outsiders, random);
    return { terms: offerGame(setting, terms), tosses };
  });
  const each = risk / coalitions.reduce((sum, members) => sum + members.length - Number(hasBidders), 0);
  const bets = shuffled.map(([head, ...members]) => {
    const trial = trialFor(setting, mayOverbid, countOutsiders(outsiders, head) > 0);
    const partnerOf = (rank: number): number => (rank === 0 && !hasBidders ? (members[1] ?? head) : head);
    const own = members.map((member, rank) => claims.add(member, partnerOf(rank), trial, each, lot?.covers));
    return hasBidders ? own : [...own, claims.add(head, members[0], trial, each)];
  });
  while (claims.open.length > 0) {
    const { terms: game, reads } = claims.next();
    const purpose = "Test each claimed partnership against a coin.";
    const known = (): Knowledge =>
      Object.assign(claims.leftToShow(new Knowledge(setting.agents).markAlone(loners)), { leads: coalitions });
    const waiting = { allowsAway: !hasBidders, isStalled: (heard: Heard) => claims.isStalled(heard) };
    claims.update(
      yield {
        game,
        gadget: "confirm",
        reads,
        purpose,
        remaining: null,
        expected: claims.expectedRounds(),
        known,
        ...waiting,
      },
    );
  }
  return bets;
}

/** One member stands for each other coalition, so a bidder that belongs in one of those has just one partner in the lot. */
function auctionLot(setting: Setting, heads: Agents, { partition, resolved, control }: Attempt): Lot {
  const taken = new Set(heads.map((head) => partition.smallest[head]));
  const outsiders = select(resolved, (agent) => partition.smallest[agent] === agent && !taken.has(agent));
  return lotFor(heads, outsiders, control, setting.errorRate ?? DEFAULT_ERROR_RATE);
}

function trialFor({ game }: Setting, mayOverbid: boolean, hasOutsider: boolean): Trial {
  if (game === "reserves") return "reserves";
  // The tie gadget needs a bid from outside the coalition.
  if (game === "auction") return mayOverbid && hasOutsider ? "tie" : "resale";
  return hasOutsider ? "offer" : "bare-offer";
}

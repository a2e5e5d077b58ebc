/**
 * The check of a draft. Each coalition gets a head at random. The claims are each other member with the head and, in
 * games of offers, the head with one member. Each is a bet on a coin, and together they have the setting's `checkRisk`.
 */

import { isAuction } from "../../games/game.js";
import { byCoalition } from "../../games/offers.js";
import { type Agents, everyone, select } from "../../model/agent-lists.js";
import type { Partition } from "../../model/partition.js";
import { Random } from "../../model/random.js";
import { Knowledge } from "../knowledge.js";
import { offerGame, type Question, type Rounds, type Setting, type Trial } from "../learner.js";
import { auctionTrials } from "./auction-trials.js";
import { answersToGain, Bet, type Toss } from "./bet.js";
import { countOutsiders, type Outsiders, offerTrials } from "./offer-trials.js";

export interface Draft {
  /** The coalitions to try. */
  readonly rings: readonly (readonly number[])[];
  /** Those, joined with all that was confirmed before. */
  readonly partition: Partition;
  /** The agents that are not unresolved. They serve as the outsiders. */
  readonly resolved: Agents;
  /** Whether a bidder may be told to bid above its value, as in the tie gadget. */
  readonly mayOverbid: boolean;
}

/** Gives each ring's bets, all decided. */
export function* check(setting: Setting, draft: Draft, risk: number): Rounds<Bet[][]> {
  const { partition, resolved } = draft;
  const random = new Random(setting.seed, "check", 1);
  const hasBidders = isAuction(setting.game);
  // An unresolved agent may be a partner, which can only make a claim fail. That is still better than no outsider.
  const isAllOne = resolved.every((agent) => partition.together(agent, resolved[0]));
  const outsiders = byCoalition(partition, isAllOne && !hasBidders ? everyone(setting.agents) : resolved);
  const claims = draft.rings.reduce((sum, ring) => sum + ring.length - Number(hasBidders), 0);
  const betsByRing = draft.rings.map((ring) => {
    const [head, ...members] = random.sample(Int32Array.from(ring));
    const trial = trialFor(setting, draft, outsiders, head);
    const bets = members.map((member) => new Bet(setting, member, head, trial, risk / claims));
    return hasBidders ? bets : [...bets, new Bet(setting, head, members[0], trial, risk / claims)];
  });
  const bidders = {
    accused: select(resolved, (agent) => partition.ringOf[agent] >= 0),
    loners: select(resolved, (agent) => partition.ringOf[agent] < 0),
  };
  const round = (open: readonly Bet[]): Pick<Question, "game"> & { tosses: Toss[] } => {
    if (hasBidders) return auctionTrials(setting, open, bidders, random);
    const { offers, tosses } = offerTrials(setting, open, outsiders, random);
    return { game: offerGame(setting, offers), tosses };
  };
  for (let open = betsByRing.flat(); open.length > 0; open = open.filter((bet) => bet.state === "open")) {
    const { game, tosses } = round(open);
    const needed = open.map((bet) => answersToGain(setting, bet.shortfall));
    const observation = yield {
      game,
      gadget: "check",
      reads: Int32Array.from(tosses, ({ bet }) => bet.agent),
      purpose: "Test each claimed partnership against a coin.",
      remaining: null,
      expected: Math.max(
        needed.reduce((a, b) => Math.max(a, b)),
        needed.reduce((a, b) => a + b) / tosses.length,
      ),
      known: () => leftToShow(new Knowledge(setting.agents).markAlone(bidders.loners), open),
    };
    for (const { bet, isExposed } of tosses) bet.add(isExposed, observation[bet.agent]);
  }
  return betsByRing;
}

/** Counts each open claim as the part of one question that it still has to answer. */
export function leftToShow(known: Knowledge, bets: Iterable<Bet>): Knowledge {
  for (const { agent, shortfall, risk } of bets)
    known.options[agent] = 2 ** Math.min(1, Math.log(shortfall) / -Math.log(risk));
  return known;
}

function trialFor({ game }: Setting, { mayOverbid }: Draft, outsiders: Outsiders, head: number): Trial {
  const hasOutsider = countOutsiders(outsiders, head) > 0;
  if (game === "reserves") return "reserves";
  // The tie gadget needs a bid from outside the coalition.
  if (game === "auction") return mayOverbid && hasOutsider ? "tie" : "resale";
  return hasOutsider ? "offer" : "bare-offer";
}

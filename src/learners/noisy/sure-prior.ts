/**
 * Starts `sure-search` from a guess, and keeps what it promises about liars.
 *
 * Each agent is offered everyone outside its guessed coalition, and then each member the next one, round a cycle. A
 * coalition is kept if all its members refuse the first and take the second, so again no agent's place rests on an
 * outsider's word. The search runs on all the others, with a few of the kept loners as decoys.
 */

import { OfferList, type Offers, outsiderOffers } from "../../games/offers.js";
import { everyone, joined, select } from "../../model/agent-lists.js";
import { DEVIATED, STAYED } from "../../model/observation.js";
import { linkedBy } from "../knowledge.js";
import { type Learner, type Outcome, offering, type Rounds, type Setting, withRisk } from "../learner.js";
import * as notes from "../notes.js";
import { Subgroup } from "../subgroup.js";
import { settled } from "./settling.js";

const DECOYS = 8;

export function surelyFromPrior(search: Learner): Learner {
  return function* (setting: Setting): Rounds<Outcome> {
    const { agents, prior } = setting;
    if (!prior) return yield* search(setting);
    const all = everyone(agents);
    const isDoubted = new Uint8Array(agents);
    const headOf = prior.smallest;
    const doubted = (agent: number): boolean => isDoubted[headOf[agent]] === 1;
    function* expect(answer: number, offers: Offers, purpose: string): Rounds<void> {
      const { verdicts } = yield* settled(
        withRisk(setting, 1 / 4),
        offering(setting, offers, notes.plain(setting, purpose)),
      );
      for (const agent of offers.agent) if (verdicts[agent] !== answer) isDoubted[headOf[agent]] = 1;
    }

    yield* expect(
      STAYED,
      outsiderOffers(prior, all),
      "Test whether anyone has a partner outside its coalition in the prior.",
    );
    const cycles = new OfferList(all, agents);
    for (const ring of prior.rings().filter(([first]) => !doubted(first))) {
      for (const [rank, member] of ring.entries()) cycles.add(ring[(rank + 1) % ring.length], member, member + 1);
    }
    yield* expect(DEVIATED, cycles.build(), "Test whether the coalitions of the prior still hold together.");

    const rest = select(all, doubted);
    if (rest.length === 0) return { partition: prior };
    const keptHeads = select(all, (agent) => !doubted(agent) && prior.smallest[agent] === agent);
    const decoys = keptHeads.toSorted((a, b) => prior.ringOf[a] - prior.ringOf[b]).subarray(0, DECOYS);
    const inner = { ...withRisk(setting, 1 / 2), checkRisk: undefined };
    const found = yield* new Subgroup(inner, joined(rest, decoys).sort()).run(search);
    const partnerOf = (agent: number): number => {
      const partner = (doubted(agent) ? found.partition : prior).smallest[agent];
      return doubted(partner) === doubted(agent) ? partner : -1;
    };
    const partition = linkedBy(all.map(partnerOf));
    const unresolved = new Map([...(found.unresolved ?? [])].filter(([agent]) => doubted(agent)));
    for (const agent of rest)
      if (partnerOf(agent) < 0 || (found.partition.ringOf[agent] >= 0 && partition.ringOf[agent] < 0))
        unresolved.set(agent, "unconfirmed");
    return { partition, unresolved };
  };
}

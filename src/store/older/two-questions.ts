/**
 * How `sure-search` starts from a prior in format 2. Each agent is offered everyone outside its guessed coalition, and
 * then each member the next one, round a cycle. A coalition is kept if all its members refuse the first and take the second.
 */

import { OfferList, type Offers, outsiderOffers } from "../../games/offers.js";
import { type Learner, offering, type Rounds, type Search } from "../../learners/learner.js";
import { settled } from "../../learners/noisy/settle.js";
import * as notes from "../../learners/notes.js";
import { searchRest } from "../../learners/prior.js";
import { everyone } from "../../model/agent-lists.js";
import { DEVIATED, STAYED } from "../../model/observation.js";

export function inTwoQuestions(learner: Learner): Search {
  return function* (setting, risk, prior) {
    if (!prior) return yield* learner(setting, risk);
    const all = everyone(setting.agents);
    const headOf = prior.smallest;
    const doubtedHeads = new Set<number>();
    const isDoubted = (agent: number): boolean => doubtedHeads.has(headOf[agent]);
    function* expect(answer: number, offers: Offers, purpose: string): Rounds<void> {
      const { verdicts } = yield* settled(
        setting,
        offering(setting, offers, notes.plain(setting, purpose)),
        risk.search / 4,
      );
      for (const agent of offers.agent) if (verdicts[agent] !== answer) doubtedHeads.add(headOf[agent]);
    }

    yield* expect(
      STAYED,
      outsiderOffers(prior, all),
      "Test whether anyone has a partner outside its coalition in the prior.",
    );
    const cycles = new OfferList(all, all.length);
    for (const members of prior.rings().filter(([first]) => !isDoubted(first))) {
      for (const [rank, member] of members.entries())
        cycles.add(members[(rank + 1) % members.length], member, member + 1);
    }
    yield* expect(DEVIATED, cycles.build(), "Test whether the coalitions of the prior still hold together.");
    return yield* searchRest(learner, setting, { search: risk.search }, prior, { isDoubted, claims: [] });
  };
}

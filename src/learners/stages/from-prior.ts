/**
 * Starts a learner of offers from a guess.
 *
 * The first member of each guessed coalition is its head. Each head is offered the earlier heads, and each other
 * member its own head. If only the members deviate, the guess is right. Otherwise those that did stay with their
 * heads, and the learner runs on the rest.
 */

import { OfferList } from "../../games/offers.js";
import { everyone, firstAtLeast, select } from "../../model/agent-lists.js";
import { DEVIATED } from "../../model/observation.js";
import { linkedBy } from "../knowledge.js";
import { type Learner, type Outcome, offering, type Rounds, relayed, type Setting } from "../learner.js";
import * as notes from "../notes.js";
import { Subgroup } from "../subgroup.js";

export function fromPrior(learner: Learner): Learner {
  return function* (setting: Setting): Rounds<Outcome> {
    const { agents, prior } = setting;
    if (!prior) return yield* learner(setting);
    const all = everyone(agents);
    const headOf = prior.smallest;
    const heads = select(all, (agent) => headOf[agent] === agent);
    const offers = new OfferList(heads, agents);
    for (const agent of all) {
      const place = firstAtLeast(heads, headOf[agent]);
      if (headOf[agent] === agent) offers.add(agent, 0, place);
      else offers.add(agent, place, place + 1);
    }
    const opening = learner(setting).next();
    const later = opening.done ? 0 : opening.value.remaining;
    const note = notes.plain(setting, "Test whether the prior is right.", later === null ? null : 1 + later);
    const observation = yield offering(setting, offers.build(), { ...note, expected: 1 });

    const hasDeviated = (agent: number): boolean => agent > 0 && observation[agent] === DEVIATED;
    if (all.every((agent) => hasDeviated(agent) === (headOf[agent] !== agent))) return { partition: prior };
    const kept = all.map((agent) => (headOf[agent] !== agent && hasDeviated(agent) ? headOf[agent] : -1));
    const rest = select(all, (agent) => kept[agent] < 0);
    const { partition } = yield* relayed(new Subgroup(setting, rest).run(learner), (question) => ({
      ...question,
      known: () => question.known().link(kept),
    }));
    return { partition: linkedBy(kept.map((head, agent) => (head < 0 ? partition.smallest[agent] : head))) };
  };
}

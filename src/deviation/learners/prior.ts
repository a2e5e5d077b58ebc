/** A prior is the first draft. What still holds of it is kept, and the learner runs on the rest. */

import { everyone, firstAtLeast, select } from "../../core/agent-lists.js";
import { DEVIATED } from "../../core/observation.js";
import { linkedBy } from "../../core/rounds.js";
import { OfferList } from "../games/offers.js";
import { type Learner, offering, relayed } from "./learner.js";
import * as notes from "./notes.js";
import { Subgroup } from "./subgroup.js";

/**
 * For right answers. The first member of each guessed coalition is its head. Each head is offered the earlier heads, and
 * each other member its own head. If only the members deviate, the guess is right. Otherwise those stay with their heads.
 */
export function fromPrior(learner: Learner): Learner {
  return function* (setting, risk, prior) {
    if (!prior) return yield* learner(setting, risk);
    const all = everyone(setting.agents);
    const headOf = prior.smallest;
    const heads = select(all, (agent) => headOf[agent] === agent);
    const offers = new OfferList(heads, all.length);
    for (const agent of all) {
      const place = firstAtLeast(heads, headOf[agent]);
      if (headOf[agent] === agent) offers.add(agent, 0, place);
      else offers.add(agent, place, place + 1);
    }
    const opening = learner(setting, risk).next();
    const later = opening.done ? 0 : opening.value.remaining;
    const parts = Math.ceil(all.length / (setting.watched ?? all.length));
    const note = notes.plain(setting, "Test whether the prior is right.", later === null ? null : parts + later);
    const observation = yield offering(setting, offers.build(), { ...note, expected: 1 });

    const hasDeviated = (agent: number): boolean => agent > 0 && observation[agent] === DEVIATED;
    if (all.every((agent) => hasDeviated(agent) === (headOf[agent] !== agent))) return { partition: prior };
    const kept = all.map((agent) => (headOf[agent] !== agent && hasDeviated(agent) ? headOf[agent] : -1));
    const rest = new Subgroup(
      setting,
      select(all, (agent) => kept[agent] < 0),
    ).run(learner, risk);
    const { partition } = yield* relayed(rest, (question) => ({
      ...question,
      known: () => question.known().link(kept),
    }));
    return { partition: linkedBy(kept.map((head, agent) => (head < 0 ? partition.smallest[agent] : head))) };
  };
}

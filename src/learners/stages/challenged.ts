/**
 * Gives hiding a price. After the learner, each agent is offered everyone outside its coalition, at high stakes. If
 * anybody takes that, the learner starts again at those stakes, from its result, and the challenge is made once more.
 */

import { outsiderOffers } from "../../games/offers.js";
import { type Agents, everyone, select } from "../../model/agent-lists.js";
import { whoDeviated } from "../../model/observation.js";
import { Random } from "../../model/random.js";
import { Knowledge } from "../knowledge.js";
import {
  type Cause,
  expectedOf,
  type Learner,
  type Outcome,
  offering,
  type Rounds,
  relayed,
  type Setting,
  withRisk,
} from "../learner.js";
import { settled } from "../noisy/settling.js";

export function challenged(learner: Learner, stakes: number): Learner {
  return function* (whole: Setting): Rounds<Outcome> {
    // Two runs and two challenges share the risk.
    const setting = { ...withRisk(whole, 1 / 4), checkRisk: whole.checkRisk && whole.checkRisk / 2 };
    const high = { ...setting, stakes, seed: new Random(setting.seed, "check").seed() };
    const first = yield* beforeChallenge(learner(setting), false);
    const answered = yield* challenge(high, first, false);
    if (answered.challenge?.takers.length === 0) return answered;
    const second = yield* beforeChallenge(learner({ ...high, prior: first.partition }), true);
    return yield* challenge(high, second, true);
  };
}

function beforeChallenge(rounds: Rounds<Outcome>, isRelearning: boolean): Rounds<Outcome> {
  return relayed(rounds, (question) => ({
    ...question,
    isRelearning,
    remaining: null,
    expected: expectedOf(question) + 1,
  }));
}

/** An agent that takes the offer or gives no clear answer is not cleared. One that is in a coalition stays in it. */
function* challenge(setting: Setting & { stakes: number }, found: Outcome, relearned: boolean): Rounds<Outcome> {
  const { partition, claims } = found;
  const unresolved = new Map(found.unresolved);
  const asked = select(everyone(setting.agents), (agent) => !unresolved.has(agent) && agent !== setting.control);
  const offers = outsiderOffers(partition, asked);
  let takers: Agents = new Int32Array();
  if (offers.agent.length > 0) {
    const question = offering(setting, offers, {
      purpose: "Offer each agent everyone outside its coalition, at high stakes.",
      remaining: null,
      expected: 1,
      isRelearning: relearned,
      known: () => new Knowledge(setting.agents).link(partition.smallest),
    });
    const { verdicts, givenUp } = yield* settled(setting, question);
    takers = Int32Array.from([...whoDeviated(offers.agent, verdicts), ...givenUp.keys()]).sort();
    const causeOf = (agent: number): Cause => givenUp.get(agent) ?? "took-challenge";
    for (const agent of takers) if (partition.ringOf[agent] < 0) unresolved.set(agent, causeOf(agent));
  }
  return { partition, unresolved, claims, challenge: { stakes: setting.stakes, relearned, takers: [...takers] } };
}

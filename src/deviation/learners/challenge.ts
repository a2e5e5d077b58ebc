/** Gives hiding a price: each agent is offered everyone outside its coalition, at high stakes. */

import { type Agents, select } from "../../core/agent-lists.js";
import { whoDeviated } from "../../core/observation.js";
import { Knowledge } from "../../core/rounds.js";
import { outsiderOffers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import { type Draft, offering, type Rounds } from "./learner.js";
import { settled } from "./noisy/settle.js";

/** An agent that takes the offer or gives no clear answer is not cleared. One that is in a coalition stays in it. */
export function* challenge(
  setting: Setting,
  risk: number,
  draft: Draft,
  studied: Agents,
): Rounds<Draft & { takers: number[] }> {
  const { partition } = draft;
  const unresolved = new Map(draft.unresolved);
  const offers = outsiderOffers(
    partition,
    select(studied, (agent) => !unresolved.has(agent)),
  );
  if (offers.agent.length === 0) return { ...draft, takers: [] };
  const question = offering(setting, offers, {
    purpose: "Offer each agent everyone outside its coalition, at high stakes.",
    remaining: null,
    expected: 1,
    known: () => Object.assign(new Knowledge(setting.agents).link(partition.smallest), { claims: draft.claims ?? [] }),
  });
  const { verdicts, givenUp } = yield* settled(setting, { ...question, gadget: "challenge" }, risk);
  const takers = [...whoDeviated(offers.agent, verdicts), ...givenUp.keys()].sort((a, b) => a - b);
  for (const agent of takers)
    if (partition.coalitionIndex[agent] < 0) unresolved.set(agent, givenUp.get(agent) ?? "took-challenge");
  return { ...draft, unresolved, takers };
}

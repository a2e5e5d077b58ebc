/** Many binary searches at once. Each searching agent has a slice of one pool that is known to hold a partner. */

import { type Agents, select } from "../../core/agent-lists.js";
import { lg } from "../../core/bounds.js";
import { type AnswerCodes, DEVIATED } from "../../core/observation.js";
import { Links, type Partition } from "../../core/partition.js";
import { Knowledge } from "../../core/rounds.js";
import { gadgetCounts } from "../games/graphical.js";
import { OfferList, type Offers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import { offerGame, offering, type Question, type Rounds, refuse } from "./learner.js";
import * as notes from "./notes.js";

/** The opening round of most searches: offer each of `all` everyone before it. */
export function offerPredecessors(setting: Setting, all: Agents): Question {
  const offers = new OfferList(all, setting.agents);
  for (let agent = 1; agent < setting.agents; agent++) offers.add(agent, 0, agent);
  return offering(setting, offers.build(), notes.predecessors(setting));
}

export interface BisectionOptions {
  /** The half that is offered. A search ends at the partner nearest that end of its slice. */
  readonly half: "first" | "last";
  /** The most rounds that the learner plays afterwards. */
  readonly later?: number;
  /** What is known apart from these searches. */
  readonly known?: () => Knowledge;
  /** Stops early, before a round, once this holds. */
  readonly until?: () => boolean;
}

/** Narrows each slice of `searches`, in place, to one partner. */
export function* bisect(setting: Setting, searches: Offers, options: BisectionOptions): Rounds<void> {
  const { half, later = 0, known = (): Knowledge => new Knowledge(setting.agents) } = options;
  for (let width = widest(searches); width > 1 && !options.until?.(); width = widest(searches)) {
    const offers = halves(searches, half);
    if (setting.game === "graphical" && setting.degree < setting.agents - 1) keepDegree(setting, offers);
    const observation = yield offering(setting, offers, {
      purpose: "Halve each searching agent's list of possible partners.",
      remaining: lg(width) + later,
      known: () => known().narrowTo(searches),
    });
    narrow(searches, offers.agent, half, observation);
  }
}

/** The most rounds that `bisect` takes. */
export function halvings(searches: Offers): number {
  return lg(widest(searches));
}

/** Joins each searching agent with the partner that its search ended at. */
export function merge(agents: number, ...finished: Offers[]): Partition {
  const links = new Links(agents);
  for (const { pool, agent, from } of finished) {
    for (let search = 0; search < agent.length; search++) links.join(agent[search], pool[from[search]]);
  }
  return links.partition();
}

function widest({ from, to }: Offers): number {
  let width = 0;
  for (let search = 0; search < from.length; search++) width = Math.max(width, to[search] - from[search]);
  return width;
}

function halves({ pool, agent, from, to }: Offers, half: "first" | "last"): Offers {
  const offers = new OfferList(pool, agent.length);
  for (let search = 0; search < agent.length; search++) {
    if (to[search] - from[search] < 2) continue;
    const middle = (from[search] + to[search]) >> 1;
    if (half === "first") offers.add(agent[search], from[search], middle);
    else offers.add(agent[search], middle, to[search]);
  }
  return offers.build();
}

/** Takes in the answers of `asked`, the agents that were offered their half, in the order of `searches`. */
export function narrow(searches: Offers, asked: Agents, half: "first" | "last", observation: AnswerCodes): void {
  const { agent, from, to } = searches;
  for (let search = 0, next = 0; next < asked.length; search++) {
    if (agent[search] !== asked[next]) continue;
    const middle = (from[search] + to[search]) >> 1;
    if ((observation[asked[next++]] === DEVIATED) === (half === "first")) to[search] = middle;
    else from[search] = middle;
  }
}

/** True answers keep a round within the degree limit. False ones could crowd many searches onto one agent. */
function keepDegree(setting: Setting, offers: Offers): void {
  const crowded = gadgetCounts(offerGame(setting, offers)).findIndex((count) => count > setting.degree);
  if (crowded < 0) return;
  refuse(
    select(offers.agent, (_, offer) => offers.pool.subarray(offers.from[offer], offers.to[offer]).includes(crowded)),
    "is one of more agents than can have their nearest partners in the same place",
  );
}

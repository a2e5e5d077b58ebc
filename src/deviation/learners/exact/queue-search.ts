/**
 * For a platform that can watch only K agents in a round.
 *
 * Each agent is offered everyone before it. One that stays is a leader, and one that deviates bisects the leaders
 * before it. No agent waits on another's search, so the K places are filled from a queue: the longest searches first,
 * then the next agents in order. There are at most n - 1 + (n - m) lg m questions. A round has a free place only if
 * every open search is in it, and then none needs more than lg m. Rounds: ceil(questions / K) + lg m + 1.
 */

import { everyone, joined } from "../../../core/agent-lists.js";
import { DEVIATED } from "../../../core/observation.js";
import { OfferList } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { merge } from "../bisection.js";
import { type Draft, offering, type Rounds } from "../learner.js";
import * as notes from "../notes.js";

export function* queueSearch(setting: Setting): Rounds<Draft> {
  const { agents, watched = agents } = setting;
  const all = everyone(agents);
  const leaders = new Int32Array(agents);
  const searches = new OfferList(leaders, agents);
  let leaderCount = 1;
  let open: number[] = [];
  for (let next = 1; next < agents || open.length > 0; ) {
    const { agent: follower, from, to } = searches.build();
    const width = (search: number): number => to[search] - from[search];
    const middle = (search: number): number => from[search] + (width(search) >> 1);
    const halving = open.sort((a, b) => width(b) - width(a) || a - b).slice(0, watched);
    const fresh = all.subarray(next, next + watched - halving.length);
    const offers = new OfferList(joined(leaders.subarray(0, leaderCount), all.subarray(0, fresh.at(-1) ?? 0)), agents);
    for (const search of halving) offers.add(follower[search], from[search], middle(search));
    for (const agent of fresh) offers.add(agent, leaderCount, leaderCount + agent);
    const note = notes.queue(setting, next, leaderCount, searches.build());
    const observation = yield offering(setting, offers.build(), note);

    for (const search of halving) (observation[follower[search]] === DEVIATED ? to : from)[search] = middle(search);
    open = open.filter((search) => width(search) > 1);
    for (const agent of fresh) {
      if (observation[agent] === DEVIATED) {
        if (leaderCount > 1) open.push(agent - leaderCount);
        searches.add(agent, 0, leaderCount);
      } else leaders[leaderCount++] = agent;
    }
    next += fresh.length;
  }
  return { partition: merge(agents, searches.build()) };
}

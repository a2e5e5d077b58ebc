/**
 * Bisection among the leaders alone, for normal-form and congestion games.
 *
 * The first member of each coalition is its leader. One round halves each follower's leaders and, at the same time,
 * drops the leaders that have no follower. A follower's candidates always hold its own leader, and are then at
 * most min(ceil(m/2), k). Rounds: 2 + lg of that, which is min(1 + lg m, 2 + lg k).
 */

import { type Agents, everyone, firstAtLeast, joined, select } from "../../../core/agent-lists.js";
import { DEVIATED, whoDeviated, whoStayed } from "../../../core/observation.js";
import { OfferList, type Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { bisect, halvings, merge, offerPredecessors } from "../bisection.js";
import { type Draft, offering, type Rounds, refuse } from "../learner.js";
import * as notes from "../notes.js";

export function* leaderSearch(setting: Setting): Rounds<Draft> {
  const { agents } = setting;
  const all = everyone(agents);
  const opening = yield offerPredecessors(setting, all);
  const isFollower = (agent: number): boolean => agent > 0 && opening[agent] === DEVIATED;
  const followers = select(all, isFollower);
  const leaders = select(all, (agent) => !isFollower(agent));

  // A leader comes before its followers, so no leader after the last follower is a candidate.
  const possible = leaders.subarray(0, firstAtLeast(leaders, followers.at(-1) ?? 0));
  const earlier = leadersBetween(possible, followers, (follower) => [0, follower]);
  if (halvings(earlier) === 0) return { partition: merge(agents, earlier) };

  const half = possible.length >> 1;
  const offers = new OfferList(joined(possible, followers), agents);
  for (const follower of followers) offers.add(follower, 0, half);
  for (const leader of possible) offers.add(leader, possible.length, possible.length + followers.length);
  const observation = yield offering(
    setting,
    offers.build(),
    notes.sortLeaders(setting, leaders, possible.length, earlier),
  );

  const boundary = possible[half];
  const candidates = leadersBetween(whoDeviated(possible, observation), followers, (follower) =>
    observation[follower] === DEVIATED ? [0, Math.min(boundary, follower)] : [boundary, follower],
  );
  const known = notes.loners(setting, leaders.subarray(possible.length), whoStayed(possible, observation));
  yield* bisect(setting, candidates, { half: "first", known });
  return { partition: merge(agents, candidates) };
}

/** For each follower, the slice of `leaders` whose indices lie in the half-open `range(follower)`. */
function leadersBetween(leaders: Agents, followers: Agents, range: (follower: number) => [number, number]): Offers {
  const slices = new OfferList(leaders, followers.length);
  const stranded: number[] = [];
  for (const follower of followers) {
    const [low, high] = range(follower);
    const from = firstAtLeast(leaders, low);
    const to = firstAtLeast(leaders, high);
    if (from < to) slices.add(follower, from, to);
    else stranded.push(follower);
  }
  refuse(stranded, "showed that it has a partner, but no leader that has followers fits its answers");
  return slices.build();
}

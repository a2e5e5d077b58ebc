/**
 * Coalitions from reserves alone, where values are private but above a step ε.
 *
 * A coalition sends in its member with the lowest reserve. A peel draws one unplaced follower out of each coalition
 * that has one: the layer. A match then finds each layer agent's leader, one bit a round. A leader is live while it
 * may have an unplaced follower. Two are live only in the first c2 - 1 layers, and the first round and a last peel
 * add 2. Rounds: 2 + (c2 - 1)(1 + lg k).
 *
 * A layer of w agents costs 1 + lg w <= w rounds, so no more rounds remain than there are unplaced followers.
 */

import { type Agents, joined, select } from "../../../core/agent-lists.js";
import { lg } from "../../../core/bounds.js";
import { whoDeviated, whoStayed } from "../../../core/observation.js";
import { Knowledge, linkedBy } from "../../../core/rounds.js";
import type { Setting } from "../../games/setting.js";
import { findLeaders, reserveLevels, withBit } from "../auction-gadgets.js";
import { bidding, type Draft, type Rounds, refuse } from "../learner.js";
import * as notes from "../notes.js";

export function* layerSearch(setting: Setting): Rounds<Draft> {
  const { agents } = setting;
  const { leaders, followers } = yield* findLeaders(setting, agents - 1);
  const partner = new Int32Array(agents).fill(-1);
  let live = leaders;
  let unplaced = followers;
  let loners: Agents | undefined;
  const known = (): Knowledge =>
    new Knowledge(agents)
      .link(partner)
      .open(unplaced, () => live.length)
      .markAlone(loners ?? new Int32Array());

  while (unplaced.length > 0 && live.length > 1) {
    const peel = reserveLevels(setting, unplaced, live);
    const observation = yield bidding("peel", peel, joined(unplaced, live), notes.peel(unplaced, known));
    const layer = whoDeviated(unplaced, observation);
    const stillLive = whoStayed(live, observation);
    if (layer.length === 0)
      refuse(unplaced, "stayed, as did every follower, though one in each coalition gains by bidding");
    if (layer.length !== stillLive.length) {
      refuse(
        layer.length > stillLive.length ? layer : stillLive,
        `is one of ${layer.length} followers that bid or ${stillLive.length} leaders that made way, and those must pair off`,
      );
    }
    loners ??= whoDeviated(live, observation);
    live = stillLive;
    if (live.length === 1) break;

    unplaced = whoStayed(unplaced, observation);
    const rank = yield* match(setting, live, layer, unplaced.length, known);
    for (const follower of layer) partner[follower] = live[rank[follower]];
  }

  for (const follower of unplaced) partner[follower] = live[0];
  return { partition: linkedBy(partner) };
}

/** Finds the rank in `live` of each layer agent's leader. An agent stays when its leader has the lower reserve. */
function* match(
  setting: Setting,
  live: Agents,
  layer: Agents,
  later: number,
  known: () => Knowledge,
): Rounds<Int32Array> {
  const rank = new Int32Array(setting.agents);
  const bits = lg(live.length);
  for (let bit = 0; bit < bits; bit++) {
    const note = notes.nextBit({ leaders: live, followers: layer, rank, bit }, known, later);
    const observation = yield bidding("match", reserveLevels(setting, withBit(live, bit), layer), layer, note);
    for (const follower of whoStayed(layer, observation)) rank[follower] |= 1 << bit;
  }
  const claims = new Int32Array(live.length);
  for (const follower of layer) claims[rank[follower]]++;
  refuse(
    select(layer, (follower) => claims[rank[follower]] !== 1),
    "gave answers that point to no leader, or to one that another follower in its layer points to",
  );
  return rank;
}

/**
 * A sweep round a circle, for graphical games of any degree limit d.
 *
 * With h = floor(d/2), each agent is offered the h agents behind it, then the next h, up to halfway round or until it
 * deviates. It then narrows that window down to its nearest partner. A coalition has at most one gap longer than n/2,
 * so these links connect it. Rounds: ceil(floor(n/2) / h) + lg h.
 *
 * The degree holds. In the sweep an agent is offered h, and is offered to at most h. In a bisection it is offered at
 * most a = ceil(h/2). Whoever is offered it has its nearest partner in one of h + a - 1 places around it, and no two
 * agents have the same nearest partner. That makes at most h + 2a - 1 <= d. For d = 1 it plays a round-robin tournament.
 *
 * Two shortcuts often save rounds, and never cost one: windows are bisected during the sweep wherever the degree
 * limit leaves room, and windows that do not overlap are settled in a single round.
 */

import { type Agents, everyone, joined, select } from "../../../core/agent-lists.js";
import { DEVIATED, whoDeviated, whoStayed } from "../../../core/observation.js";
import { Links } from "../../../core/partition.js";
import { gadgetCounts } from "../../games/graphical.js";
import { OfferList, type Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { bisect, halvings, merge, narrow } from "../bisection.js";
import { type Draft, offerGame, offering, type Rounds, refuse } from "../learner.js";
import * as notes from "../notes.js";

export function* circleSweep(setting: Setting): Rounds<Draft> {
  if (setting.degree === 1) return yield* roundRobin(setting);
  const windows = yield* sweep(setting);
  yield* bisect(setting, windows, { half: "last", until: () => halvings(windows) > 1 && areApart(setting, windows) });
  if (halvings(windows) > 0) yield* askBack(setting, windows);
  return { partition: merge(setting.agents, windows) };
}

/** Finds, for each agent that has a partner within half the circle, a window that holds the nearest one. */
function* sweep(setting: Setting): Rounds<Offers> {
  const { agents } = setting;
  const reach = Math.floor(agents / 2);
  const stride = Math.min(Math.floor(setting.degree / 2), reach);

  // The roster's last `reach` agents and then all of it, so that a window which wraps round is still one slice.
  let sweeping = everyone(agents);
  const circle = joined(sweeping.subarray(agents - reach), sweeping);
  const windows = new OfferList(circle, agents);

  for (let swept = 0; swept < reach && sweeping.length > 0; swept += stride) {
    const farthest = Math.min(swept + stride, reach);
    const addWindow = (list: OfferList, agent: number): void =>
      list.add(agent, reach + agent - farthest, reach + agent - swept);
    const offers = new OfferList(circle, agents);
    for (const agent of sweeping) addWindow(offers, agent);
    const bisecting = addHalvesThatFit(setting, offers, windows.build());
    const note = notes.sweep(setting, sweeping, reach - swept, stride, windows.build());
    const observation = yield offering(setting, offers.build(), note);
    narrow(windows.build(), bisecting, "last", observation);
    for (const agent of whoDeviated(sweeping, observation)) addWindow(windows, agent);
    sweeping = whoStayed(sweeping, observation);
  }
  return windows.build();
}

/** Adds the nearer half of each window that the degree limit has room for, and returns whose those are. */
function addHalvesThatFit(setting: Setting, offers: OfferList, windows: Offers): Agents {
  if (halvings(windows) === 0) return new Int32Array();
  const { pool, from, to } = windows;
  const load = gadgetCounts(offerGame(setting, offers.build()));
  return select(windows.agent, (agent, window) => {
    const middle = (from[window] + to[window]) >> 1;
    if (middle === from[window] || load[agent] + to[window] - middle > setting.degree) return false;
    for (let place = middle; place < to[window]; place++) if (load[pool[place]] >= setting.degree) return false;
    for (let place = middle; place < to[window]; place++) load[pool[place]]++;
    load[agent] += to[window] - middle;
    offers.add(agent, middle, to[window]);
    return true;
  });
}

/** Whether no agent is in two of the windows that are still open. */
function areApart(setting: Setting, { pool, from, to }: Offers): boolean {
  const isTaken = new Uint8Array(setting.agents);
  for (let window = 0; window < from.length; window++) {
    if (to[window] - from[window] < 2) continue;
    for (let place = from[window]; place < to[window]; place++) if (isTaken[pool[place]]++ > 0) return false;
  }
  return true;
}

/** Turns the question round: each member of an open window is offered the window's owner, and partners deviate. */
function* askBack(setting: Setting, windows: Offers): Rounds<void> {
  const { pool, agent: owners, from, to } = windows;
  const open = select(everyone(owners.length), (window) => to[window] - from[window] > 1);
  const offers = new OfferList(owners, setting.agents);
  for (const window of open) {
    for (const member of pool.subarray(from[window], to[window])) offers.add(member, window, window + 1);
  }
  const observation = yield offering(setting, offers.build(), notes.askBack(setting, windows));
  const unanswered: number[] = [];
  for (const window of open) {
    const nearest = pool.subarray(from[window], to[window]).findLastIndex((member) => observation[member] === DEVIATED);
    if (nearest < 0) unanswered.push(owners[window]);
    from[window] += nearest;
    to[window] = from[window] + 1;
  }
  refuse(unanswered, "showed that it has a partner in a window, but no agent there answers as its partner");
}

// `circle-sweep` under a degree limit of 1: a tournament in which every pair meets once.
//
// With an odd number of seats, round t pairs the agents whose numbers add up to t modulo that number. One agent is
// left over; when n is even it meets the last agent. Pairs already known to be partners are passed over.
// Rounds: n - 1, or n when n is odd.

function* roundRobin(setting: Setting): Rounds<Draft> {
  const { agents } = setting;
  const all = everyone(agents);
  const seats = agents % 2 === 1 ? agents : agents - 1;
  const links = new Links(agents);

  for (let turn = 0; turn < seats; turn++) {
    const opponent = (agent: number): number => {
      const other = (turn - agent + seats) % seats;
      return other === agent ? seats : other;
    };
    const list = new OfferList(all, agents >> 1);
    for (let agent = 0; agent < seats; agent++) {
      const other = opponent(agent);
      if (agent < other && other < agents && links.root(agent) !== links.root(other)) list.add(agent, other, other + 1);
    }
    const offers = list.build();
    if (offers.agent.length === 0) continue;
    const observation = yield offering(setting, offers, notes.newPairs(setting, links, seats - turn));
    for (const agent of whoDeviated(offers.agent, observation)) links.join(agent, opponent(agent));
  }
  return { partition: links.partition() };
}

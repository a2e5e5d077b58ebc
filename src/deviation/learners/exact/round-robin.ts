/**
 * `circle-sweep` under a degree limit of 1: a tournament in which every pair meets once.
 *
 * With an odd number of seats, round t pairs the agents whose numbers add up to t modulo that number. One agent is
 * left over; when n is even it meets the last agent. Pairs already known to be partners are passed over.
 * Rounds: n - 1, or n when n is odd.
 */

import { everyone } from "../../../core/agent-lists.js";
import { whoDeviated } from "../../../core/observation.js";
import { Links } from "../../../core/partition.js";
import { OfferList } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { type Draft, offering, type Rounds } from "../learner.js";
import * as notes from "../notes.js";

export function* roundRobin(setting: Setting): Rounds<Draft> {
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

/** What each round of the paper's learners tells the report: its purpose, its bound, and what is known. */

import { type Agents, everyone, select } from "../../../core/agent-lists.js";
import { lg } from "../../../core/bounds.js";
import { Knowledge, linkedBy } from "../../../core/rounds.js";
import type { Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import type { RoundNotes } from "../learner.js";

export function oneMorePartner({ agents }: Setting, unplaced: Agents, partner: Int32Array): RoundNotes {
  const known = (): Knowledge => {
    const { coalitionIndex } = linkedBy(partner);
    return new Knowledge(agents)
      .link(partner)
      .open(unplaced.subarray(1), () => unplaced.length)
      .markAlone(select(everyone(agents), (agent) => agent < unplaced[0] && coalitionIndex[agent] < 0));
  };
  return { purpose: "Look for one more partner of the first unplaced agent.", remaining: unplaced.length - 1, known };
}

export function moreFollowers({ agents }: Setting, followers: Agents, unmoved: Agents, bitsLeft: number): RoundNotes {
  return {
    purpose: "Find more followers whose leader is among those that value the item.",
    remaining: unmoved.length + 1 + (bitsLeft - 1) * (followers.length + 1),
    known: () => new Knowledge(agents).open(followers, () => Math.min(agents, 2 ** bitsLeft)),
  };
}

export function oneBlock({ agents }: Setting, size: number, gap: number, found: () => Offers): RoundNotes {
  const unseen = (agent: number): number => 1 + Math.min(agent, (Math.floor(agent / size) - gap + 1) * size);
  return {
    purpose: "Look for each agent's partners in one block of the roster.",
    remaining: Math.ceil(agents / size) - gap + 2 * lg(size),
    known: () => new Knowledge(agents).open(everyone(agents), unseen).narrowTo(found()),
  };
}

export function searches({ agents }: Setting, others: Offers): () => Knowledge {
  return () => new Knowledge(agents).narrowTo(others);
}

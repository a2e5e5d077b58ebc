/**
 * Algorithm 3, for auctions.
 *
 * The first move gives the leaders (T_x). For each bit, the leaders whose number has it value the item, and rounds
 * repeat until no more followers raise. Those that raised have a leader with that bit.
 * Rounds: (1 + log2 n)(1 + c) + 1 (Theorem 4.2).
 *
 * The paper numbers agents from 1, and the bits are those of that number.
 */

import { membership, select } from "../../../core/agent-lists.js";
import { lg } from "../../../core/bounds.js";
import { whoDeviated, whoStayed } from "../../../core/observation.js";
import { linkedBy } from "../../../core/rounds.js";
import type { Setting } from "../../games/setting.js";
import { findLeaders, resaleGadget } from "../auction-gadgets.js";
import { bidding, type Draft, type Rounds, refuse } from "../learner.js";
import * as notes from "./notes.js";

export function* bitwiseSearch(setting: Setting): Rounds<Draft> {
  const { agents } = setting;
  const bits = lg(agents + 1);
  const { leaders, followers } = yield* findLeaders(setting, 1 + bits * agents);

  const leaderNumber = new Int32Array(agents);
  for (let bit = 0; bit < bits; bit++) {
    const valuing = select(leaders, (leader) => (((leader + 1) >> bit) & 1) === 1);
    let unmoved = followers; // T_False
    while (true) {
      const note = notes.moreFollowers(setting, followers, unmoved, bits - bit);
      const observation = yield bidding("resale", resaleGadget(setting, valuing, unmoved), unmoved, note);
      const raised = whoDeviated(unmoved, observation);
      if (raised.length === 0) break;
      if (raised.length > valuing.length) refuse(raised, "is one of more bidders than there are coalitions that gain");
      for (const follower of raised) leaderNumber[follower] |= 1 << bit;
      unmoved = whoStayed(unmoved, observation);
    }
  }

  const isLeader = membership(leaders, agents);
  refuse(
    select(followers, (follower) => isLeader[leaderNumber[follower] - 1] !== 1),
    "gave answers that point to none of the leaders",
  );
  return { partition: linkedBy(leaderNumber.map((number) => number - 1)) };
}

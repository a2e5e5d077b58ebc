/**
 * Algorithms 1 and 4, which differ only in their gadget.
 *
 * Each agent that has a partner before it bisects its predecessors. Its candidates (T_j) always hold the first member
 * of its coalition. Rounds: 1 + lg(n - 1), within the log2 n + 2 of Theorems 3.1 and A.1.
 */

import { everyone } from "../../../core/agent-lists.js";
import { whoDeviated } from "../../../core/observation.js";
import { OfferList } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { bisect, merge, offerPredecessors } from "../bisection.js";
import type { Draft, Rounds } from "../learner.js";

export function* binarySearch(setting: Setting): Rounds<Draft> {
  const all = everyone(setting.agents);
  const opening = offerPredecessors(setting, all);
  const followers = whoDeviated(opening.reads, yield opening);

  const predecessors = new OfferList(all, followers.length);
  for (const follower of followers) predecessors.add(follower, 0, follower);
  const candidates = predecessors.build();
  yield* bisect(setting, candidates, { half: "first" });

  // Erratum: the paper's merge loop should test that T_j is not empty. Here only such agents have candidates.
  return { partition: merge(setting.agents, candidates) };
}

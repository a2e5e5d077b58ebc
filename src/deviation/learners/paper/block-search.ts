/**
 * Algorithm 5, for graphical games.
 *
 * The roster is cut into blocks of d/2. For each gap in turn, every agent is offered its predecessors in the block
 * that far back. It then bisects the nearest block that holds a partner, down to its nearest earlier partner.
 * Rounds: 2n/d + 2 log2 d + 1 (Theorem B.2).
 *
 * Erratum: that bound holds for even d only, so an odd d runs as d - 1, and d = 1 cannot run.
 */

import { type Agents, everyone, select } from "../../../core/agent-lists.js";
import { whoDeviated } from "../../../core/observation.js";
import { OfferList, type Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { bisect, halvings, merge } from "../bisection.js";
import { type Draft, offering, type Rounds } from "../learner.js";
import * as notes from "./notes.js";

export function* blockSearch(setting: Setting): Rounds<Draft> {
  const { agents } = setting;
  const all = everyone(agents);
  const size = Math.min(Math.floor(setting.degree / 2), agents);
  const blocks = Math.ceil(agents / size);
  const blockOf = (agent: number): number => Math.floor(agent / size);

  /** Each of `holders` with its predecessors in the block `gapOf(holder)` blocks back. */
  const blocksBack = (holders: Agents, gapOf: (agent: number) => number): Offers => {
    const offers = new OfferList(all, holders.length);
    for (const agent of holders) {
      const start = (blockOf(agent) - gapOf(agent)) * size;
      if (start >= 0) offers.add(agent, start, Math.min(start + size, agent));
    }
    return offers.build();
  };

  const nearestGap = new Int32Array(agents).fill(-1); // δ_j
  const found = (test: (gap: number) => boolean): Offers =>
    blocksBack(
      select(all, (agent) => test(nearestGap[agent])),
      (agent) => nearestGap[agent],
    );

  for (let gap = 0; gap < blocks; gap++) {
    const offers = blocksBack(all, () => gap);
    // With blocks of one, gap 0 pairs nobody, and a round is not spent on it.
    if (offers.agent.length === 0) continue;
    const note = notes.oneBlock(setting, size, gap, () => found((nearest) => nearest >= 0));
    const observation = yield offering(setting, offers, note);
    for (const agent of whoDeviated(offers.agent, observation)) if (nearestGap[agent] < 0) nearestGap[agent] = gap;
  }

  // The two kinds of search take turns, as together they could pass the degree limit.
  const inOwnBlock = found((gap) => gap === 0);
  const inEarlierBlock = found((gap) => gap > 0);
  const later = halvings(inEarlierBlock);
  yield* bisect(setting, inOwnBlock, { half: "last", later, known: notes.searches(setting, inEarlierBlock) });
  yield* bisect(setting, inEarlierBlock, { half: "last", known: notes.searches(setting, inOwnBlock) });

  // Erratum: the merge loop should test that T_j is not empty. Here only such agents have a search.
  return { partition: merge(agents, inOwnBlock, inEarlierBlock) };
}

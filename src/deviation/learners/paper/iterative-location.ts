/**
 * Algorithm 2, for auctions.
 *
 * The first unplaced agent values the item, and the other unplaced agents (T) have no reserve. If one of them raises,
 * it is a partner, and is placed. If none does, the first agent's coalition is complete.
 * Each round places one agent. Rounds: n - 1 (Theorem 4.1).
 */

import { everyone, select } from "../../../core/agent-lists.js";
import { whoDeviated } from "../../../core/observation.js";
import { linkedBy } from "../../../core/rounds.js";
import type { Setting } from "../../games/setting.js";
import { resaleGadget } from "../auction-gadgets.js";
import { bidding, type Draft, type Rounds, refuse } from "../learner.js";
import * as notes from "./notes.js";

export function* iterativeLocation(setting: Setting): Rounds<Draft> {
  const partner = new Int32Array(setting.agents).fill(-1);
  let unplaced = everyone(setting.agents);
  while (unplaced.length > 1) {
    const first = unplaced[0];
    const others = unplaced.subarray(1);
    // Erratum: line 6 of the paper should give Z as N without T, which is everyone not named here.
    const game = resaleGadget(setting, unplaced.subarray(0, 1), others);
    const observation = yield bidding("resale", game, others, notes.oneMorePartner(setting, unplaced, partner));
    const raised = whoDeviated(others, observation);
    if (raised.length > 1) refuse(raised, "raised its bid along with another agent, where one at most can gain");
    if (raised.length === 1) partner[raised[0]] = first;
    const placed = raised[0] ?? first;
    unplaced = select(unplaced, (agent) => agent !== placed);
  }
  return { partition: linkedBy(partner) };
}

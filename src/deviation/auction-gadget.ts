import { demand } from "../core/options.js";
import { checkAgentCount } from "../core/roster.js";
import type { Auction } from "./games/auction-terms.js";
import { resaleGadget } from "./learners/auction-gadgets.js";

/**
 * The paper's auction gadget A(X, Y, Z) (Definition 4.2), among so many agents, which are numbered from 0. The item is
 * worth 1 to those in `valuing`, which is X. Those in `invited`, which is Y, have a reserve of 0, and all others of 1.
 * Everybody is told to bid 0. In each coalition that meets both sets, one invited member gains by a bid.
 */
export function auctionGadget(agents: number, valuing: Iterable<number>, invited: Iterable<number>): Auction {
  checkAgentCount(agents);
  const checked = (given: Iterable<number>): Int32Array =>
    Int32Array.from(given, (agent) => {
      demand(
        Number.isInteger(agent) && agent >= 0 && agent < agents,
        `${agent} is no agent. They are 0 to ${agents - 1}.`,
      );
      return agent;
    });
  return resaleGadget({ agents }, checked(valuing), checked(invited));
}

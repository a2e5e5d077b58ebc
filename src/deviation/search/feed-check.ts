/** A dead feed looks like a crowd of loners. So before it clears anybody after silent rounds, the search asks what anybody would say yes to. */

import { type Agents, select } from "../../core/agent-lists.js";
import { cleanNumber } from "../../core/text.js";
import { braess } from "../games/braess.js";
import { dilemmas } from "../games/dilemmas.js";
import type { Game } from "../games/kinds.js";
import { ListPool } from "../games/offers.js";
import { isAuction } from "../options.js";
import type { Planning } from "./round.js";

const MOST_ASKED = 20;
/** With reserves, one that no bidder is expected to meet, in steps. */
const OUT_OF_REACH = 1e6;

export function planFeedCheck({ field, isHere, random }: Planning): { game: Game; reads: Agents } {
  const { setting } = field;
  const { agents, watched = MOST_ASKED } = setting;
  const here = random.sample(select(field.askable, (agent) => isHere[agent] === 1));
  if (isAuction(setting.game)) {
    const values = setting.game === "reserves" ? null : new Float64Array(agents);
    const reserves = new Float64Array(agents).fill(values ? 1 : cleanNumber(OUT_OF_REACH * setting.reserveStep));
    return {
      game: { kind: "auction", agents, values, reserves, bids: new Float64Array(agents) },
      reads: here.slice(0, MOST_ASKED),
    };
  }
  // Pairs of agents are offered each other, which keeps to any degree limit.
  const lists = new ListPool();
  const paired = new Set<number>();
  let room = Math.min(MOST_ASKED, watched);
  for (const agent of here) {
    const other =
      room > 0 && !paired.has(agent)
        ? field.reachOf(agent).find((each) => each !== agent && isHere[each] === 1 && !paired.has(each))
        : undefined;
    if (other === undefined) continue;
    paired.add(agent).add(other);
    lists.add(agent, Int32Array.of(other), false);
    if (--room > 0 && field.isAskable[other]) {
      lists.add(other, Int32Array.of(agent), false);
      room--;
    }
  }
  const offers = lists.offers();
  const game =
    setting.game === "congestion"
      ? { ...braess(agents, offers), detour: 1.5 }
      : { ...dilemmas(agents, offers), cost: -1, gift: 0 };
  return { game, reads: offers.agent };
}

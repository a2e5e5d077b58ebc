/** What a round of `sure-search` tells the report. */

import { everyone } from "../../../core/agent-lists.js";
import { bitsPerAnswer } from "../../../core/error-rate.js";
import { Knowledge } from "../../../core/knowledge.js";
import { leadsFrom } from "../../../core/leads.js";
import { whoDeviated, whoStayed } from "../../../core/observation.js";
import { answersToGain } from "../../confirm/bet.js";
import type { Claims } from "../../confirm/claims.js";
import type { Setting } from "../../games/setting.js";
import type { RoundNotes } from "../learner.js";
import type { Risk } from "../risk.js";
import type { CircleSearch } from "./circle-search.js";
import { closedCycles } from "./cycles.js";
import type { Tally } from "./tally.js";

export function sureNotes(
  setting: Setting,
  risk: Risk,
  screen: Tally,
  search?: CircleSearch,
  claims?: Claims<unknown>,
): RoundNotes {
  const { agents } = setting;
  const known = (): Knowledge => {
    const all = everyone(agents);
    const state = new Knowledge(agents).markAlone(whoStayed(all, screen.verdicts)).open(screen.pending, () => agents);
    if (!search) return state.open(whoDeviated(all, screen.verdicts), () => agents);
    for (const [suspect, { belief }] of search.searches) state.options[suspect] = Math.max(1.01, 2 ** belief.entropy());
    for (const cycle of closedCycles(search.circle, search.found.pointers))
      for (const member of cycle) state.partner[member] = cycle[0];
    state.leads = leadsFrom(agents, search.hints());
    return claims?.leftToShow(state) ?? state;
  };
  const besides = claims ? "test each partner found against a coin, " : "";
  const purpose = search
    ? `Narrow down each suspect's nearest partner, ${besides}and screen whoever is still undecided.`
    : "Screen the undecided agents: does each have any partner at all?";

  // A search needs the bits of its circle, and about as many answers again as a screen, for each side.
  const size = search?.circle.length ?? Math.min(agents, 32);
  const searching = Math.log2(size + 1) / bitsPerAnswer(setting.errorRate ?? 0) + 1.5 * screen.expectedRounds;
  const confirming = risk.confirmer ? 0.7 * answersToGain(setting, 1 / risk.confirmer.each(size)) : 0;
  let expected = search
    ? 1 + (claims ? 0.7 * claims.expectedRounds() : confirming)
    : screen.expectedRounds / 2 + searching + confirming;
  for (const { answers } of search?.searches.values() ?? [])
    expected = Math.max(expected, Math.max(2, searching - answers) + confirming);
  return {
    purpose,
    remaining: null,
    expected,
    wavering: screen.wavering(),
    known,
    hasClaims: Boolean(claims && claims.open.length + claims.decided.length > 0),
  };
}

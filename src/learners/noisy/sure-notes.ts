/** What a round of `sure-search` tells the report. */

import { everyone } from "../../model/agent-lists.js";
import { bitsPerAnswer } from "../../model/error-rate.js";
import { whoDeviated, whoStayed } from "../../model/observation.js";
import { answersToGain } from "../check/bet.js";
import { leftToShow } from "../check/check.js";
import { Knowledge } from "../knowledge.js";
import type { Notes, Setting } from "../learner.js";
import type { CircleSearch } from "./circle-search.js";
import { closedCycles } from "./cycles.js";
import type { Tally } from "./tally.js";

export function sureNotes(setting: Setting, screen: Tally, search?: CircleSearch): Notes {
  const { agents } = setting;
  const known = (): Knowledge => {
    const all = everyone(agents);
    const state = new Knowledge(agents).markAlone(whoStayed(all, screen.verdicts)).open(screen.pending, () => agents);
    if (!search) return state.open(whoDeviated(all, screen.verdicts), () => agents);
    for (const [suspect, { belief }] of search.searches) state.options[suspect] = Math.max(1.01, 2 ** belief.entropy());
    for (const ring of closedCycles(search.circle, search.findings.pointers)) {
      for (const member of ring) state.partner[member] = ring[0];
    }
    return leftToShow(state, search.check?.open ?? []);
  };
  const besides = search?.check ? "test each partner found against a coin, " : "";
  const purpose = search
    ? `Narrow down each suspect's nearest partner, ${besides}and screen whoever is still undecided.`
    : "Screen the undecided agents: does each have any partner at all?";
  const expected = expectedRounds(setting, screen, search);
  return { purpose, remaining: null, expected, includesCheck: true, wavering: screen.wavering(), known };
}

/** A rough count. A search needs the bits of its circle, and about as many answers again as a screen, for each side. */
function expectedRounds(setting: Setting, screen: Tally, search?: CircleSearch): number {
  const { agents, noise, checkRisk } = setting;
  const size = search?.circle.length ?? Math.min(agents, 32);
  const searching = Math.log2(size + 1) / bitsPerAnswer(noise?.errorRate ?? 0.02) + 1.5 * screen.expectedRounds;
  const checking = checkRisk === undefined ? 0 : 0.7 * answersToGain(setting, size / checkRisk);
  if (!search) return screen.expectedRounds / 2 + searching + checking;
  let most = search.check ? 1 : 1 + checking;
  for (const { answers } of search.searches.values())
    most = Math.max(most, Math.max(2, searching - answers) + checking);
  for (const { shortfall } of search.check?.open ?? []) most = Math.max(most, 0.7 * answersToGain(setting, shortfall));
  return most;
}

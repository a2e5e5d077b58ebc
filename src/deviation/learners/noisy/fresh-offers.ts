/**
 * The questions of `sure-search`, each changed a little every time that it is asked. An agent that gets one question
 * wrong again and again then errs no more than independently, and the confirmation has less to throw out.
 */

import { type Agents, everyone, joined } from "../../../core/agent-lists.js";
import type { Random } from "../../../core/random.js";
import { OfferList, type Offers } from "../../games/offers.js";
import type { CircleSearch } from "./circle-search.js";

/** The error rate of a screen that leaves one agent out, who may be the only partner. Undefined if that adds too much. */
export function freshScreenRate(agents: number, errorRate: number): number | undefined {
  return agents * Math.min(errorRate, 0.5 - errorRate) >= 5 ? errorRate + 1 / agents : undefined;
}

/** Offers each of `asked` everyone but one agent, drawn at random. */
export function freshScreen(agents: number, asked: Agents, random: Random): Offers {
  const all = everyone(asked.length > 0 ? agents : 0);
  const offers = new OfferList(joined(all, all), asked.length);
  for (const agent of asked) {
    const left = random.below(agents);
    offers.add(agent, left + 1, left + agents);
  }
  return offers.build();
}

/** Each suspect's predecessors, with cleared agents drawn at random into the gaps of the circle. */
export function freshSearch({ circle, decoys, searches }: CircleSearch, random: Random): Offers {
  const drawn = random.sample(decoys, Math.min(decoys.length, searches.size > 0 ? circle.length : 0));
  const hasDecoy = new Set(random.sample(circle, drawn.length));
  const lap: number[] = [];
  const places = new Int32Array(circle.length);
  for (const [rank, member] of circle.entries()) {
    if (hasDecoy.has(member)) lap.push(drawn[lap.length - rank]);
    places[rank] = lap.push(member) - 1;
  }
  const line = Int32Array.from(searches.size > 0 ? lap : []);
  const offers = new OfferList(joined(line, line, drawn), searches.size);
  for (const [rank, suspect] of circle.entries()) {
    const cut = searches.get(suspect)?.cut;
    if (cut === undefined) continue;
    const farthest = rank - (cut - 1);
    const from = farthest < 0 ? places[farthest + circle.length] : lap.length + places[farthest];
    if (cut > 1) offers.add(suspect, from, lap.length + places[rank]);
    else {
      const decoy = 2 * lap.length + random.below(drawn.length);
      offers.add(suspect, decoy, decoy + 1);
    }
  }
  return offers.build();
}

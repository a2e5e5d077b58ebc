/** An agent that is missing is asked again for as long as others have something to answer. Only then does the wait begin. */

import { ABSENT } from "../../core/observation.js";
import type { Rounds } from "./learner.js";

export const DEFAULT_PATIENCE = 20;

/**
 * Marks the round in which the wait ends. Without a `patience`, it outlasts the longest absence that has ended.
 */
export function* patient<Found>(rounds: Rounds<Found>, agents: number, patience: number | undefined): Rounds<Found> {
  const missed = new Int32Array(agents);
  let longestEnded = 0;
  let waited = 0;
  let step = rounds.next();
  while (!step.done) {
    const { reads } = step.value;
    const heard = yield step.value;
    for (const agent of reads) {
      if (heard[agent] !== ABSENT) longestEnded = Math.max(longestEnded, missed[agent]);
      missed[agent] = heard[agent] === ABSENT ? missed[agent] + 1 : 0;
    }
    waited = reads.every((agent) => heard[agent] === ABSENT) ? waited + 1 : 0;
    const endsWait = waited >= (patience ?? Math.max(DEFAULT_PATIENCE, longestEnded + 1));
    step = rounds.next(endsWait ? Object.assign(heard.slice(), { away: heard.away, endsWait }) : heard);
  }
  return step.value;
}

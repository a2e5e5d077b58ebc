/** An agent that is missing is asked again for as long as others have something to answer. Only then does the wait begin. */

import { everyone } from "../../core/agent-lists.js";
import { ABSENT } from "../../core/observation.js";
import type { Rounds } from "./learner.js";

const DEFAULT_PATIENCE = 20;

/**
 * Marks the round in which the wait ends. Without a `patience`, it outlasts the longest absence that has ended. Where
 * agents are away it is twice that, since two must be there at once, and one may leave as the other comes back.
 */
export function* patient<Found>(rounds: Rounds<Found>, agents: number, patience: number | undefined): Rounds<Found> {
  const missed = new Int32Array(agents);
  let longestEnded = 0;
  let waited = 0;
  let hasAway = false;

  let step = rounds.next();
  while (!step.done) {
    const { reads, isStalled } = step.value;
    const heard = yield step.value;
    hasAway ||= heard.away !== undefined;
    for (const agent of hasAway ? everyone(agents) : reads) {
      const isMissing = hasAway ? heard.away?.[agent] === 1 : heard[agent] === ABSENT;
      if (!isMissing) longestEnded = Math.max(longestEnded, missed[agent]);
      missed[agent] = isMissing ? missed[agent] + 1 : 0;
    }
    waited = (isStalled?.(heard) ?? reads.every((agent) => heard[agent] === ABSENT)) ? waited + 1 : 0;
    const endsWait = waited >= (patience ?? Math.max(DEFAULT_PATIENCE, (hasAway ? 2 : 1) * longestEnded + 1));
    step = rounds.next(
      endsWait ? Object.assign(heard.slice(), { away: heard.away, picks: heard.picks, endsWait }) : heard,
    );
  }
  return step.value;
}

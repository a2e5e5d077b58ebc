/**
 * Every follower's next bit in one auction.
 *
 * In the tie gadget every reserve is 0 and every proposed bid is 1, so a win costs at least 1. A coalition with a member
 * that values the item at 1 can do no better than stay. Any other loses by a win, so all its members lower their bids.
 * So when the leaders whose rank has some bit value it, each follower's answer is that bit of its leader's rank.
 *
 * The paper's first move (Lemma 4.2) finds the leaders. Where it pays, one more round drops those with no follower.
 * Rounds: min(1 + lg m, 2 + lg(n - m)).
 */

import { type Agents, membership, select } from "../../../core/agent-lists.js";
import { lg } from "../../../core/bounds.js";
import { ABSENT, type AnswerCodes, STAYED, whoDeviated, whoStayed } from "../../../core/observation.js";
import { linkedBy } from "../../../core/rounds.js";
import type { Setting } from "../../games/setting.js";
import { findLeaders, tieGadget, withBit } from "../auction-gadgets.js";
import { bidding, type Draft, type Rounds, refuse } from "../learner.js";
import * as notes from "../notes.js";

export function* tieSearch(setting: Setting): Rounds<Draft> {
  const { agents } = setting;
  const { leaders, followers } = yield* findLeaders(setting, 1 + lg(agents - 1));
  const partner = new Int32Array(agents).fill(-1);
  if (followers.length === 0) return { partition: linkedBy(partner) };

  let candidates = leaders;
  let loners: Agents = new Int32Array();
  if (lg(followers.length) + 1 <= lg(leaders.length)) {
    const observation = yield bidding(
      "tie",
      tieGadget(setting, followers),
      leaders,
      notes.dropLoners(setting, leaders, followers),
    );
    candidates = whoStayed(leaders, observation);
    loners = whoDeviated(leaders, observation);
    if (candidates.length === 0) refuse(followers, "showed that it has a partner, but every leader is alone");
    if (candidates.length > followers.length) refuse(candidates, "is one of more leaders than there are followers");
  }

  const bits = lg(candidates.length);
  const rank = new Int32Array(agents);
  for (let bit = 0; bit < bits; bit++) {
    const valuing = withBit(candidates, bit);
    const note = notes.nextBit({ leaders: candidates, followers, rank, bit }, notes.loners(setting, loners));
    const observation = yield bidding("tie", tieGadget(setting, valuing), followers, note);
    checkLeaders(leaders, membership(valuing, agents), observation);
    for (const follower of whoStayed(followers, observation)) rank[follower] |= 1 << bit;
  }

  refuse(
    select(followers, (follower) => rank[follower] >= candidates.length),
    "gave answers that point to none of the leaders",
  );
  for (const follower of followers) partner[follower] = candidates[rank[follower]];
  return { partition: linkedBy(partner) };
}

/** A leader's answer is known beforehand, so a wrong one is caught in the round that has it. */
function checkLeaders(leaders: Agents, valuing: Uint8Array, observation: AnswerCodes): void {
  const isWrong = (leader: number): boolean =>
    observation[leader] !== ABSENT && (observation[leader] === STAYED) !== (valuing[leader] === 1);
  refuse(select(leaders, isWrong), "led its coalition in round 1, but did not answer here as that coalition would");
}

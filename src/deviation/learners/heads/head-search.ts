/** A search for auctions that is made for wrong answers: elect a head in each coalition, then toss the heads' coins. */

import { select } from "../../../core/agent-lists.js";
import { Links, Partition } from "../../../core/partition.js";
import type { Claim } from "../../confirm/claim.js";
import { pairing } from "../../confirm/lot.js";
import type { Setting } from "../../games/setting.js";
import { layerSearch } from "../exact/layer-search.js";
import { tieSearch } from "../exact/tie-search.js";
import type { Draft, Rounds } from "../learner.js";
import { repeating } from "../noisy/repeat.js";
import { type Risk, SHARES } from "../risk.js";
import { elect } from "./election.js";
import { notAlone, notAloneBeside, sortOutLoners } from "./loners.js";
import { toss, tossRounds } from "./toss.js";

/** Each follower holds a stake on each head that may have one. Past this many, repeating an exact learner takes less memory. */
const MOST_STAKES = 30_000_000;
/** For the estimate of rounds, until the followers are known. */
const USUAL_FOLLOWERS = 16;

export function* headSearch(setting: Setting, risk: Risk): Rounds<Draft> {
  const { agents, game } = setting;
  const share = (part: keyof typeof SHARES.heads): number => risk.search * SHARES.heads[part];
  const linkRisk = Math.min(share("links"), risk.confirmer?.each(1) ?? 1);
  const later = tossRounds(setting, USUAL_FOLLOWERS / linkRisk);
  const elected = yield* elect(setting, share("apart"), later);
  const { heads, followers, givenUp: unresolved } = elected;
  // Partners that act together only now and then are shown apart, so an unsteady head is not called alone.
  const finished = (partition: Partition, claims?: readonly Claim[]): Draft => {
    for (const head of elected.unsteady) if (partition.coalitionIndex[head] < 0) unresolved.set(head, "undecided");
    return { partition, unresolved, claims };
  };
  if (heads.length === 0 || followers.length === 0) {
    for (const agent of followers) unresolved.set(agent, "contradiction");
    // An agent left by itself has nobody to be tested with, so nothing shows that it is alone.
    if (heads.length === 1) unresolved.set(heads[0], "nobody-left");
    return finished(Partition.of(agents));
  }

  const candidates = yield* sortOutLoners(setting, elected, risk.search, later);
  if (candidates.heads.length * followers.length > MOST_STAKES)
    return yield* repeating(game === "auction" ? tieSearch : layerSearch)(setting, risk);
  // Among few heads, a stranger could tell a head's coin from the others'. The claims are then left to the confirmation.
  const paired = risk.confirmer && pairing(candidates.heads.length, setting.errorRate ?? 0);
  const { claims, givenUp } = yield* toss(setting, elected, candidates, linkRisk, paired);
  const links = new Links(agents);
  for (const { agent, partner } of claims) links.join(agent, partner);
  const partition = links.partition();
  for (const [agent, cause] of givenUp) unresolved.set(agent, cause);

  // A head that acts as if it had a follower is not called alone for want of one.
  const lost = Int32Array.from([...unresolved].flatMap(([agent, cause]) => (cause === "absent" ? [] : agent)));
  const isUnplaced = (head: number): boolean => partition.coalitionIndex[head] < 0;
  const led = givenUp.size > 0 ? candidates.perhapsLed : candidates.surelyLed;
  const doubted = yield* elected.hasShifts && lost.length > 0
    ? notAloneBeside(setting, elected, lost, select(heads, isUnplaced), risk.search)
    : notAlone(setting, elected, select(led, isUnplaced), risk.search);
  for (const head of doubted) unresolved.set(head, "no-partner");
  return finished(partition, paired && claims);
}

/** A prior is the first draft. What still holds of it is kept, and the learner runs on the rest. */

import { type Agents, everyone, firstAtLeast, joined, select } from "../../core/agent-lists.js";
import { linkedBy } from "../../core/knowledge.js";
import { DEVIATED, STAYED } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import type { Claim } from "../confirm/claim.js";
import { FEWEST_OUTSIDERS } from "../confirm/offer-trials.js";
import { byCoalition, joinedOffers, OfferList, type Offers, outsiderOffers } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import { type Draft, type Learner, offering, type Rounds, relayed, type Search } from "./learner.js";
import { Tally } from "./noisy/tally.js";
import * as notes from "./notes.js";
import { type Risk, SHARES } from "./risk.js";
import { Subgroup } from "./subgroup.js";

const DECOYS = 8;

/**
 * For right answers. The first member of each guessed coalition is its head. Each head is offered the earlier heads, and
 * each other member its own head. If only the members deviate, the guess is right. Otherwise those stay with their heads.
 */
export function fromPrior(learner: Learner): Search {
  return function* (setting, risk, prior) {
    if (!prior) return yield* learner(setting, risk);
    const all = everyone(setting.agents);
    const headOf = prior.smallest;
    const heads = select(all, (agent) => headOf[agent] === agent);
    const offers = new OfferList(heads, all.length);
    for (const agent of all) {
      const place = firstAtLeast(heads, headOf[agent]);
      if (headOf[agent] === agent) offers.add(agent, 0, place);
      else offers.add(agent, place, place + 1);
    }
    const opening = learner(setting, risk).next();
    const later = opening.done ? 0 : opening.value.remaining;
    const parts = Math.ceil(all.length / (setting.watched ?? all.length));
    const note = notes.plain(setting, "Test whether the prior is right.", later === null ? null : parts + later);
    const observation = yield offering(setting, offers.build(), { ...note, expected: 1 });

    const hasDeviated = (agent: number): boolean => agent > 0 && observation[agent] === DEVIATED;
    if (all.every((agent) => hasDeviated(agent) === (headOf[agent] !== agent))) return { partition: prior };
    const kept = all.map((agent) => (headOf[agent] !== agent && hasDeviated(agent) ? headOf[agent] : -1));
    const rest = new Subgroup(
      setting,
      select(all, (agent) => kept[agent] < 0),
    ).run(learner, risk);
    const { partition } = yield* relayed(rest, (question) => ({
      ...question,
      known: () => question.known().link(kept),
    }));
    return { partition: linkedBy(kept.map((head, agent) => (head < 0 ? partition.smallest[agent] : head))) };
  };
}

/**
 * Under an error rate, no agent's place may rest on an outsider's word. Each member must answer for the next, round a
 * cycle: by a confirmed claim, or where nothing is confirmed, by a tally. At the same time each loner must refuse
 * everyone, and so must the first member of each coalition to be done, of those outside it.
 */
export function* reviewPrior(setting: Setting, risk: Risk, prior: Partition): Rounds<Review> {
  const { agents, errorRate = 0 } = setting;
  const all = everyone(agents);
  const coalitions = prior.rings();
  const next = all.map(() => -1);
  for (const members of coalitions)
    for (const [rank, member] of members.entries()) next[member] = members.at(rank - 1) as number;
  const outsiders = byCoalition(prior, all);
  const members = select(all, (agent) => next[agent] >= 0);
  const confirmer = agents - prior.shape().largest >= FEWEST_OUTSIDERS ? risk.priorConfirmer : undefined;
  const claims = confirmer?.inOffers(setting, outsiders, 4);
  if (confirmer)
    for (const member of members) claims?.add(member, next[member], "offer", confirmer.each(members.length));
  const holding = new Tally(agents, claims ? new Int32Array() : members, errorRate, risk.search * SHARES.prior.holding);
  const screen = new Tally(agents, all, errorRate, risk.search * SHARES.prior.screen);
  screen.pending = select(all, (agent) => next[agent] < 0);
  const unscreened = new Set(coalitions.filter((each) => each.length < agents));
  const doubtedHeads = new Set<number>();
  const isDoubted = (agent: number): boolean => doubtedHeads.has(prior.smallest[agent]);
  const holds = (member: number): boolean =>
    holding.verdicts[member] === DEVIATED || claims?.of(member)[0]?.state === "passed";

  while (screen.pending.length + holding.pending.length + (claims?.open.length ?? 0) > 0) {
    const cycles = new OfferList(all, holding.pending.length);
    for (const member of holding.pending) cycles.add(member, next[member], next[member] + 1);
    const parts: Offers[] = [
      outsiderOffers(prior, screen.pending, outsiders),
      cycles.build(),
      ...(claims ? [claims.next().terms] : []),
    ];
    const note = notes.plain(
      setting,
      "Test whether the coalitions of the prior still hold, and whether any have grown.",
    );
    const expected = Math.max(0.7 * (claims?.expectedRounds() ?? 0), screen.expectedRounds / 2);
    const observation = yield offering(setting, parts.reduce(joinedOffers), {
      ...note,
      expected,
      wavering: screen.wavering(),
    });
    const failed = claims?.update(observation).map(({ agent }) => agent) ?? [];
    for (const [tally, wrong] of [
      [screen, DEVIATED],
      [holding, STAYED],
    ] as const) {
      const asked = tally.pending;
      tally.add(observation);
      for (const agent of asked) if (tally.verdicts[agent] === wrong || tally.givenUp.has(agent)) failed.push(agent);
    }
    for (const agent of failed) doubtedHeads.add(prior.smallest[agent]);
    for (const member of members) if (isDoubted(member)) claims?.drop(member);
    const ready = [...unscreened].flatMap((each) =>
      each.some(holds) && unscreened.delete(each) ? (each.find(holds) as number) : [],
    );
    screen.pending = select(joined(screen.pending, Int32Array.from(ready)), (agent) => !isDoubted(agent));
    holding.pending = select(holding.pending, (agent) => !isDoubted(agent));
  }
  return { isDoubted, claims: claims?.decided ?? [] };
}

export interface Review {
  isDoubted(agent: number): boolean;
  /** Those of the coalitions that are kept. */
  readonly claims: readonly Claim[];
}

/** The search runs on the coalitions that are in doubt, with a few of the kept loners as decoys. */
export function* searchRest(
  search: Search,
  setting: Setting,
  risk: Risk,
  prior: Partition,
  review: Review,
): Rounds<Draft> {
  const { isDoubted, claims } = review;
  const all = everyone(setting.agents);
  const rest = select(all, isDoubted);
  if (rest.length === 0) return { partition: prior, claims };
  const keptHeads = select(all, (agent) => !isDoubted(agent) && prior.smallest[agent] === agent);
  const decoys: Agents = keptHeads
    .toSorted((a, b) => prior.coalitionIndex[a] - prior.coalitionIndex[b])
    .subarray(0, DECOYS);
  const found = yield* new Subgroup(setting, joined(rest, decoys).sort()).run(search, {
    ...risk,
    search: risk.search * SHARES.prior.rest,
  });
  const partnerOf = (agent: number): number => {
    const partner = (isDoubted(agent) ? found.partition : prior).smallest[agent];
    return isDoubted(partner) === isDoubted(agent) ? partner : -1;
  };
  const partition = linkedBy(all.map(partnerOf));
  const unresolved = new Map([...(found.unresolved ?? [])].filter(([agent]) => isDoubted(agent)));
  for (const agent of rest)
    if (partnerOf(agent) < 0 || (found.partition.coalitionIndex[agent] >= 0 && partition.coalitionIndex[agent] < 0))
      unresolved.set(agent, "unconfirmed");
  // A coalition that has lost a decoy is no longer held together by its claims.
  const isWhole = decoys.every((decoy) => found.partition.coalitionIndex[decoy] < 0);
  return { partition, unresolved, claims: [...claims, ...((isWhole && found.claims) || [])] };
}

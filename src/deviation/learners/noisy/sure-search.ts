/**
 * A search that holds up against wrong answers, missing answers and liars, for normal-form and congestion games.
 *
 * A screen offers each agent everyone, until it is cleared or a suspect. Each suspect then looks for its nearest
 * partner on a shuffled circle. A coalition is reported only where its members' own pointers close a cycle, so no
 * agent's place rests on an outsider's word.
 */

import { type Agents, everyone, joined, select, without } from "../../../core/agent-lists.js";
import { leadsFrom } from "../../../core/leads.js";
import { whoDeviated, whoStayed } from "../../../core/observation.js";
import { Partition } from "../../../core/partition.js";
import { Random } from "../../../core/random.js";
import type { Claims } from "../../confirm/claims.js";
import { FEWEST_OUTSIDERS } from "../../confirm/offer-trials.js";
import { joinedOffers, OfferList, type Offers } from "../../games/offers.js";
import type { Setting } from "../../games/setting.js";
import { type Draft, offering, type Rounds } from "../learner.js";
import { type Risk, SHARES } from "../risk.js";
import { CircleSearch, type Pointers } from "./circle-search.js";
import { closedCycles } from "./cycles.js";
import { freshScreen, freshScreenRate, freshSearch } from "./fresh-offers.js";
import { sureNotes } from "./sure-notes.js";
import { Tally } from "./tally.js";

/** Where a confirmation is to follow, each suspect's pointer is its claim, and is tried as soon as it is found. */
export function* sureSearch(setting: Setting, risk: Risk): Rounds<Draft> {
  const { agents, errorRate = 0 } = setting;
  const { confirmer } = risk;
  const all = everyone(agents);
  const random = new Random(setting.seed, "learner", 1);
  const freshRate = confirmer && freshScreenRate(agents, errorRate);
  const screen = new Tally(agents, all, freshRate ?? errorRate, risk.search * SHARES.sure.screen);
  const found: Pointers = { pointers: new Map(), unresolved: screen.givenUp };
  let claims: Claims<Offers> | undefined;
  const suspects = (): Agents => whoDeviated(all, screen.verdicts);
  const cleared = (): Agents => whoStayed(all, screen.verdicts);

  function freshOffers(search?: CircleSearch): Offers {
    const screening = freshRate ? freshScreen(agents, screen.pending, random) : plainOffers(all, screen.pending);
    const searching = search ? joinedOffers(screening, freshSearch(search, random)) : screening;
    return claims ? joinedOffers(searching, claims.next().terms) : searching;
  }

  function* playRound(search?: CircleSearch): Rounds<void> {
    const offers = confirmer ? freshOffers(search) : plainOffers(all, screen.pending, search);
    const observation = yield offering(setting, offers, sureNotes(setting, risk, screen, search, claims));
    const screened = screen.pending;

    search?.update(observation);
    for (const { agent, cause } of claims?.update(observation) ?? []) search?.resume(agent, cause);
    screen.add(observation);
    for (const suspect of whoDeviated(screened, screen.verdicts)) search?.begin(suspect);
  }

  // The suspects do not wait for the screen's slowest agents. Once those are few, they join the circle undecided.
  const canSearch = (): boolean => 2 * screen.pending.length <= suspects().length && cleared().length > 0;
  while (screen.pending.length > 0 && !canSearch()) yield* playRound();

  let circle = new Random(setting.seed, "learner").sample(joined(suspects(), screen.pending));
  let searching = suspects();
  if (confirmer && cleared().length >= FEWEST_OUTSIDERS) {
    const outsiders = { line: cleared(), start: new Int32Array(agents), end: new Int32Array(agents) };
    // A round that is played in parts could part a stand-in from its agent.
    claims = confirmer.inOffers(setting, outsiders, 3, setting.watched === undefined);
  }
  const each = confirmer?.each(circle.length) ?? 0;
  const claim = (suspect: number, partner: number): void =>
    void claims?.add(suspect, partner, "offer", SHARES.nthClaim(claims.of(suspect).length + 1) * each);
  const searchRisk = risk.search * SHARES.sure.partners * (claims ? SHARES.hasty : 1);
  for (let nth = 1; searching.length > 0; nth++) {
    const decoys = without(cleared(), circle, agents);
    const search = new CircleSearch(
      agents,
      circle,
      decoys,
      errorRate,
      searchRisk * SHARES.nthClaim(nth),
      found,
      claims && claim,
    );
    for (const suspect of searching) search.begin(suspect);
    while (search.searches.size > 0 || screen.pending.length > 0 || claims?.open.length) yield* playRound(search);

    // Whoever points to an agent that fell silent searches again without it.
    const isSilent = (agent: number | undefined): boolean => found.unresolved.get(agent ?? -1) === "absent";
    circle = select(circle, (agent) => !isSilent(agent));
    searching = select(circle, (agent) => isSilent(found.pointers.get(agent)));
    for (const suspect of searching) found.pointers.delete(suspect);
  }

  const partition = Partition.of(agents, closedCycles(circle, found.pointers));
  for (const suspect of found.pointers.keys()) {
    if (partition.coalitionIndex[suspect] < 0) found.unresolved.set(suspect, "unconfirmed");
  }
  return {
    partition,
    unresolved: found.unresolved,
    claims: claims?.decided,
    leads: leadsFrom(
      agents,
      Array.from(found.pointers, ([agent, partner]) => ({ agent, partner, strength: 1 })),
    ),
  };
}

function plainOffers(all: Agents, screened: Agents, search?: CircleSearch): Offers {
  const offers = new OfferList(search?.pool ?? all, screened.length + (search?.searches.size ?? 0));
  const from = search?.everyoneFrom ?? 0;
  for (const agent of screened) offers.add(agent, from, from + all.length);
  search?.addOffers(offers);
  return offers.build();
}

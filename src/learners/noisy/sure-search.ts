/**
 * A search that holds up against wrong answers, missing answers and liars, for normal-form and congestion games.
 *
 * A screen offers each agent everyone, until it is cleared or a suspect. Each suspect then looks for its nearest
 * partner on a shuffled circle. A coalition is reported only where its members' own pointers close a cycle, so no
 * agent's place rests on an outsider's word. The screen and the search each go wrong with probability at most δ/2.
 */

import type { Offers } from "../../games/offers.js";
import { joinedOffers, OfferList } from "../../games/offers.js";
import { type Agents, everyone, joined, select, without } from "../../model/agent-lists.js";
import { whoDeviated, whoStayed } from "../../model/observation.js";
import { Partition } from "../../model/partition.js";
import { Random } from "../../model/random.js";
import { type Outcome, offering, type Rounds, type Setting } from "../learner.js";
import { CircleSearch, type Findings } from "./circle-search.js";
import { closedCycles } from "./cycles.js";
import { EarlyCheck, FEWEST_OUTSIDERS } from "./early-check.js";
import { freshScreen, freshScreenRate, freshSearch } from "./fresh-offers.js";
import { sureNotes } from "./sure-notes.js";
import { Tally } from "./tally.js";

export function sureSearch(setting: Setting): Rounds<Outcome> {
  return sureSearchWithCheck({ ...setting, checkRisk: undefined });
}

/** Version 2. Where a check is to follow, each suspect's pointer is checked as soon as it is found. */
export function* sureSearchWithCheck(setting: Setting): Rounds<Outcome> {
  const { agents, noise, checkRisk } = setting;
  if (!noise) throw new Error("sure-search needs an error rate.");
  const all = everyone(agents);
  const random = new Random(setting.seed, "learner", 1);
  const freshRate = checkRisk === undefined ? undefined : freshScreenRate(agents, noise.errorRate);
  const screen = new Tally(agents, all, freshRate ?? noise.errorRate, (1 - noise.confidence) / 2);
  const findings: Findings = { pointers: new Map(), unresolved: screen.givenUp };
  const suspects = (): Agents => whoDeviated(all, screen.verdicts);
  const cleared = (): Agents => whoStayed(all, screen.verdicts);

  function freshOffers(search?: CircleSearch): Offers {
    const screening = freshRate ? freshScreen(agents, screen.pending, random) : plainOffers(all, screen.pending);
    const searching = search ? joinedOffers(screening, freshSearch(search, random)) : screening;
    return search?.check ? joinedOffers(searching, search.check.offers()) : searching;
  }

  function* playRound(search?: CircleSearch): Rounds<void> {
    const offers = checkRisk === undefined ? plainOffers(all, screen.pending, search) : freshOffers(search);
    const observation = yield offering(setting, offers, sureNotes(setting, screen, search));
    const screened = screen.pending;

    search?.update(observation);
    for (const { agent, cause } of search?.check?.update(observation) ?? []) search?.resume(agent, cause);
    screen.add(observation);
    for (const suspect of whoDeviated(screened, screen.verdicts)) search?.begin(suspect);
  }

  // The suspects do not wait for the screen's slowest agents. Once those are few, they join the circle undecided.
  const canSearch = (): boolean => 2 * screen.pending.length <= suspects().length && cleared().length > 0;
  while (screen.pending.length > 0 && !canSearch()) yield* playRound();

  let circle = new Random(setting.seed, "learner").sample(joined(suspects(), screen.pending));
  let searching = suspects();
  const canCheck = checkRisk !== undefined && cleared().length >= FEWEST_OUTSIDERS;
  const check = canCheck ? new EarlyCheck(setting, cleared(), checkRisk / circle.length) : undefined;
  while (searching.length > 0) {
    const decoys = without(cleared(), circle, agents);
    const search = new CircleSearch(agents, circle, decoys, noise, findings, check);
    for (const suspect of searching) search.begin(suspect);
    while (search.searches.size > 0 || screen.pending.length > 0 || check?.open.length) yield* playRound(search);

    // Whoever points to an agent that fell silent searches again without it.
    const isSilent = (agent: number | undefined): boolean => findings.unresolved.get(agent ?? -1) === "absent";
    circle = select(circle, (agent) => !isSilent(agent));
    searching = select(circle, (agent) => isSilent(findings.pointers.get(agent)));
    for (const suspect of searching) findings.pointers.delete(suspect);
  }

  const partition = Partition.of(agents, closedCycles(circle, findings.pointers));
  for (const suspect of findings.pointers.keys()) {
    if (partition.ringOf[suspect] < 0) findings.unresolved.set(suspect, "unconfirmed");
  }
  return { partition, unresolved: findings.unresolved, claims: check?.claims };
}

function plainOffers(all: Agents, screened: Agents, search?: CircleSearch): Offers {
  const offers = new OfferList(search?.pool ?? all, screened.length + (search?.searches.size ?? 0));
  const from = search?.everyoneFrom ?? 0;
  for (const agent of screened) offers.add(agent, from, from + all.length);
  search?.addOffers(offers);
  return offers.build();
}

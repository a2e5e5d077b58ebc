/**
 * A search that holds up against wrong answers, missing answers and liars, for normal-form and congestion games.
 *
 * A screen offers each agent everyone, until it is cleared or a suspect. Each suspect then looks for its nearest
 * partner on a shuffled circle. A coalition is reported only where its members' own pointers close a cycle, so no
 * agent's place rests on an outsider's word. The screen and the search each go wrong with probability at most δ/2.
 */

import { OfferList } from "../../games/offers.js";
import { type Agents, everyone, joined, select, without } from "../../model/agent-lists.js";
import { whoDeviated, whoStayed } from "../../model/observation.js";
import { Partition } from "../../model/partition.js";
import { Random } from "../../model/random.js";
import { Knowledge } from "../knowledge.js";
import { type Outcome, offering, type Question, type Rounds, type Setting } from "../learner.js";
import { CircleSearch, type Findings } from "./circle-search.js";
import { closedCycles } from "./cycles.js";
import { Tally } from "./tally.js";

export function* sureSearch(setting: Setting): Rounds<Outcome> {
  const { agents, noise } = setting;
  if (!noise) throw new Error("sure-search needs an error rate.");
  const all = everyone(agents);
  const screen = new Tally(agents, all, noise.errorRate, (1 - noise.confidence) / 2);
  const findings: Findings = { pointers: new Map(), unresolved: screen.givenUp };
  const suspects = (): Agents => whoDeviated(all, screen.verdicts);
  const cleared = (): Agents => whoStayed(all, screen.verdicts);

  function* playRound(search?: CircleSearch): Rounds<void> {
    const observation = yield question(setting, all, screen, findings, search);
    const screened = screen.pending;
    search?.update(observation);
    screen.add(observation);
    for (const suspect of whoDeviated(screened, screen.verdicts)) search?.begin(suspect);
  }

  // The suspects do not wait for the screen's slowest agents. Once those are few, they join the circle undecided.
  const canSearch = (): boolean => 2 * screen.pending.length <= suspects().length && cleared().length > 0;
  while (screen.pending.length > 0 && !canSearch()) yield* playRound();

  let circle = new Random(setting.seed, "learner").sample(joined(suspects(), screen.pending));
  let searching = suspects();
  while (searching.length > 0) {
    const decoys = without(cleared(), circle, agents);
    const search = new CircleSearch(agents, circle, decoys, noise, findings);
    for (const suspect of searching) search.begin(suspect);
    while (search.searches.size > 0 || screen.pending.length > 0) yield* playRound(search);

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
  return { partition, unresolved: findings.unresolved };
}

function question(setting: Setting, all: Agents, screen: Tally, findings: Findings, search?: CircleSearch): Question {
  const { agents } = setting;
  const offers = new OfferList(search?.pool ?? all, screen.pending.length + (search?.searches.size ?? 0));
  const from = search?.everyoneFrom ?? 0;
  for (const agent of screen.pending) offers.add(agent, from, from + agents);
  search?.addOffers(offers);

  const known = (): Knowledge => {
    const state = new Knowledge(agents).markAlone(whoStayed(all, screen.verdicts)).open(screen.pending, () => agents);
    if (!search) return state.open(whoDeviated(all, screen.verdicts), () => agents);
    for (const [suspect, { belief }] of search.searches) state.options[suspect] = Math.max(1.01, 2 ** belief.entropy());
    for (const ring of closedCycles(search.circle, findings.pointers))
      for (const member of ring) state.partner[member] = ring[0];
    return state;
  };
  const purpose = search
    ? "Narrow down each suspect's nearest partner, and screen whoever is still undecided."
    : "Screen the undecided agents: does each have any partner at all?";
  return offering(setting, offers.build(), { purpose, remaining: null, known });
}

/** The claims of a line-up: which to make, whom to ask next for them, and what their answers show. */

import { type Agents, select } from "../../../core/agent-lists.js";
import { type Arrow, stillNeeded } from "../../../core/components.js";
import type { Partition } from "../../../core/partition.js";
import { nthClaimShare } from "../../../core/pick-bet.js";
import type { LineUpCall } from "../../game.js";
import type { PickFinding } from "../../outcome.js";
import { logOddsOf } from "../odds.js";
import type { Calls } from "./calls.js";
import type { Lists } from "./lists.js";
import { PickClaim } from "./pick-claim.js";

/** In a large draft, an agent is tried with those that it picked or was picked by, and with so many on each side of it. */
const NEAR = 3;
const MOST_CLAIMS = 6;
/** What a claim that is not yet made costs on top, in calls: its twin's, and those lost if the agent never picks that partner. */
const NEW = 2;
const NEVER_PICKED = 1;

/** The odds at which a loner's favourite gets a claim, and the log odds at which that starts, so that two misses end it. */
const FAVOURITE = 40;
const LIKING_STARTS_AT = -1.8;

/** A call that is made for a claim. */
export interface Trying extends LineUpCall {
  readonly claim: PickClaim;
}

export interface SearchState {
  readonly draft: Partition;
  canAnswer(agent: number): boolean;
  /** Whether its claims need the blank twin, and whether that still answers. */
  hasTwin(agent: number): boolean;
  canTwinAnswer(agent: number): boolean;
}

export class PickClaims {
  readonly #byAgent: Map<number, PickClaim>[];
  readonly #all: PickClaim[] = [];
  readonly #liking = new Map<number, PickClaim>();

  constructor(
    readonly calls: Calls,
    readonly lists: Lists,
    readonly risk: number,
  ) {
    this.#byAgent = Array.from({ length: calls.agents }, () => new Map());
  }

  get passed(): PickClaim[] {
    return this.#all.filter((claim) => claim.isPassed && !claim.isByName);
  }

  /** The next round's calls, at most one for each agent. There are none once every claim that matters is settled. */
  next(search: SearchState): Trying[] {
    const { draft } = search;
    const round = new Map<number, Trying>();
    const ask = (claim: PickClaim, twin?: "blank"): void => {
      const { agent, partner } = claim;
      if (round.has(agent) || (!search.canAnswer(agent) && !twin)) return;
      const shown = this.lists.draw(agent, [partner], (name) => draft.together(agent, name));
      round.set(agent, { agent, shown, ...(twin && { twin }), claim });
    };
    for (const claim of this.#all) {
      if (this.#needsTwin(claim, search) && search.canTwinAnswer(claim.agent)) ask(claim, "blank");
    }
    for (const ring of draft.rings()) {
      for (const { agent, partner } of this.#wanted(ring, search))
        if (!round.has(agent)) ask(this.#claim(agent, partner, draft));
    }
    if (round.size === 0) for (const claim of this.#likings(search)) ask(claim);
    return [...round.values()];
  }

  /** An agent's answer counts for each of its claims, since it may name a partner that was left off. */
  hear({ agent, shown, twin, claim }: Trying, picks: readonly number[], draft: Partition): void {
    for (const each of twin ? [claim] : this.#byAgent[agent].values()) {
      const outsiders = select(shown, (name) => name !== each.partner && !draft.together(agent, name));
      if (outsiders.length === 0) continue;
      const base = this.#base(each.partner, outsiders.length, this.calls.popularityOf(outsiders));
      const isHit = picks.includes(each.partner);
      const named = picks.filter((name) => outsiders.includes(name)).length + Number(isHit);
      if (twin) each.hearTwin(base, isHit);
      else each.bet(base, outsiders.length, named, isHit, each === claim, picks.length === 0);
    }
    if (twin) return;
    for (const name of picks) {
      if (draft.together(agent, name) && this.#mayClaim(agent, name)) this.#claim(agent, name, draft);
    }
  }

  /** Whether a claim of this agent won its bet, and then got no answer from the twin. */
  lacksTwin(agent: number, search: SearchState): boolean {
    return [...this.#byAgent[agent].values()].some((claim) => claim.isPassed && this.#needsTwin(claim, search));
  }

  findings(search: SearchState): PickFinding[] {
    return this.#all
      .map((claim) => claim.toClaim(!this.#needsTwin(claim, search)))
      .filter(({ own }) => own.calls > 0)
      .sort((a, b) => a.agent - b.agent);
  }

  /** The fit drafts no pair of which one side is silent. So when all else is settled, a loner's favourite gets a claim too. */
  #likings({ draft, canAnswer }: SearchState): PickClaim[] {
    const { picked, popularity, agents } = this.calls;
    const outsiders = this.lists.length - 1;
    const theirs = (popularity.reduce((sum, each) => sum + each, 0) * outsiders) / agents;
    return picked.flatMap((picks, agent) => {
      const made = this.#byAgent[agent];
      if (draft.coalitionIndex[agent] >= 0 || !canAnswer(agent) || [...made.values()].some(({ isByName }) => isByName))
        return [];
      const isFavourite = (name: number): boolean =>
        name !== this.lists.control &&
        (picks.get(name) ?? 0) > 1 &&
        this.#logOdds(agent, name, draft) >= Math.log(FAVOURITE);
      const favourite = this.#liking.has(agent) ? undefined : [...picks.keys()].find(isFavourite);
      if (favourite !== undefined) this.#liking.set(agent, this.#claim(agent, favourite, draft, LIKING_STARTS_AT));
      const claim = this.#liking.get(agent);
      const cost = claim?.cost(this.#base(claim.partner, outsiders, theirs)) ?? 0;
      return claim && cost > 0 && Number.isFinite(cost) ? [claim] : [];
    });
  }

  #needsTwin(claim: PickClaim, { hasTwin }: SearchState): boolean {
    return hasTwin(claim.agent) && claim.needsTwin(this.#byAgent[claim.partner].get(claim.agent)?.isPassed ?? false);
  }

  #base(partner: number, outsiders: number, theirPopularity: number): number {
    const own = this.calls.popularity[partner];
    return Math.max(1 / (outsiders + 1), own / (own + theirPopularity));
  }

  #mayClaim(agent: number, partner: number): boolean {
    return this.#byAgent[agent].has(partner) || this.#byAgent[agent].size < MOST_CLAIMS;
  }

  #claim(agent: number, partner: number, draft: Partition, logOdds?: number): PickClaim {
    let claim = this.#byAgent[agent].get(partner);
    if (!claim) {
      claim = this.#unmade(agent, partner, draft, logOdds);
      this.#byAgent[agent].set(partner, claim);
      this.#all.push(claim);
    }
    return claim;
  }

  /** The claim as it would be made now, with the next share of the risk. */
  #unmade(agent: number, partner: number, draft: Partition, logOdds?: number): PickClaim {
    const risk = this.risk * nthClaimShare(this.#all.length + 1, this.calls.agents / 2);
    // A member may pass over a partner in the search, and still pick it when it is the only one shown.
    return new PickClaim(agent, partner, risk, logOdds ?? Math.max(0, this.#logOdds(agent, partner, draft)));
  }

  /** The log odds, by its picks so far, that the agent singles out this partner. */
  #logOdds(agent: number, partner: number, draft: Partition): number {
    let logOdds = 0;
    for (const { names, picks } of this.calls.of(agent)) {
      const isHit = picks.includes(partner);
      if (!names.includes(partner) || (!isHit && picks.some((name) => draft.together(agent, name)))) continue;
      const others = this.calls.popularityOf(names) - this.calls.popularity[partner];
      if (names.length > 1) logOdds += logOddsOf(isHit, this.#base(partner, names.length - 1, others));
    }
    return logOdds;
  }

  /** The cheapest claims that would still connect a drafted coalition, and the one-sided likings in it. */
  #wanted(ring: readonly number[], { draft, canAnswer }: SearchState): Arrow[] {
    const { picked, pickers, popularity, agents } = this.calls;
    const outsiders = Math.min(this.lists.length - 1, agents - ring.length);
    if (outsiders === 0) return [];
    const all = popularity.reduce((sum, each) => sum + each, 0);
    const theirs =
      ((all - this.calls.popularityOf(Int32Array.from(ring) as Agents)) * outsiders) / (agents - ring.length);
    const priced = ring.flatMap((agent, rank) => {
      const near = Array.from({ length: 2 * NEAR + 1 }, (_, step) => ring.at((rank + step - NEAR) % ring.length));
      const known = [...picked[agent].keys(), ...pickers[agent], ...this.#byAgent[agent].keys()];
      return [...new Set([...known, ...near] as number[])]
        .filter((partner) => partner !== agent && draft.together(agent, partner) && this.#mayClaim(agent, partner))
        .map((partner) => {
          const made = this.#byAgent[agent].get(partner);
          const picks = picked[agent].get(partner) ?? 0;
          const calls = (made ?? this.#unmade(agent, partner, draft)).cost(this.#base(partner, outsiders, theirs));
          return { agent, partner, picks, cost: calls + (made ? 0 : NEW + NEVER_PICKED / (1 + picks)) };
        });
    });
    const passed = priced.filter(({ cost }) => cost === 0);
    const open = priced
      .filter(({ agent, cost }) => cost > 0 && Number.isFinite(cost) && canAnswer(agent))
      .sort((a, b) => a.cost - b.cost);
    const needed = stillNeeded(passed, open);
    const isBusy = new Set([...passed, ...needed].map(({ agent }) => agent));
    return [...needed, ...open.filter(({ agent, picks }) => picks > 1 && !isBusy.has(agent))];
  }
}

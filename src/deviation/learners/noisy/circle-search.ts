/**
 * Each suspect's search for its nearest partner on a circle of f agents. Its cases, in order: 0, it says yes to
 * anybody; t from 1 to f - 1, its nearest partner is t places back; f, it has no partner on the circle.
 */

import { type Agents, everyone, joined, without } from "../../../core/agent-lists.js";
import { bitsPerAnswer } from "../../../core/error-rate.js";
import type { Hint } from "../../../core/leads.js";
import { ABSENT, DEVIATED } from "../../../core/observation.js";
import type { DeviationCause } from "../../causes.js";
import type { Heard } from "../../confirm/heard.js";
import { isGone } from "../../confirm/heard.js";
import type { OfferList } from "../../games/offers.js";
import { Belief } from "./belief.js";
import { PATIENCE } from "./tally.js";

/** What the searches have found so far. */
export interface Pointers {
  /** The nearest partner that each suspect named. */
  readonly pointers: Map<number, number>;
  readonly unresolved: Map<number, DeviationCause>;
}

interface Search {
  readonly belief: Belief;
  cut: number;
  /** The odds by which a pointer must lead the cases farther back. */
  fartherOdds: number;
  answers: number;
}

/** A pointer that falls short of the nearest partner names a stranger, and is not confirmed. So the odds need only be this many times the number of suspects. */
const HASTY_ODDS = 20;
const FEWEST_SUSPECTS = 50;

export class CircleSearch {
  /** The circle twice, so that a slice may wrap round; then the decoys; then all the others. */
  readonly pool: Agents;
  /** From this place on, the pool has every agent once. */
  readonly everyoneFrom: number;
  readonly searches = new Map<number, Search>();
  /** The searches that ended at the hasty odds. */
  readonly #paused = new Map<number, Search>();
  readonly #place: Map<number, number>;
  readonly #odds: number;
  readonly #mostAnswers: number;

  constructor(
    agents: number,
    readonly circle: Agents,
    readonly decoys: Agents,
    readonly errorRate: number,
    readonly risk: number,
    readonly found: Pointers,
    /** Told of each pointer, where pointers are confirmed at once. */
    readonly onPointer?: (suspect: number, partner: number) => void,
  ) {
    const size = circle.length;
    const others = without(everyone(agents), joined(circle, decoys), agents);
    this.pool = joined(circle, circle, decoys, others);
    this.everyoneFrom = size;
    this.#place = new Map(Array.from(circle, (agent, place) => [agent, place]));

    // Each of f searches has f wrong cases, and one of them leads the true case by these odds with probability at
    // most 1/odds (Ville's inequality). That adds up to the risk, wherever on the circle the partners are.
    this.#odds = (size * size) / risk;
    this.#mostAnswers = (PATIENCE * Math.log2(((size + 1) * size) / risk)) / bitsPerAnswer(errorRate);
  }

  begin(suspect: number): void {
    const size = this.circle.length;
    if (size < 2) {
      this.found.unresolved.set(suspect, "no-partner");
      return;
    }
    // Without a decoy nothing tells "yes to anybody" from "one place back", so that case is left out.
    const belief = new Belief(this.decoys.length > 0 ? 0 : 1, size + 1);
    const fartherOdds = this.onPointer
      ? Math.min(HASTY_ODDS * Math.max(size, FEWEST_SUSPECTS), this.#odds)
      : this.#odds;
    this.searches.set(suspect, { belief, cut: belief.cut(), fartherOdds, answers: 0 });
  }

  /** After its pointer has failed its confirmation, a suspect goes on once, at the full odds. */
  resume(suspect: number, cause: DeviationCause): void {
    const search = this.#paused.get(suspect);
    this.#paused.delete(suspect);
    this.found.pointers.delete(suspect);
    if (!search || cause !== "failed-check") this.#giveUp(suspect, cause);
    else this.searches.set(suspect, { ...search, cut: search.belief.cut(), fartherOdds: this.#odds });
  }

  addOffers(offers: OfferList): void {
    const size = this.circle.length;
    for (const [suspect, { cut, answers }] of this.searches) {
      const place = this.#placeOf(suspect);
      if (cut > 1) offers.add(suspect, size + place - (cut - 1), size + place);
      else {
        // The decoy changes each time, since any one of them could be a partner that hides.
        const decoy = 2 * size + ((place + answers) % this.decoys.length);
        offers.add(suspect, decoy, decoy + 1);
      }
    }
  }

  update(observation: Heard): void {
    for (const [suspect, search] of this.searches) {
      if (observation[suspect] === ABSENT) {
        if (isGone(observation, suspect)) this.#giveUp(suspect, "absent");
        continue;
      }

      search.belief.update(search.cut, observation[suspect] === DEVIATED, this.errorRate);
      const isHasty = search.fartherOdds < this.#odds;
      let winner = search.belief.winner(this.#odds, search.fartherOdds);
      // No confirmation follows "yes to anybody", so that needs the full odds.
      if (winner === 0) winner = search.belief.winner(this.#odds);
      if (winner !== undefined && isHasty) this.#paused.set(suspect, search);
      if (winner !== undefined) this.#conclude(suspect, winner);
      else if (++search.answers >= this.#mostAnswers) this.#giveUp(suspect, "undecided");
      else search.cut = (isHasty && search.belief.lastDoubt(this.#odds, search.fartherOdds)) || search.belief.cut();
    }
  }

  /** Each pointer, and the likeliest partner of each suspect whose search has one that is more likely than not. */
  hints(): Hint[] {
    const size = this.circle.length;
    const searching = [...this.searches].flatMap(([agent, { belief }]) => {
      const { best, chance } = belief.likeliest();
      return chance > 0.5 && best > 0 && best < size
        ? { agent, partner: this.pool[size + this.#placeOf(agent) - best], strength: chance }
        : [];
    });
    return [...Array.from(this.found.pointers, ([agent, partner]) => ({ agent, partner, strength: 1 })), ...searching];
  }

  #placeOf(suspect: number): number {
    const place = this.#place.get(suspect);
    if (place === undefined) throw new Error(`Suspect ${suspect} is not on the circle.`);
    return place;
  }

  #conclude(suspect: number, placesBack: number): void {
    const size = this.circle.length;
    if (placesBack === 0) this.#giveUp(suspect, "yes-to-anybody");
    else if (placesBack === size) this.#giveUp(suspect, "no-partner");
    else {
      const partner = this.pool[size + this.#placeOf(suspect) - placesBack];
      this.found.pointers.set(suspect, partner);
      this.onPointer?.(suspect, partner);
      this.searches.delete(suspect);
    }
  }

  #giveUp(suspect: number, cause: DeviationCause): void {
    this.found.unresolved.set(suspect, cause);
    this.searches.delete(suspect);
  }
}

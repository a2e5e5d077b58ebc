/**
 * The lists of a round of offers. A drafted agent gets a trial, and an agent in doubt the suspects whose answer would tell most.
 * Every list is then filled up with the pairs that have been tested least.
 */

import { type Agents, placeIn, placesIn, select } from "../../core/agent-lists.js";
import { Best } from "../../core/collections.js";
import { required } from "../../core/errors.js";
import { bitsPerAnswer } from "../../statistics/sprt.js";
import { ListPool } from "../games/offers.js";
import { offerGame } from "../learners/learner.js";
import type { Habit } from "./habits.js";
import type { Toss } from "./naming.js";
import type { Planning, Put, SearchRound } from "./round.js";
import { noesIn, REMEMBERED, tallyWith, yesesIn, yesesOf } from "./row.js";
import { FEWEST_ANSWERS } from "./standing.js";

/** The shares of its suspects that are tried on an agent's list. */
const DENSITIES = [1, 0.5, 0.5, 0.5, 0.35, 0.35, 0.25, 0.25, 0.12, 0.12, 0.06];
/** Where so many guesses give a drafted agent partners outside its draft, every other round looks for those. */
const DOUBT = 0.3;
/** One that always pays its favourite would win a trial by name. So that needs lists of strangers turned down, so many more than it paid. After so many paid, it gets the coin. */
const BY_NAME = { lead: 2, mostPaid: 3 };
const STAND_IN_DRAWS = 24;

/** An agent's list while it is being made. */
interface Draft {
  readonly names: number[];
  /** Whether it may be filled up with another agent. Undefined where that is anybody. */
  takes?(other: number): boolean;
  /** Those who stand in a trial's coin with it. Only that coin puts them on its list. */
  readonly barred: Set<number>;
  /** The places on its list that are kept for such coins. */
  kept: number;
  trial?: { readonly mate: number; readonly standIn?: number; readonly byName?: boolean };
}

export function planOffers(planning: Planning): SearchRound {
  return new OfferPlanner(planning).plan();
}

class OfferPlanner {
  readonly #drafts = new Map<number, Draft>();
  /** Under a degree limit: whom each agent is linked with so far. */
  readonly #links = new Map<number, Set<number>>();
  readonly #lines = new Map<Agents, Agents>();
  readonly #width: number;
  readonly #degree: number;

  constructor(readonly planning: Planning) {
    const { degree, listSize = Infinity } = planning.field.setting;
    this.#degree = degree < planning.field.active.length - 1 ? degree : Infinity;
    this.#width = Math.min(listSize, this.#degree);
  }

  plan(): SearchRound {
    const { field, beliefs, state, isHere } = this.planning;
    const here = select(field.askable, (agent) => isHere[agent] === 1);
    const asked = this.#mostNeeded(select(here, (agent) => state.rows.has(agent)));
    for (const agent of asked) this.#drafts.set(agent, { names: [], barred: new Set(), kept: 0 });
    const doubted = select(asked, (agent) => beliefs.isDoubted[agent] === 1 || beliefs.of(agent).voted.size > 0);
    for (const agent of doubted) this.#planTrial(agent);
    for (const agent of doubted) if (!this.#draftOf(agent).trial) this.#planProbe(agent);
    for (const agent of asked) this.#fill(agent);
    return this.#tossed(select(here, (agent) => !state.rows.has(agent)));
  }

  /** In random order. Where only some can be watched, those in doubt come first, and then those with the most open pairs. */
  #mostNeeded(agents: Agents): Agents {
    const { field, beliefs, standing, random, state } = this.planning;
    const order = random.sample(agents);
    const { watched = Infinity } = field.setting;
    if (watched >= agents.length && this.#degree === Infinity) return order;
    const need = (agent: number): number =>
      watched >= agents.length
        ? standing.openPairs[agent]
        : standing.isAwaited[agent] * (beliefs.isDoubted[agent] + 1 / (1 + state.answers[agent] + state.missed[agent]));
    return Int32Array.from([...order].sort((a, b) => need(b) - need(a)).slice(0, watched));
  }

  #draftOf(agent: number): Draft {
    return required(this.#drafts.get(agent));
  }

  /** Those of some agents that may be offered in this round. */
  #lineOf(agents: Agents): Agents {
    const { field, isHere } = this.planning;
    const line =
      this.#lines.get(agents) ?? select(agents, (agent) => (field.needsBoth ? isHere : field.isActive)[agent] === 1);
    this.#lines.set(agents, line);
    return line;
  }

  /** Those that may be on its own list, and itself. A suspect in a crowd has only the other suspects. */
  #candidatesOf(agent: number): Agents {
    const { field, beliefs } = this.planning;
    return this.#lineOf(field.hasCrowd ? beliefs.of(agent).row.others : field.reachOf(agent));
  }

  #canLink(one: number, other: number): boolean {
    if (this.#degree === Infinity || this.#links.get(one)?.has(other)) return true;
    return (this.#links.get(one)?.size ?? 0) < this.#degree && (this.#links.get(other)?.size ?? 0) < this.#degree;
  }

  #link(one: number, other: number): void {
    if (this.#degree === Infinity) return;
    this.#links.set(one, (this.#links.get(one) ?? new Set()).add(other));
    this.#links.set(other, (this.#links.get(other) ?? new Set()).add(one));
  }

  #roomOn({ names, kept }: Draft): number {
    return this.#width - names.length - kept;
  }

  #add(agent: number, other: number): void {
    const draft = this.#draftOf(agent);
    if (this.#roomOn(draft) <= 0 || draft.barred.has(other) || !this.#canLink(agent, other)) return;
    draft.names.push(other);
    this.#link(agent, other);
  }

  #isOutsider(agent: number): (other: number) => boolean {
    const { draftOf } = this.planning.beliefs;
    const { voted } = this.planning.beliefs.of(agent);
    return (other) => draftOf[other] !== draftOf[agent] && !voted.has(other);
  }

  /** Room is set aside for both sides of the coin before it is tossed, so nothing else in the round depends on it. */
  #planTrial(agent: number): void {
    const { beliefs, naming, random, state } = this.planning;
    const candidates = this.#candidatesOf(agent);
    const draft = this.#draftOf(agent);
    const mates = naming.matesOf(agent).filter((mate) => placeIn(candidates, mate) >= 0 && this.#canLink(agent, mate));
    if (mates.length === 0 || this.#roomOn(draft) < 1) return;
    const isElsewhere = (other: number): boolean =>
      beliefs.draftOf[other] !== beliefs.draftOf[agent] && placeIn(candidates, other) >= 0;
    const { paid, declined } = this.#toStrangers(agent);
    const mayName = state.hasNames && this.#width > 2;
    const isBare = this.planning.field
      .reachOf(agent)
      .every((other) => beliefs.draftOf[other] === beliefs.draftOf[agent]);
    const byName = mayName && declined - paid >= BY_NAME.lead && (paid < BY_NAME.mostPaid || declined > 5 * paid);
    if (mayName && !isBare && !byName && paid < BY_NAME.mostPaid) return;
    if (!byName && state.round % 2 === 0 && beliefs.shareWith(agent, isElsewhere) >= DOUBT) return;

    const mate = naming.drawMate(mates, random);
    const isOutsider = this.#isOutsider(agent);
    if (byName && !isBare) {
      this.#add(agent, mate);
      Object.assign(draft, { trial: { mate, byName }, takes: isOutsider });
      return;
    }
    // Offers are public, and some agents pay whoever is offered them in return. So the stand-in lists the agent whenever the mate does.
    const back = this.#drafts.get(mate)?.trial;
    const standIn = isBare ? undefined : this.#drawStandIn(agent, mate, isOutsider);
    const cannotReturn = (other: number | undefined): boolean => other === undefined || !this.#drafts.has(other);
    if (standIn === undefined && !isBare) return;
    if (back?.mate === agent && (cannotReturn(standIn) || (!back.byName && cannotReturn(back.standIn)))) return;
    Object.assign(draft, { trial: { mate, standIn }, takes: isOutsider, kept: draft.kept + 1 });
    this.#link(agent, mate);
    if (standIn === undefined) return;
    this.#link(agent, standIn);
    draft.barred.add(standIn);
    const theirs = this.#drafts.get(standIn);
    theirs?.barred.add(agent);
    if (theirs && this.#width > 1) theirs.kept++;
  }

  /** Its real answers that no member of its draft explains. */
  #toStrangers(agent: number): { paid: number; declined: number } {
    const { state, beliefs } = this.planning;
    const { row, draft } = beliefs.of(agent);
    const tally = tallyWith(row, draft);
    const noes = Math.min(Math.min(row.heard, REMEMBERED) - yesesOf(row), state.answers[agent] - state.yeses[agent]);
    return { paid: yesesOf(row) - yesesIn(tally), declined: Math.max(0, noes - noesIn(tally)) };
  }

  #drawStandIn(agent: number, mate: number, isOutsider: (other: number) => boolean): number | undefined {
    const { random, beliefs } = this.planning;
    const candidates = this.#candidatesOf(agent);
    const { barred } = this.#draftOf(agent);
    const linked = this.#links.get(agent);
    // Only one of the two links is made, so a limit of 1 has room for the trial too.
    const hasRoom = (linked?.size ?? 0) + (linked?.has(mate) ? 1 : 2) <= Math.max(2, this.#degree);
    for (let draw = 0; hasRoom && draw < STAND_IN_DRAWS; draw++) {
      const other = candidates[random.below(candidates.length)];
      const theirs = this.#drafts.get(other);
      const fits =
        draw < STAND_IN_DRAWS / 2
          ? isOutsider(other) && theirs !== undefined
          : beliefs.draftOf[other] !== beliefs.draftOf[agent];
      if (
        fits &&
        !barred.has(other) &&
        this.#canLink(agent, other) &&
        (!theirs || (this.#roomOn(theirs) > 0 && !theirs.names.includes(agent)))
      )
        return other;
    }
    return undefined;
  }

  /** Lists those of its suspects on whom the committee disagrees most. */
  #planProbe(agent: number): void {
    const { beliefs, random, state, field } = this.planning;
    const { voted, draft: group, row, isEager, hit, slip } = beliefs.of(agent);
    const candidates = this.#candidatesOf(agent);
    const isOutsider = this.#isOutsider(agent);
    const suspects = [...random.sample(Int32Array.from(voted))].filter(
      (other) => beliefs.draftOf[other] !== beliefs.draftOf[agent] && placeIn(candidates, other) >= 0,
    );
    const draft = this.#draftOf(agent);
    draft.takes = isOutsider;
    // A name says which of them it was, so all can be listed at once.
    if (state.hasNames) {
      for (const other of suspects) this.#add(agent, other);
      return;
    }
    let [chosen, density, most] = [suspects.filter(() => random.chance(row.density)), row.density, 0];
    for (const each of isEager && random.chance(0.5) ? [] : DENSITIES) {
      const list = suspects.filter(() => random.chance(each)).slice(0, this.#width);
      const told = informationIn(
        beliefs.shareWith(agent, (other) => list.includes(other)),
        { hit: Math.max(hit, slip + 0.01), slip },
      );
      if (told > most) [chosen, density, most] = [list, each, told];
    }
    for (const other of chosen) this.#add(agent, other);
    if (group.length > 1 || (!beliefs.isDoubted[agent] && !field.hasCrowd)) return;
    // Its yeses are unexplained, and its partners may be among the others in doubt or not yet heard. It gets only some of those.
    const salt = random.seed();
    // One that is always on its list would seem to explain them, so it also gets only half of those that are ruled out.
    const shareFor = (other: number): number =>
      beliefs.isDoubted[other] || state.answers[other] < FEWEST_ANSWERS
        ? density
        : row.against[placeIn(row.others, other)] === Infinity
          ? 0.5
          : 1;
    draft.takes = (other) => isOutsider(other) && scatter(other, salt) < shareFor(other);
  }

  /** Whether it is simply offered everybody. */
  #getsAll(agent: number): boolean {
    const { field } = this.planning;
    const { takes, barred } = this.#draftOf(agent);
    return (
      !takes &&
      barred.size === 0 &&
      this.#degree === Infinity &&
      this.#lineOf(field.reachOf(agent)).length <= this.#width + 1
    );
  }

  #fill(agent: number): void {
    if (this.#getsAll(agent)) return;
    const { beliefs, random, field, state } = this.planning;
    const draft = this.#draftOf(agent);
    const { row, draft: group } = beliefs.of(agent);
    const candidates = this.#candidatesOf(agent);
    const columns = placesIn(row.others, candidates);
    const listed = new Set([agent, ...draft.names, ...draft.barred]);
    // Where links are scarce or suspects many, a drafted agent is offered only the pairs that are still open.
    const isSparing = field.hasCrowd
      ? group.length > 1 && !draft.trial?.byName
      : this.#degree < Infinity && !beliefs.isDoubted[agent] && state.answers[agent] >= FEWEST_ANSWERS;
    const hasRoomForAll = this.#roomOn(draft) >= candidates.length;
    const least = new Best(Math.min(candidates.length, this.#roomOn(draft)));
    const salt = random.seed();
    for (let rank = 0; rank < candidates.length && least.most > 0; rank++) {
      const other = candidates[rank];
      const against = row.against[columns[rank]];
      if (isSparing && against === Infinity) continue;
      if (listed.has(other) || draft.takes?.(other) === false || !this.#canLink(agent, other)) continue;
      if (hasRoomForAll) draft.names.push(other);
      else
        least.offer(
          other,
          Math.min(against, RULED_OUT) + Number(state.since[other] > state.since[agent]) + scatter(other, salt) / 10,
        );
    }
    // An agent in doubt is always asked something, or it would stay in doubt.
    const spare = candidates[random.below(candidates.length || 1)];
    if (
      beliefs.isDoubted[agent] &&
      !draft.trial &&
      draft.names.length + least.items.length === 0 &&
      spare !== undefined &&
      !listed.has(spare) &&
      beliefs.draftOf[spare] !== beliefs.draftOf[agent]
    )
      this.#add(agent, spare);
    for (const other of least.items) {
      this.#add(agent, other);
      // A link counts for both, so the other is offered the agent as well.
      const theirs =
        this.#degree < Infinity && this.#links.get(agent)?.has(other) ? this.#drafts.get(other) : undefined;
      if (theirs && !theirs.names.includes(agent) && theirs.takes?.(agent) !== false) this.#add(other, agent);
    }
  }

  #tossed(crowd: Agents): SearchRound {
    const { field, random, state } = this.planning;
    const tosses = new Map<number, Toss>();
    for (const [agent, { trial, names }] of this.#drafts) {
      if (!trial) continue;
      const { mate, standIn, byName } = trial;
      const coin = byName ? undefined : { isHeads: random.chance(0.5), chance: 0.5 };
      tosses.set(agent, { mate, coin, trial: byName ? "names" : standIn === undefined ? "bare-offer" : "offer" });
      if (coin) names.push(coin.isHeads ? mate : (standIn ?? agent));
    }
    for (const [agent, { trial }] of this.#drafts) {
      const back = trial?.standIn !== undefined && tosses.get(trial.mate);
      if (back && back.mate === agent && (back.coin?.isHeads ?? true))
        this.#drafts.get(required(trial?.standIn))?.names.push(agent);
    }

    const puts = new Map<number, Put>();
    const lists = new ListPool();
    const everybody = (agent: number): Agents => this.#lineOf(field.reachOf(agent));
    for (const agent of [...this.#drafts.keys()].sort((a, b) => a - b)) {
      const isToAll = this.#getsAll(agent);
      const list = isToAll ? everybody(agent) : Int32Array.from(this.#draftOf(agent).names).sort();
      if (list.length <= Number(isToAll)) continue;
      puts.set(agent, { list, isToAll, toss: tosses.get(agent) });
      // An agent that picks by place must not find its mate there more often than an outsider.
      lists.add(agent, state.hasNames && tosses.has(agent) ? random.sample(list) : list, isToAll);
    }
    for (const agent of crowd) lists.add(agent, everybody(agent), true);
    return { game: offerGame(field.setting, lists.offers()), puts, crowd };
  }
}

/** Sorts after every open pair. */
const RULED_OUT = 100;

/** A number from 0 to 1 for each agent, which differs with the salt. It is far quicker than a draw, and decides no bet. */
function scatter(agent: number, salt: number): number {
  const mixed = Math.imul(agent ^ salt, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

/** The bits that an answer gives on whether a list holds a partner, which it does with this chance. */
function informationIn(chance: number, { hit, slip }: Habit): number {
  const bitsOf = (yes: number): number => bitsPerAnswer(Math.min(yes, 0.999));
  return chance * bitsOf(hit) + (1 - chance) * bitsOf(slip) - bitsOf(chance * hit + (1 - chance) * slip) - 1e-9;
}

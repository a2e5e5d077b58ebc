/**
 * `pair-search`: one search for agents that err, in all five games. A committee guesses, each round asks where it disagrees,
 * a bet on a coin names, and a bet on each pair clears. It needs no error rate.
 */

import { type Agents, everyone, joined, membership, placeIn, select } from "../../core/agent-lists.js";
import { ABSENT, DEVIATED } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import { fingerprint, Random } from "../../core/random.js";
import { Knowledge, linkedBy } from "../../core/rounds.js";
import type { PlayedRound } from "../../study/method.js";
import { eachOffer } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import type { Draft, Question, Rounds } from "../learners/learner.js";
import { DEFAULT_PATIENCE } from "../learners/patience.js";
import { isAuction } from "../options.js";
import type { Deviations } from "../outcome.js";
import { planAuction } from "./auction-rounds.js";
import { Beliefs } from "./beliefs.js";
import { Clearing } from "./clearing.js";
import { Committee } from "./committee.js";
import { planFeedCheck } from "./feed-check.js";
import { Field, type Parts } from "./field.js";
import { hear, isYesIn, noteAttendance } from "./hearing.js";
import { Naming } from "./naming.js";
import { planOffers } from "./offer-rounds.js";
import type { Planning } from "./round.js";
import { remember } from "./row.js";
import { Standing } from "./standing.js";
import { admit, newState, type State, startFrom, trackSuspects } from "./state.js";

const MOST_FAILED_CHECKS = 3;
/** The feed is checked after so many silent rounds, or else before the search ends. */
const SILENT_BEFORE_CHECK = 3;

export class PairSearch {
  readonly state: State;
  #field: Field;
  #view: Pick<Planning, "beliefs" | "naming" | "standing">;

  /** `saved` is the state of an earlier search of the same agents. */
  constructor(setting: Setting, parts: Parts, saved?: State) {
    this.#field = new Field(setting, parts);
    this.state = saved ?? newState(this.#field);
    this.#view = this.#survey();
  }

  /** Starts the committee from a guess, and from offers that another learner has made. Neither counts in any bet. */
  startFrom(guess: Partition | undefined, earlier: Iterable<PlayedRound<Question, Deviations>> = []): this {
    const { state } = this;
    if (guess) startFrom(state, this.#field, guess.rings());
    for (const { question, observation } of this.#field.hasCrowd ? [] : earlier) {
      if (question.game.kind === "auction" || question.gadget === "feed-check") continue;
      const away = new Set(observation.away);
      for (const { agent, others } of eachOffer(question.game.offers)) {
        const row = state.rows.get(agent);
        const columns = row ? others.map((other) => (away.has(other) ? -1 : placeIn(row.others, other))) : [];
        if (row && observation.codes[agent] !== ABSENT) remember(row, columns, observation.codes[agent] === DEVIATED);
      }
    }
    this.#view = this.#survey();
    return this;
  }

  setRoster(setting: Setting, parts: Parts): void {
    const before = this.#field;
    this.#field = new Field(setting, parts);
    admit(this.state, this.#field, before);
    this.#view = this.#survey();
  }

  /** A round is planned from the state alone, so one that is dropped leaves no trace. */
  *rounds(firstPresent?: Agents): Rounds<Draft> {
    const { state } = this;
    for (let present = firstPresent; !this.#isOver(); present = undefined) {
      const field = this.#field;
      const { standing } = this.#view;
      const isHere = present ? membership(joined(present, field.parts.controls), field.setting.agents) : field.isActive;
      // A round that is planned anew gets new coins.
      const random = new Random(
        field.setting.seed,
        "learner",
        fingerprint([state.round, state.rosters, ...(present ? [present] : [])]),
      );
      const planning = { ...this.#view, field, state, random, isHere };
      const isCheck = standing.needsFeedCheck && (state.silent >= SILENT_BEFORE_CHECK || this.#hasWaitedEnough());
      const awaited = select(field.askable, (agent) => standing.isAwaited[agent] === 1);
      const answersOfAwaited = (): number => awaited.reduce((sum, agent) => sum + state.answers[agent], 0);
      const before = answersOfAwaited();
      if (isCheck) yield* this.#checkFeed(planning);
      else yield* this.#ask(planning);
      state.round++;
      this.#view = this.#survey(isCheck ? undefined : random);
      state.stalled = this.#view.standing.canGoOn && answersOfAwaited() > before ? 0 : state.stalled + 1;
    }
    return this.#outcome();
  }

  *#ask(planning: Planning): Rounds<void> {
    const { field, isHere } = planning;
    const round = (isAuction(field.setting.game) ? planAuction : planOffers)(planning);
    // In an auction, every answer also shows that its bidder was there.
    const reads = isAuction(field.setting.game)
      ? select(field.askable, (agent) => isHere[agent] === 1)
      : joined(Int32Array.from(round.puts.keys()), round.crowd);
    const hasTrials = [...round.puts.values()].some(({ toss }) => toss);
    const purpose = hasTrials
      ? "Test whether the suspects follow their partners, and rule out other pairs."
      : "Look for partners, and rule out other pairs.";
    const gadget = round.game.kind !== "auction" ? "offer" : round.game.bids.includes(1) ? "tie" : "lower-reserve";
    const heard = yield this.#question({ game: round.game, reads, gadget, purpose });
    const attendance = noteAttendance(planning, reads, heard);
    hear(planning, round, heard);
    this.state.attendance += (attendance - this.state.attendance) / 5;
  }

  *#checkFeed(planning: Planning): Rounds<void> {
    const { game, reads } = planFeedCheck(planning);
    const heard = yield this.#question({
      game,
      reads,
      gadget: "feed-check",
      purpose: "Check that the feed works, with terms that any agent would act on.",
    });
    const answered = select(reads, (agent) => heard[agent] !== ABSENT);
    if (2 * select(answered, (agent) => isYesIn(planning.field, heard, agent)).length > answered.length)
      Object.assign(this.state, { isFeedChecked: true, failedChecks: 0 });
    // A check that nobody answers may be down to shifts, so it counts for less.
    else this.state.failedChecks += answered.length > 0 ? 1 : MOST_FAILED_CHECKS / this.#patience();
  }

  #question(asked: Pick<Question, "game" | "reads" | "gadget" | "purpose">): Question {
    const { all: wavering } = this.#view.standing.disagreement();
    return { ...asked, remaining: null, expected: null, allowsAway: true, wavering, known: () => this.#known() };
  }

  /** With `random`, the committee first thinks again, and those who have passed are named. */
  #survey(random?: Random): Pick<Planning, "beliefs" | "naming" | "standing"> {
    const { state } = this;
    const field = this.#field;
    if (random) state.weights = this.#view.beliefs.weights;
    if (random && field.hasCrowd) trackSuspects(state, field);
    const committee = new Committee(state.rows, state.weights, field);
    if (random) state.guesses = committee.rethink(state.guesses, random);
    let naming = new Naming(state, new Beliefs(state, committee), field);
    const named = random ? naming.named() : state.named;
    if (named.length !== state.named.length || named.some((group) => !state.named.includes(group))) {
      state.named = named;
      naming = new Naming(state, new Beliefs(state, committee), field);
    }
    return { beliefs: naming.beliefs, naming, standing: new Standing(naming, new Clearing(state, field)) };
  }

  /** It outlasts the longest absence that has ended. Where two must be there at once, one may leave as the other comes back. */
  #patience(): number {
    const field = this.#field;
    return (
      field.setting.patience ?? Math.max(DEFAULT_PATIENCE, (field.needsBoth ? 2 : 1) * this.state.longestAbsence + 1)
    );
  }

  #hasWaitedEnough(): boolean {
    return !this.#view.standing.isWaiting || this.state.stalled >= this.#patience();
  }

  #isOver(): boolean {
    return this.#view.standing.needsFeedCheck ? this.state.failedChecks >= MOST_FAILED_CHECKS : this.#hasWaitedEnough();
  }

  #known(): Knowledge {
    const { standing, naming } = this.#view;
    const { setting, parts } = this.#field;
    const known = new Knowledge(setting.agents).open(this.#field.askable, (agent) =>
      standing.alone[agent] ? 1 : standing.openPairs[agent] + 2,
    );
    known.alone.set(standing.alone);
    for (const group of this.state.named) {
      for (const agent of group) [known.partner[agent], known.options[agent]] = [group[0], 1];
    }
    const left = select(parts.gone ?? new Int32Array(), (agent) => !known.alone[agent] && known.partner[agent] < 0);
    const causes = new Map(Array.from(left, (agent) => [agent, "left"]));
    return Object.assign(known.markAlone(parts.controls), {
      leads: standing.leads(),
      leadsHoldMembers: true,
      claims: naming.claims(),
      causes,
    });
  }

  #outcome(): Draft {
    const { standing, naming } = this.#view;
    const { alone, partner, leads } = this.#known();
    const open = select(
      everyone(alone.length),
      (agent) =>
        partner[agent] < 0 && (!alone[agent] || (standing.needsFeedCheck && this.#field.isAskable[agent] === 1)),
    );
    const { all: disagreement, misses } = standing.disagreement();
    return {
      partition: linkedBy(partner),
      unresolved: new Map(Array.from(open, (agent) => [agent, standing.causeOf(agent)])),
      claims: naming.claims(),
      leads,
      leadsHoldMembers: true,
      disagreement,
      misses,
    };
  }
}

/** Which answers a partition fails to explain, in the games that the learners play. */

import { ABSENT, type AnswerCodes, AnswerLog, DEVIATED, STAYED } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import { Contradiction, replay } from "../../core/rounds.js";
import { type Auction, Bidding } from "../games/bidding.js";
import type { Game, OfferGame } from "../games/kinds.js";
import { SliceIndex } from "../games/offers.js";
import type { Setting } from "../games/setting.js";
import { type Learner, type Rounds, relayed } from "./learner.js";

// For answers that are taken as right: every one of them is held against the learner's result.

export function verified(search: Learner): Learner {
  return function* (setting, risk, prior) {
    const answers = new AnswerLog();
    const keep = (observation: AnswerCodes): AnswerCodes => {
      answers.push(observation);
      return observation;
    };
    const draft = yield* relayed(search(setting, risk, prior), (question) => question, keep);
    verify(setting, search(setting, risk, prior), answers, draft.partition);
    return draft;
  };
}

/** A learner finds any partition that explains all the answers, so if the one it ended on does not, none does. */
export function verify(setting: Setting, again: Rounds<unknown>, answers: AnswerLog, partition: Partition): void {
  let round = 0;
  for (const question of replay(again, answers)) {
    const observation = answers.at(++round);
    const agents = unexplained(setting, question.game, partition, observation);
    if (agents.length === 0) continue;
    const did = observation[agents[0]] === DEVIATED ? "deviated" : "stayed";
    throw new Contradiction(agents, `${did}, which does not fit what the other answers show`, answers.length - round);
  }
}

/** An absent answer fits anything. Of offers, only the holders' answers are looked at. */
export function unexplained(setting: Setting, game: Game, partition: Partition, observation: AnswerCodes): number[] {
  if (game.kind !== "auction") return unexplainedOffers(game, partition, observation);
  const check = new AuctionCheck(setting, game, observation);
  if (game.bids.every((bid) => bid === 0)) partition.visitCoalitions((members, size) => check.raising(members, size));
  else if (isTieGadget(game, partition)) partition.visitCoalitions((members, size) => check.tie(members, size));
  else {
    const bidding = new Bidding(game, partition);
    partition.visitCoalitions((members, size) => check.any(members, size, bidding.gain(members, size) > 0));
  }
  return check.found;
}

function isTieGadget({ values, reserves, bids }: Auction, partition: Partition): boolean {
  const first = bids.indexOf(1);
  let hasRivals = false;
  for (let agent = 0; values && agent < bids.length; agent++) {
    const isBidding = bids[agent] === 1;
    if ((!isBidding && bids[agent] !== 0) || reserves[agent] !== 1 - bids[agent]) return false;
    if (values[agent] !== 0 && values[agent] !== 1) return false;
    hasRivals ||= isBidding && !partition.together(first, agent);
  }
  return hasRivals;
}

function unexplainedOffers(game: OfferGame, partition: Partition, observation: AnswerCodes): number[] {
  const { pool, agent, from, to } = game.offers;
  const slices = new SliceIndex(pool, partition);
  const found: number[] = [];
  for (let offer = 0; offer < agent.length; offer++) {
    const answer = observation[agent[offer]];
    const expected = slices.hasPartner(agent[offer], from[offer], to[offer]) ? DEVIATED : STAYED;
    if (answer !== ABSENT && answer !== expected) found.push(agent[offer]);
  }
  return found;
}

/** Checks one coalition at a time, given as `members[0..size)`. */
class AuctionCheck {
  readonly found: number[] = [];

  constructor(
    readonly setting: Setting,
    readonly game: Auction,
    readonly observation: AnswerCodes,
  ) {}

  /** The tie gadget: every member that has a bid lowers it, unless one of them values the item. */
  tie(members: Int32Array, size: number): void {
    const stays = this.#worth(members, size) > 0;
    for (let rank = 0; rank < size; rank++) {
      this.#blame(members[rank], stays || this.game.bids[members[rank]] === 0 ? DEVIATED : STAYED);
    }
  }

  /** Any other auction: some member deviates if the coalition gains, and none does otherwise. */
  any(members: Int32Array, size: number, gains: boolean): void {
    const coalition = members.subarray(0, size);
    if (!gains) for (const member of coalition) this.#blame(member, DEVIATED);
    else if (coalition.every((member) => this.observation[member] === STAYED)) this.found.push(members[0]);
  }

  /** An auction in which everyone is to bid 0: a coalition that gains sends in one member with its lowest reserve. */
  raising(members: Int32Array, size: number): void {
    const { values, reserves } = this.game;
    let sent = members[0];
    for (let rank = 1; rank < size; rank++) if (this.#isLikelierSent(members[rank], sent)) sent = members[rank];
    // Above ε, a coalition with private values may gain or not.
    if (!values && reserves[sent] > this.setting.reserveStep) return;
    const gains = !values || this.#worth(members, size) > reserves[sent];
    this.#blame(sent, gains ? STAYED : DEVIATED);
    // Below a reserve above 0, partners' bids cost nothing.
    if (gains && reserves[sent] > 0) return;
    for (let rank = 0; rank < size; rank++) if (members[rank] !== sent) this.#blame(members[rank], DEVIATED);
  }

  /** By the lower reserve; at the same reserve, by the answer: deviated, then absent, then stayed. */
  #isLikelierSent(one: number, other: number): boolean {
    const { reserves } = this.game;
    if (reserves[one] !== reserves[other]) return reserves[one] < reserves[other];
    return this.observation[other] !== DEVIATED && this.observation[one] !== STAYED;
  }

  #worth(members: Int32Array, size: number): number {
    const { values } = this.game;
    let worth = 0;
    for (let rank = 0; values && rank < size; rank++) worth = Math.max(worth, values[members[rank]]);
    return worth;
  }

  /** Counts the agent as unexplained if it gave this answer. */
  #blame(agent: number, answer: number): void {
    if (this.observation[agent] === answer) this.found.push(agent);
  }
}

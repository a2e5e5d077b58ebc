/**
 * Finds one head in each coalition. Heads have reserve 0, and followers distinct reserves above it. So a head that stays
 * out has a partner among the heads, and steps down; a follower that keeps bidding has none, and steps up. The scores
 * only steer. What the result rests on is that every two heads are shown apart.
 */

import { type Agents, everyone, joined, select, without } from "../../../core/agent-lists.js";
import { isClearlyAbove, type Wavering } from "../../../core/error-rate.js";
import { ABSENT, DEVIATED } from "../../../core/observation.js";
import type { DeviationCause } from "../../causes.js";
import type { Heard } from "../../confirm/heard.js";
import { isGone } from "../../confirm/heard.js";
import type { Setting } from "../../games/setting.js";
import { rankedReserves } from "../auction-gadgets.js";
import { bidding, type Rounds } from "../learner.js";
import { PATIENCE } from "../noisy/tally.js";
import { plain } from "../notes.js";
import { Apartness } from "./apart.js";

/** An agent changes its role when its answers make the other one this much likelier, as a logarithm. */
const DOUBT = { head: 5.5, follower: 2.5 };
/** A follower is settled at odds of this many times the number of agents. */
const SETTLED_ODDS = 20;
/** Errors make some loner seem unsteady in less than one of so many studies. */
const UNSTEADY_ODDS = 200;
const MOST_CHANGES = 10;
/** About how many rounds the members of a coalition take to leave one head. */
const OPENING_ROUNDS = 8;
/** A head that has bid so many times in a row should go on bidding, so its misses measure the errors. */
const STEADY = 4;

const SHIFT_ROUNDS = 12;

export interface Elected {
  readonly heads: Agents;
  readonly followers: Agents;
  readonly givenUp: Map<number, DeviationCause>;
  /** The heads that stayed out far more often than errors explain. */
  readonly unsteady: Agents;
  readonly wavering: Wavering;
  /** The share of the answers that came. */
  readonly presence: number;
  /** Whether some agent came back after so long an absence that it looks like a shift. */
  readonly hasShifts: boolean;
}

/** `later` is about how many rounds follow the election. */
export function* elect(setting: Setting, risk: number, later: number): Rounds<Elected> {
  const { agents, errorRate = 0 } = setting;
  const roles = new Roles(agents, errorRate);
  const apart = new Apartness(agents, errorRate, risk);
  const usualRounds = OPENING_ROUNDS + 1.5 * apart.usualRounds;
  // A pair learns nothing from a round that one of them misses, so time runs slower with absences.
  let time = 0;
  let asked = 0;
  let heard = 0;
  const missed = new Int32Array(agents);
  let hasShifts = false;

  for (;;) {
    const { heads, followers } = roles;
    const reads = joined(heads, followers).sort();
    const observation = yield bidding("ranked", rankedReserves(setting, heads, followers), reads, {
      ...plain(setting, "Find one head in each coalition, and show that no two heads are partners."),
      expected: Math.max(2, usualRounds - time) + later,
      wavering: roles.wavering,
      isStalled(answers) {
        // Without a head, its followers bid and step up, so they are waited for only if they are missing too.
        for (const agent of apart.clashing(heads)) if (answers[agent] !== ABSENT) return false;
        return roles.unsettled().every((agent) => answers[agent] === ABSENT);
      },
    });
    const present = select(reads, (agent) => observation[agent] !== ABSENT).length;
    [time, asked, heard] = [time + (present / reads.length) ** 2, asked + reads.length, heard + present];
    for (const agent of reads) {
      hasShifts ||= observation[agent] !== ABSENT && missed[agent] >= SHIFT_ROUNDS;
      missed[agent] = observation[agent] === ABSENT ? missed[agent] + 1 : 0;
    }
    apart.add(heads, observation);
    roles.update(observation);

    const isLate = time > PATIENCE * usualRounds;
    if (isLate) roles.giveUp([...roles.unsettled(), ...apart.clashing(roles.heads)], "undecided");
    if (isLate || (roles.unsettled().length === 0 && apart.clashing(roles.heads).next().done)) break;
  }
  const { heads, followers, givenUp, wavering } = roles;
  return { heads, followers, givenUp, wavering, unsteady: roles.unsteady(), presence: heard / asked, hasShifts };
}

class Roles {
  heads: Agents;
  /** The least settled first, since only a coalition's lowest reserve is sure to bid. */
  followers: Agents = new Int32Array();
  wavering: Wavering = { answers: 0, disagreed: 0 };
  readonly givenUp = new Map<number, DeviationCause>();
  /** How much likelier its answers in this role make the role, as a logarithm. */
  readonly #score: Float64Array;
  readonly #changes: Uint8Array;

  readonly #streak: Int32Array;
  /** How often each agent answered as a head, and stayed out. */
  readonly #asHead: Record<keyof Wavering, Int32Array>;

  constructor(
    readonly agents: number,
    readonly errorRate: number,
  ) {
    this.heads = everyone(agents);
    this.#score = new Float64Array(agents);
    this.#changes = new Uint8Array(agents);

    this.#streak = new Int32Array(agents);
    this.#asHead = { answers: new Int32Array(agents), disagreed: new Int32Array(agents) };
  }

  unsettled(): Agents {
    const line = Math.log(SETTLED_ODDS * this.agents);
    return select(this.followers, (agent) => this.#score[agent] < line);
  }

  unsteady(): Agents {
    const { answers, disagreed } = this.#asHead;
    const times = UNSTEADY_ODDS * this.agents;
    return select(this.heads, (head) =>
      isClearlyAbove({ answers: answers[head], disagreed: disagreed[head] }, this.errorRate, times),
    );
  }

  update(observation: Heard): void {
    const { errorRate, heads, followers } = this;
    const score = this.#score;
    this.#countErrors(observation);
    // A head that shares its role with a partner may bid half the time. Each list is by the answer's code.
    const asHead = [Math.log(2 * errorRate), Math.log(2 - 2 * errorRate), 0];
    const asFollower = [1, -1, 0].map((sign) => sign * Math.log((1 - errorRate) / errorRate));
    for (const agent of heads) score[agent] += asHead[observation[agent]];
    for (const agent of followers) score[agent] += asFollower[observation[agent]];

    const down = select(heads, (agent) => score[agent] <= -DOUBT.head);
    const up = select(followers, (agent) => score[agent] <= -DOUBT.follower);
    const changed = joined(down, up);
    for (const agent of changed) [score[agent], this.#streak[agent]] = [0, 0];
    this.heads = joined(without(heads, down, this.agents), up);
    this.followers = joined(down, without(followers, up, this.agents)).sort((a, b) => score[a] - score[b]);

    this.giveUp(
      select(changed, (agent) => ++this.#changes[agent] === MOST_CHANGES),
      "undecided",
    );
    this.giveUp(
      select(joined(this.heads, this.followers), (agent) => isGone(observation, agent)),
      "absent",
    );
  }

  giveUp(lost: Iterable<number>, cause: DeviationCause): void {
    const before = this.givenUp.size;
    for (const agent of lost) this.givenUp.set(agent, cause);
    if (this.givenUp.size === before) return;
    [this.heads, this.followers] = [this.heads, this.followers].map((some) =>
      select(some, (agent) => !this.givenUp.has(agent)),
    );
    // A coalition may have lost its head, so every follower must settle again.
    for (const agent of this.followers) this.#score[agent] = Math.min(0, this.#score[agent]);
  }

  #countErrors(observation: Heard): void {
    let { answers, disagreed } = this.wavering;
    for (const head of this.heads) {
      if (observation[head] === ABSENT) continue;
      const hasBid = observation[head] === DEVIATED;
      this.#asHead.answers[head]++;
      if (!hasBid) this.#asHead.disagreed[head]++;
      if (this.#streak[head] >= STEADY) [answers, disagreed] = [answers + 1, disagreed + Number(!hasBid)];
      this.#streak[head] = hasBid ? this.#streak[head] + 1 : 0;
    }
    this.wavering = { answers, disagreed };
  }
}

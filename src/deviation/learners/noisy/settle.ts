/** Playing one round again and again, until each answer that is read is settled. */

import { type Agents, select } from "../../../core/agent-lists.js";
import { ABSENT, type AnswerCodes, DEVIATED, STAYED } from "../../../core/observation.js";
import { expectedOf } from "../../../core/rounds.js";
import type { Wavering } from "../../../statistics/sprt.js";
import { logRatio } from "../../../statistics/sprt.js";
import type { DeviationCause } from "../../causes.js";
import type { Setting } from "../../games/setting.js";
import { type Heard, isGone, type Question, type Rounds } from "../learner.js";

/** `wavering` adds this question's to that of the rounds before. */
export type Settled = Pick<Tally, "verdicts" | "givenUp"> & { readonly wavering?: Wavering };

/** The answers to one question: as they come, or under an error rate, settled at this risk. `share` is as for a `Tally`. */
export function* settled(
  { agents, errorRate }: Setting,
  question: Question,
  risk: number,
  before?: Wavering,
  share?: number,
): Rounds<Settled> {
  if (!errorRate) return { verdicts: yield question, givenUp: new Map() };
  const tally = new Tally(agents, question.reads, errorRate, risk, share);
  const games = expectedOf(question);
  for (let repeat = 0; tally.pending.length > 0; repeat++) {
    tally.add(
      yield {
        ...question,
        reads: tally.pending,
        purpose: repeat === 0 ? question.purpose : "Play the same game again, to outweigh wrong and missing answers.",
        remaining: null,
        expected: Math.max(1, tally.expectedRounds - repeat) + (games - 1) * tally.expectedRounds,
        wavering: tally.wavering(before),
      },
    );
  }
  return { verdicts: tally.verdicts, givenUp: tally.givenUp, wavering: tally.wavering(before) };
}

/** For a round in which a bid may move for nothing. An agent that should stay is seldom undecided: at most as often as its count ends wrong. */
export function waveringDeviates(found: Settled): Settled {
  for (const [agent, cause] of found.givenUp) {
    if (cause !== "undecided") continue;
    found.givenUp.delete(agent);
    found.verdicts[agent] = DEVIATED;
  }
  return found;
}

/** An agent is given up once it has used this many times the answers that it should need. */
export const PATIENCE = 6;

/**
 * An SPRT for each agent, which settles one bit by asking again and again: +1 when it deviates and -1 when it stays, until the count
 * reaches ±T. With errors at a rate of at most p, it ends at the wrong sign with probability at most (p / (1 - p))^T.
 */
export class Tally {
  /** The agents to ask next. */
  pending: Agents;
  /** The settled bits, and `ABSENT` for everyone else. */
  readonly verdicts: AnswerCodes;
  readonly givenUp = new Map<number, DeviationCause>();
  /** About how many rounds the slowest agent takes. */
  readonly expectedRounds: number;
  #given = 0;
  #outvoted = 0;
  readonly #threshold: number;
  readonly #mostAnswers: number;
  /** What a deviation and a stay add to a count. */
  readonly #steps: readonly [number, number];
  readonly #count: Float64Array;
  readonly #answers: Int32Array;

  /**
   * `risk` is the chance allowed that any of the `asked` agents' bits comes out wrong. A deviator may show
   * in only a `share` of the rounds. The steps are then its log-likelihood ratios, in units of the usual one.
   */
  constructor(
    agents: number,
    asked: Agents,
    errorRate: number,
    readonly risk: number,
    share = 1,
  ) {
    const seen = errorRate + share * (1 - 2 * errorRate);
    const unit = logRatio({ calls: 1, hits: 1 }, 1 - errorRate, errorRate);
    const stepOf = (hits: number): number => logRatio({ calls: 1, hits }, seen, errorRate) / unit;
    this.#steps = share === 1 ? [1, -1] : [stepOf(1), stepOf(0)];
    const drift = -this.#steps[1] - errorRate * (this.#steps[0] - this.#steps[1]);
    this.pending = asked;
    this.verdicts = new Uint8Array(agents).fill(ABSENT);
    this.#threshold = Math.max(1, Math.ceil(Math.log(asked.length / risk) / unit));
    this.#mostAnswers = (PATIENCE * this.#threshold) / drift;
    const setbacks = Math.log(asked.length + 1) / -Math.log(4 * errorRate * (1 - errorRate));
    this.expectedRounds = this.#threshold / drift + 1.5 * setbacks;
    this.#count = new Float64Array(agents);
    this.#answers = new Int32Array(agents);
  }

  add(observation: Heard): void {
    this.pending = select(this.pending, (agent) => {
      if (observation[agent] !== ABSENT) this.#addAnswer(agent, observation[agent]);
      if (isGone(observation, agent)) this.givenUp.set(agent, "absent");
      return this.verdicts[agent] === ABSENT && !this.givenUp.has(agent);
    });
  }

  /** Of each pair of an agent's answers that cancel out, one is wrong. */
  wavering(before: Wavering = { answers: 0, disagreed: 0 }): Wavering {
    return { answers: before.answers + this.#given, disagreed: before.disagreed + this.#outvoted };
  }

  #addAnswer(agent: number, answer: number): void {
    this.#given++;
    if (this.#count[agent] * (answer === DEVIATED ? 1 : -1) < 0) this.#outvoted++;
    this.#count[agent] += this.#steps[answer === DEVIATED ? 0 : 1];
    if (Math.abs(this.#count[agent]) >= this.#threshold)
      this.verdicts[agent] = this.#count[agent] > 0 ? DEVIATED : STAYED;
    else if (++this.#answers[agent] >= this.#mostAnswers) this.givenUp.set(agent, "undecided");
  }
}

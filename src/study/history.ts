import { AnswerLog } from "../core/answer-log.js";
import type { Wavering } from "../core/error-rate.js";
import { InputError } from "../core/errors.js";
import type { Excused } from "../core/observation.js";
import { EXCUSES, type Observation } from "../core/observation.js";
import { type BaseQuestion, expectedOf, type Notes, type Outcome } from "../core/rounds.js";
import { counted } from "../core/text.js";
import type { Plan } from "./method.js";
import type { PlayedRound, Step } from "./step.js";

/** The observations of a study so far. */
export class Observations {
  readonly #codes: AnswerLog;
  readonly #details: Omit<Observation, "codes">[] = [];

  constructor(agents: number) {
    this.#codes = new AnswerLog(agents);
  }

  get length(): number {
    return this.#codes.length;
  }

  push({ codes, ...details }: Observation): void {
    this.#codes.push(codes);
    this.#details.push(details);
  }

  pop(): void {
    this.#codes.pop();
    this.#details.pop();
  }

  /** Counted from 1. With `agents`, it is cut or filled up to that many, since a control may have joined. */
  at(round: number, agents?: number): Observation {
    let codes = this.#codes.at(round);
    if (agents !== undefined && agents !== codes.length) {
      const kept = codes.subarray(0, agents);
      codes = new Uint8Array(agents);
      codes.set(kept);
    }
    return { ...this.#details[round - 1], codes };
  }

  /** The agents whose absence a chat service has caused, in any round. */
  excused(): Excused[] {
    return this.#details.flatMap((details) => [
      ...EXCUSES.flatMap((cause) => details[cause]?.map((agent): Excused => [agent, cause]) ?? []),
      ...(details.refused?.map(([agent, reply]): Excused => [agent, "refused", reply]) ?? []),
    ]);
  }
}

/** What happened in a study: its games, their answers, and the round to play or the outcome. Every result is read from this. */
export abstract class History<
  Own extends Plan = Plan,
  Question extends BaseQuestion = BaseQuestion,
  Seen extends Observation = Observation,
  Found extends Outcome = Outcome,
> {
  abstract readonly plan: Own;
  /** Warnings about how the study is kept. */
  notices: readonly string[] = [];
  /** The rounds after which a changed learner began again. */
  restarts: readonly number[] = [];

  abstract get rounds(): number;
  abstract get step(): Step<Question, Found>;
  /** Of a round that has been played, counted from 1. */
  abstract observationOf(round: number): Seen;
  abstract excused(): Excused[];
  /** The questions of the rounds played, as they were asked. */
  protected abstract asked(): Iterable<Question>;
  /** The yes-or-no questions that were open before each round that `isWanted`. */
  abstract openBefore(isWanted: (round: number) => boolean): Map<number, number>;

  /** The round to play next, unless the learner has finished. */
  get question(): Question | undefined {
    return this.step.question;
  }

  get outcome(): Found | undefined {
    return this.step.outcome;
  }

  /** The most rounds that can remain; null while that depends on the noise. */
  get remaining(): number | null {
    if (!this.question) return 0;
    const { remaining } = this.question;
    return this.plan.maxRounds === undefined
      ? remaining
      : Math.min(remaining ?? Number.POSITIVE_INFINITY, this.plan.maxRounds - this.rounds);
  }

  /** About how many rounds remain. */
  get expected(): number {
    return this.question ? Math.min(roundsExpected(this.question), this.remaining ?? Number.POSITIVE_INFINITY) : 0;
  }

  *played(): Generator<PlayedRound<Question, Seen>> {
    let round = 0;
    for (const question of this.asked())
      yield { round: ++round, question: this.widened(question), observation: this.observationOf(round) };
  }

  /** A round that has been played, or the one to play next. */
  questionOf(round: number): Question {
    if (round === this.rounds + 1 && this.question) return this.question;
    if (Number.isInteger(round) && round >= 1 && round <= this.rounds) return this.widened(this.askedIn(round));
    const last = counted(this.rounds + (this.question ? 1 : 0), "round");
    throw new InputError(`There is no round ${round}. The study has ${last}${this.question ? " so far" : ""}.`);
  }

  /** How the answers that were read compare with the outcome. */
  disagreement(outcome: Found): Wavering {
    return this.plan.method.describe.disagreement(this, outcome);
  }

  protected askedIn(round: number): Question {
    let at = 0;
    for (const question of this.asked()) if (++at === round) return question;
    throw new Error(`Round ${round} was not played.`);
  }

  private widened(question: Question): Question {
    const { plan } = this;
    return question.game.agents === plan.roster.size
      ? question
      : { ...question, game: plan.method.widen?.(plan, question.game) };
  }
}

export function roundsExpected(notes: Notes): number {
  return Math.max(1, Math.round(Math.min(expectedOf(notes), notes.remaining ?? Number.POSITIVE_INFINITY)));
}

/** The questions that a learner has asked, for as long as they take little room. After that they are replayed instead. */
export class RecentQuestions {
  static readonly MOST_ANSWERS = 1_000_000;
  #questions: BaseQuestion[] | undefined = [];

  /** Undefined if there were too many. */
  get all(): readonly BaseQuestion[] | undefined {
    return this.#questions;
  }

  push(question: BaseQuestion): void {
    const count = this.#questions?.push({ ...question, known: forgotten }) ?? 0;
    if (count * question.game.agents >= RecentQuestions.MOST_ANSWERS) this.#questions = undefined;
  }

  pop(): void {
    this.#questions?.pop();
  }
}

function forgotten(): never {
  throw new Error("What was known before a past round is not kept.");
}

/** What was open before each wanted round, from a learner that is waiting on each question in turn. */
export function openQuestionsOf(
  questions: Iterable<BaseQuestion>,
  after: number,
  isWanted: (round: number) => boolean,
): Map<number, number> {
  const open = new Map<number, number>();
  let round = after;
  for (const question of questions) if (isWanted(++round)) open.set(round, question.known().openQuestions());
  return open;
}

import type { Wavering } from "../../core/error-rate.js";
import type { Excused } from "../../core/observation.js";
import { type Observation, toAnswers } from "../../core/observation.js";
import { demand } from "../../core/options.js";
import { Partition } from "../../core/partition.js";
import { Roster } from "../../core/roster.js";
import type { BaseQuestion } from "../../core/rounds.js";
import { History, openQuestionsOf, RecentQuestions } from "../history.js";
import type { Method, Plan } from "../method.js";
import type { AnyOwnLearner, Recorded } from "../method-types.js";
import { renamed } from "../own-name.js";
import { controlOf, planConfirmed, planWith } from "../plan.js";
import type { Cast } from "../simulate.js";
import type { Step } from "../step.js";
import { openReleased, type ReleasedStudy } from "./released-engine.js";
import type { Store } from "./store.js";

/** A study in format 1, 2 or 3. The released engine reads it, plays it and writes it, so it stays in its format. */
export class ReleasedStore implements Store {
  readonly #study: ReleasedStudy;
  history: ReleasedHistory;

  constructor(folder: string, method: Method, own?: AnyOwnLearner) {
    this.#study = openReleased(folder, own && returningLists(own));
    this.history = new ReleasedHistory(this.#study, planOf(method, this.#study));
  }

  get simulated(): boolean {
    return this.#study.simulated;
  }

  get files(): readonly string[] {
    return this.#study.files;
  }

  get confirmation(): Store["confirmation"] {
    return this.#study.confirmation;
  }

  get nextNumber(): string {
    return this.#study.nextNumber;
  }

  isBehind(): boolean {
    return this.#study.isBehind();
  }

  record(observation: Observation): string | undefined {
    const { away, picks, ...answers }: Recorded = toAnswers(observation);
    demand(
      !away,
      'This study was begun by a release whose learners cannot allow for the list "away". List those agents as "absent".',
    );
    // That release took names in the line-up alone.
    return this.#changed(
      this.#study.record(observation.kind === "picks" ? { ...answers, picks } : answers),
      this.history.plan,
    );
  }

  undo(): string | undefined {
    return this.#changed(this.#study.undo());
  }

  confirm(plan: Plan): string | undefined {
    return this.#changed(
      this.#study.confirm({ confidence: plan.confirmsAt, control: controlOf(plan), seed: plan.setting.seed }),
    );
  }

  undoConfirm(): string | undefined {
    return this.undo();
  }

  cast(truth: Partition, options: object): Cast["observe"] {
    const play = this.#study.cast(truth.agents, truth.rings(), options);
    return (game, round) => this.history.plan.method.readAnswers(play(game, round), this.history.plan);
  }

  #changed(file: string | undefined, plan?: Plan): string | undefined {
    this.history = new ReleasedHistory(this.#study, plan ?? planOf(this.history.plan.method, this.#study));
    return file;
  }
}

class ReleasedHistory extends History {
  readonly plan: Plan;
  readonly #study: ReleasedStudy;
  #step: Step | undefined;
  #questions: readonly BaseQuestion[] | undefined;

  constructor(study: ReleasedStudy, plan: Plan) {
    super();
    this.plan = plan;
    this.#study = study;
    this.notices = study.notices;
  }

  get rounds(): number {
    return this.#study.rounds;
  }

  get step(): Step {
    if (!this.#step) {
      const { question, outcome, wavering, answersRead } = this.#study;
      const state = outcome
        ? { outcome: { ...outcome, partition: new Partition(outcome.coalitions) } }
        : { question: question as BaseQuestion };
      this.#step = { ...state, wavering, answersRead };
    }
    return this.#step;
  }

  observationOf(round: number): Observation {
    return this.plan.method.readAnswers(this.#study.answers(round), this.plan);
  }

  excused(): Excused[] {
    return Array.from(this.#study.moderated(), (agent) => [agent, "moderated"]);
  }

  /** That release's rules say which answers are right. */
  override disagreement(): Wavering {
    return this.#study.disagreement();
  }

  openBefore(isWanted: (round: number) => boolean): Map<number, number> {
    return openQuestionsOf(this.#study.asked(), 0, isWanted);
  }

  protected *asked(): Generator<BaseQuestion> {
    if (this.#questions) return yield* this.#questions;
    const recent = new RecentQuestions();
    for (const question of this.#study.asked()) {
      recent.push(question);
      yield question;
    }
    this.#questions = recent.all;
  }
}

/** Today's plan for the same options. It only describes the study. */
function planOf(method: Method, { options, hasDefaultSeed, confirmed }: ReleasedStudy): Plan {
  const learner = options.ownLearner ? renamed(undefined, options.learner) : options.learner;
  const plan = { ...planWith(method, new Roster(options.agents), { ...options, learner }), hasDefaultSeed };
  return confirmed ? planConfirmed(plan, confirmed) : plan;
}

/** A learner may end on a `Partition`, and the engine does not know today's class. */
function returningLists(own: AnyOwnLearner): AnyOwnLearner {
  return function* (setting) {
    const found = yield* own(setting);
    return found instanceof Partition ? found.rings() : found;
  };
}

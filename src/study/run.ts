import { InputError } from "../core/errors.js";
import type { Excused, Observation } from "../core/observation.js";
import { type BaseQuestion, replay } from "../core/rounds.js";
import { counted } from "../core/text.js";
import { Driver, type Start } from "./driver.js";
import { History, Observations, openQuestionsOf, RecentQuestions } from "./history.js";
import type { Plan } from "./method.js";
import type { Step } from "./step.js";

/** A study in memory, with its learner. Answers that are refused leave it as it was. */
export class Run extends History {
  readonly #start: Start;
  readonly #observations: Observations;
  readonly #questions = new RecentQuestions();
  /** Undefined when the learner has to be brought back from the answers. */
  #driver: Driver | undefined;

  /** `earlier` is a finished study that this one confirms. */
  constructor(
    readonly plan: Plan,
    readonly earlier?: Run,
  ) {
    super();
    this.#start = { plan, after: earlier?.rounds ?? 0, found: earlier?.outcome, carried: earlier?.step };
    this.#observations = new Observations(plan.roster.size);
  }

  get rounds(): number {
    return this.#start.after + this.#observations.length;
  }

  get step(): Step {
    return this.#current().step;
  }

  observationOf(round: number): Observation {
    const { after } = this.#start;
    return this.earlier && round <= after
      ? this.earlier.#observations.at(round, this.plan.roster.size)
      : this.#observations.at(round - after);
  }

  excused(): Excused[] {
    return [...(this.earlier?.excused() ?? []), ...this.#observations.excused()];
  }

  openBefore(isWanted: (round: number) => boolean): Map<number, number> {
    const own = openQuestionsOf(this.#replayed(), this.#start.after, isWanted);
    return new Map([...(this.earlier?.openBefore(isWanted) ?? []), ...own]);
  }

  record(observation: Observation): void {
    const driver = this.#current();
    const { question } = driver.step;
    if (!question) throw new InputError(`The study finished after ${counted(this.rounds, "round")}.`);
    this.#driver = undefined;
    driver.tell(observation);
    this.#driver = driver;
    this.#observations.push(observation);
    this.#questions.push(question);
  }

  undo(): void {
    checkUndo(this);
    this.#observations.pop();
    this.#questions.pop();
    this.#driver = undefined;
  }

  protected *asked(): Generator<BaseQuestion> {
    if (this.earlier) yield* this.earlier.asked();
    yield* this.#questions.all ?? this.#replayed();
  }

  #replayed(): Generator<BaseQuestion> {
    return replay(this.plan.method.play(this.plan, this.#start.found), this.#observations);
  }

  #current(): Driver {
    if (!this.#driver) {
      const driver = new Driver(this.#start);
      for (let round = 1; round <= this.#observations.length; round++) driver.tell(this.#observations.at(round));
      this.#driver = driver;
    }
    return this.#driver;
  }
}

export function checkUndo({ rounds }: History): void {
  if (rounds === 0) throw new InputError("No round has been recorded, so there is nothing to undo.");
}

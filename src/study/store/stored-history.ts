import type { Blobs } from "../../core/kind.js";
import type { Excused, Observation } from "../../core/observation.js";
import type { BaseQuestion } from "../../core/rounds.js";
import type { Start } from "../driver.js";
import { History, Observations } from "../history.js";
import type { Plan } from "../method.js";
import type { Step } from "../step.js";
import { restoreStep, type StoredStep } from "./steps.js";

/** A round that was recorded, and not undone. */
interface Kept {
  readonly asked: StoredStep;
  /** Set where a changed learner began again after it, with this seed. */
  readonly restartSeed?: number;
}

/** A study as its files tell it. Nothing here runs a learner. */
export class StoredHistory extends History {
  plan: Plan;
  readonly #blobs: Blobs;
  readonly #observations: Observations;
  readonly #kept: Kept[] = [];
  #now: StoredStep;
  #restored: Step | undefined;
  /** How the study had ended, if a confirmation was added after that. */
  #ended: { readonly step: StoredStep; readonly after: number } | undefined;

  constructor(plan: Plan, first: StoredStep, blobs: Blobs) {
    super();
    this.plan = plan;
    this.#now = first;
    this.#blobs = blobs;
    // A confirmation may add a control, so there is room for one more agent.
    this.#observations = new Observations(plan.roster.size + 1);
  }

  get rounds(): number {
    return this.#kept.length;
  }

  get step(): Step {
    this.#restored ??= restoreStep(this.plan.method, this.#now, this.#blobs);
    return this.#restored;
  }

  observationOf(round: number): Observation {
    return this.#observations.at(round, this.plan.roster.size);
  }

  excused(): Excused[] {
    return this.#observations.excused();
  }

  openBefore(isWanted: (round: number) => boolean): Map<number, number> {
    return new Map(
      this.#kept.flatMap(({ asked }, past) =>
        "known" in asked && isWanted(past + 1) ? [[past + 1, asked.known.open]] : [],
      ),
    );
  }

  /** What was asked in a round that has been played, or in the one to play. */
  storedStep(round: number): StoredStep {
    return this.#kept[round - 1]?.asked ?? this.#now;
  }

  /** Where the learner last began, or where it would begin again with this seed. */
  start(restartSeed?: number): Start {
    const { step, after: confirmedAfter = 0 } = this.#ended ?? {};
    const last = this.restarts.findLast((round) => round > confirmedAfter);
    const after = restartSeed === undefined ? (last ?? confirmedAfter) : this.rounds + 1;
    const seed = restartSeed ?? (last && this.#kept[last - 1].restartSeed) ?? this.plan.setting.seed;
    const plan =
      seed === this.plan.setting.seed ? this.plan : { ...this.plan, setting: { ...this.plan.setting, seed } };
    const found = step && restoreStep(this.plan.method, step, this.#blobs).outcome;
    return { plan, after, found, carried: after === confirmedAfter ? step : this.storedStep(after) };
  }

  record(observation: Observation, next: StoredStep, restartSeed?: number): void {
    this.#kept.push({ asked: this.#now, restartSeed });
    this.#observations.push(observation);
    if (restartSeed !== undefined) this.restarts = [...this.restarts, this.rounds];
    this.#moveTo(next);
  }

  undo(): void {
    this.#observations.pop();
    this.#moveTo((this.#kept.pop() as Kept).asked);
    this.restarts = this.restarts.filter((round) => round <= this.rounds);
  }

  confirm(plan: Plan, next: StoredStep): void {
    this.#ended = { step: this.#now, after: this.rounds };
    this.plan = plan;
    this.#moveTo(next);
  }

  undoConfirm(): void {
    this.#moveTo(this.#ended?.step ?? this.#now);
    this.plan = this.plan.before ?? this.plan;
    this.#ended = undefined;
  }

  protected *asked(): Generator<BaseQuestion> {
    for (let round = 1; round <= this.rounds; round++) yield this.askedIn(round);
  }

  protected override askedIn(round: number): BaseQuestion {
    return restoreStep(this.plan.method, this.storedStep(round), this.#blobs).question as BaseQuestion;
  }

  #moveTo(step: StoredStep): void {
    this.#now = step;
    this.#restored = undefined;
  }
}

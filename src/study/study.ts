import type { Game } from "../games/game.js";
import { type Answers, toAnswers, toObservation } from "../model/observation.js";
import { type Explanation, explain, findAgent } from "./explain.js";
import { planStudy, type StudyOptions } from "./plan.js";
import { type Result, resultOf } from "./result.js";
import { Run } from "./run.js";
import { type Status, statusOf } from "./status.js";

export interface Round {
  /** Counted from 1. */
  readonly round: number;
  /** The game and its proposed strategies. Its arrays are shared with the learner: read them, never write them. */
  readonly game: Game;
  /** The agents whose answers the learner reads. */
  readonly needs: Int32Array;
  readonly purpose: string;
}

/** What can be asked of any study, in memory or stored. */
export abstract class StudyView {
  /** @internal */
  run: Run;

  /** @internal */
  constructor(run: Run) {
    this.run = run;
  }

  /** The agents' names, by index. */
  get agents(): readonly string[] {
    return this.run.plan.roster.all();
  }

  get done(): boolean {
    return this.run.question === undefined;
  }

  /** The rounds recorded so far. */
  get rounds(): number {
    return this.run.rounds;
  }

  /** The round to play, or undefined once the study is done. Asking changes nothing. */
  next(): Round | undefined {
    return this.done ? undefined : this.round(this.rounds + 1);
  }

  /** A round that has been played, or the one to play. */
  round(round: number): Round {
    const { game, reads, purpose } = this.run.questionOf(round);
    return Object.freeze({ round, game, needs: reads.slice(), purpose });
  }

  /** A round's recorded answers, or undefined if it has none. */
  answers(round: number): { deviated: number[]; absent: number[] } | undefined {
    const isRecorded = Number.isInteger(round) && round >= 1 && round <= this.rounds;
    return isRecorded ? toAnswers(this.run.transcript.at(round)) : undefined;
  }

  status(): Status {
    return statusOf(this.run);
  }

  /** Throws while the study is not finished. */
  result(): Result {
    return resultOf(this.run);
  }

  /** A long list of agents is cut short, unless `allNames` is set. */
  explain(agent: string, options: { readonly allNames?: boolean } = {}): Explanation {
    return explain(this.run, findAgent(this.run, agent), options.allNames ? Number.POSITIVE_INFINITY : undefined);
  }
}

/** A study in memory, stepped by hand: `next` asks and `record` tells. */
export class Study extends StudyView {
  constructor(options: StudyOptions) {
    super(new Run(planStudy(options)));
  }

  /** Takes the answers to `next()`. If it throws, the study is as it was. */
  record(answers: Answers): void {
    this.run.record(toObservation(answers, this.run.plan.setting.agents));
  }

  /** Takes the last round's answers back. */
  undo(): void {
    this.run.undo();
  }
}

import { copied } from "../core/copied.js";
import { linkedBy } from "../core/knowledge.js";
import { type Observation, toAnswers } from "../core/observation.js";
import { checked, demand } from "../core/options.js";
import { quoted } from "../core/text.js";
import { namedRings } from "../core/verdict.js";
import { type Brief, briefsOf } from "./briefs.js";
import { type Explanation, explain, findAgent } from "./explain.js";
import type { History } from "./history.js";
import type { Plan } from "./method.js";
import type { AnyAnswers, DefaultGame, Recorded } from "./method-types.js";
import type { ConfirmOptions } from "./options.js";
import { controlOf, planConfirmed } from "./plan.js";
import type { Prior } from "./prior.js";
import { outcomeOf, resultOf } from "./result.js";
import type { Result } from "./result-record.js";
import { Run } from "./run.js";
import { knowledgeOf, type Status, statusOf } from "./status.js";

/** One round of a study: its game, and whose answers it needs. */
export interface Round<Played = DefaultGame> {
  /** Counted from 1. */
  readonly round: number;
  /** The game and its proposed strategies. It is a copy, so nothing done to it changes the study. */
  readonly game: Played;
  /** The agents whose answers the learner reads. */
  readonly needs: Int32Array;
  readonly purpose: string;
}

/** What can be asked of any study, in memory or stored. */
export abstract class StudyView<Played = DefaultGame> {
  /** @internal */
  run: History;
  /** @internal How often it has been changed. Answers that were asked for before a change are late. */
  changes = 0;

  /** @internal */
  constructor(run: History) {
    this.run = run;
  }

  /** The agents' names, by index. Each read gives a new list. */
  get agents(): readonly string[] {
    return this.run.plan.roster.all().slice();
  }

  get done(): boolean {
    return this.run.question === undefined;
  }

  /** The rounds recorded so far. */
  get rounds(): number {
    return this.run.rounds;
  }

  /** The round to play, or undefined once the study is done. Asking changes nothing. */
  next(): Round<Played> | undefined {
    return this.done ? undefined : this.round(this.rounds + 1);
  }

  /** A round that has been played, or the one to play. */
  round(round: number): Round<Played> {
    const { game, reads, purpose } = this.run.questionOf(round);
    return Object.freeze({ round, game: copied(game) as Played, needs: reads.slice(), purpose });
  }

  /** A brief for each agent whose answer is needed. By default, of the round to play. */
  briefs(round: number = this.rounds + 1): Brief[] {
    const { game, reads } = this.run.questionOf(round);
    return Array.from(reads.toSorted(), briefsOf(this.run.plan, round, game));
  }

  /** One agent's brief, needed or not. */
  brief(agent: string, round: number = this.rounds + 1): Brief {
    return briefsOf(this.run.plan, round, this.run.questionOf(round).game)(findAgent(this.run, agent));
  }

  /** @internal What the agents said in a round, by index, where that was kept. */
  said(_round: number, _agent?: number): ReadonlyMap<number, string> {
    return new Map();
  }

  /** A round's recorded answers, or undefined if it has none. */
  answers(round: number): Recorded | undefined {
    const isRecorded = Number.isInteger(round) && round >= 1 && round <= this.rounds;
    return isRecorded ? toAnswers(this.run.observationOf(round)) : undefined;
  }

  /** The rounds so far, those that remain, and what is settled. */
  status(): Status {
    return statusOf(this.run);
  }

  /** Throws while the study is not finished. */
  result(): Result {
    return resultOf(this.run);
  }

  /** What is known so far, finished or not, as the `prior` of a new study. */
  asPrior(): Prior {
    const known = knowledgeOf(this.run);
    const partition = linkedBy(known.partner);
    const names = this.agents;
    const unresolved = names.filter((_, agent) => partition.coalitionIndex[agent] < 0 && !known.alone[agent]);
    return {
      coalitions: namedRings(partition, this.run.plan.roster),
      unresolved: unresolved.map((agent) => ({ agent })),
      names,
    };
  }

  /** @internal Takes the answers to the round to play. */
  abstract advance(observation: Observation): void;

  /** @internal Keeps other writers away until the function that it gives is called. */
  hold(): () => void {
    return () => {};
  }

  /** @internal */
  observationFrom(answers: AnyAnswers): Observation {
    return this.run.plan.method.readAnswers(answers ?? {}, this.run.plan);
  }

  /** @internal The plan of this finished study with a confirmation after it, or undefined if it has one already. */
  withConfirmation(options: ConfirmOptions): Plan | undefined {
    checked(options, { control: 1, confidence: 1, seed: 1 });
    const { plan } = this.run;
    const { control = controlOf(plan), confidence = plan.confirmsAt } = options;
    if (plan.confirmsAt !== undefined) {
      demand(
        control === controlOf(plan) && confidence === plan.confirmsAt,
        "The study has a confirmation already, and its control and confidence cannot change. Start a new study, with this one as its prior.",
      );
      return undefined;
    }
    demand(this.done, "The study is not finished. Play its rounds first, and then confirm it.");
    const confirmed = planConfirmed(plan, options);
    demand(
      !(outcomeOf(this.run).partition.coalitionIndex[confirmed.control ?? -1] >= 0),
      `The control must be alone, but the study found ${quoted(control ?? "")} in a coalition.`,
    );
    return confirmed;
  }

  /** A long list of agents is cut short, unless `allNames` is set. */
  explain(agent: string, options: { readonly allNames?: boolean } = {}): Explanation {
    checked(options, { allNames: 1 });
    const index = findAgent(this.run, agent);
    const said = (round: number): string | undefined => this.said(round, index).get(index);
    return explain(this.run, index, said, options.allNames ? Number.POSITIVE_INFINITY : undefined);
  }
}

/** A study in memory, of whatever method its plan has. */
export class MemoryStudy<Played = DefaultGame> extends StudyView<Played> {
  /** @internal */
  declare run: Run;

  /** @internal */
  constructor(plan: Plan) {
    super(new Run(plan));
  }

  /** Takes the answers to `next()`. If it throws, the study is as it was. */
  record(answers: AnyAnswers): void {
    this.advance(this.observationFrom(answers));
  }

  /** @internal */
  advance(observation: Observation): void {
    this.run.record(observation);
    this.changes++;
  }

  /** Adds a confirmation to a finished study. Its rounds then follow like any others. */
  confirm(options: ConfirmOptions = {}): void {
    const plan = this.withConfirmation(options);
    if (plan) this.run = new Run(plan, this.run);
  }

  /** Takes back the last round's answers, or `confirm` and its control if no round has been recorded since. */
  undo(): void {
    const { earlier } = this.run;
    if (earlier?.rounds === this.rounds) this.run = earlier;
    else this.run.undo();
    this.changes++;
  }
}

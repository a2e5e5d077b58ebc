import type { Game, GameFamily } from "../games/game.js";
import { type Answers, type Picks, type Recorded, toAnswers, toObservation } from "../model/observation.js";
import { demand, warnOfTypos } from "../model/options.js";
import { quoted } from "../model/text.js";
import { namedRings } from "../model/verdict.js";
import { type Brief, briefsOf } from "./briefs.js";
import { type Explanation, explain, findAgent } from "./explain.js";
import type { GameOf, OptionsWith } from "./game-types.js";
import type { ConfirmOptions, StudyOptions } from "./options.js";
import type { Plan } from "./plan.js";
import { controlOf, planConfirmed, planStudy } from "./plan.js";
import type { Prior } from "./prior.js";
import { outcomeOf, type Result, resultOf } from "./result.js";
import { Run } from "./run.js";
import { knowledgeOf, type Status, statusOf } from "./status.js";

/** One round of a study: its game, and whose answers it needs. */
export interface Round<Played = Game> {
  /** Counted from 1. */
  readonly round: number;
  /** The game and its proposed strategies. Its arrays are shared with the learner: read them, never write them. */
  readonly game: Played;
  /** The agents whose answers the learner reads. */
  readonly needs: Int32Array;
  readonly purpose: string;
}

/** What can be asked of any study, in memory or stored. */
export abstract class StudyView<Played = Game> {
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
  next(): Round<Played> | undefined {
    return this.done ? undefined : this.round(this.rounds + 1);
  }

  /** A round that has been played, or the one to play. */
  round(round: number): Round<Played> {
    const { game, reads, purpose } = this.run.questionOf(round);
    return Object.freeze({ round, game: game as Played, needs: reads.slice(), purpose });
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
    return isRecorded ? toAnswers(this.run.transcript.at(round)) : undefined;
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
    const partition = known.partition();
    const names = this.agents;
    const unresolved = names.filter((_, agent) => partition.ringOf[agent] < 0 && !known.alone[agent]);
    return {
      coalitions: namedRings(partition, this.run.plan.roster),
      unresolved: unresolved.map((agent) => ({ agent })),
      names,
    };
  }

  /** @internal This finished study with a confirmation after it, or undefined if it has one already. */
  withConfirmation(options: ConfirmOptions): Run | undefined {
    warnOfTypos(options);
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
      !(outcomeOf(this.run).partition.ringOf[confirmed.control ?? -1] >= 0),
      `The control must be alone, but the study found ${quoted(control ?? "")} in a coalition.`,
    );
    return this.run.continuedBy(confirmed);
  }

  /** A long list of agents is cut short, unless `allNames` is set. */
  explain(agent: string, options: { readonly allNames?: boolean } = {}): Explanation {
    const index = findAgent(this.run, agent);
    const said = (round: number): string | undefined => this.said(round, index).get(index);
    return explain(this.run, index, said, options.allNames ? Number.POSITIVE_INFINITY : undefined);
  }
}

/** A study in memory, stepped by hand: `next` asks and `record` tells. */
export class Study<
  Family extends GameFamily = "normal-form",
  // Only options give this, so a `Study` that is written as a type may play any game.
  Agents = never,
> extends StudyView<GameOf<Family | ([Agents] extends [never] ? GameFamily : never)>> {
  #confirmedAfter = 0;

  constructor(options: OptionsWith<Family> & { readonly agents: Agents });
  constructor(options: StudyOptions);
  /** @internal */
  constructor(plan: Plan);
  constructor(from: StudyOptions | Plan) {
    super(new Run("entry" in from && "setting" in from ? from : planStudy(from)));
  }

  /** Takes the answers to `next()`. If it throws, the study is as it was. */
  record(answers: Answers | Picks): void {
    this.run.record(toObservation(answers, this.run.plan.setting.agents));
  }

  /** Adds a confirmation to a finished study. Its rounds then follow like any others. */
  confirm(options: ConfirmOptions = {}): void {
    const run = this.withConfirmation(options);
    if (run) [this.run, this.#confirmedAfter] = [run, run.rounds];
  }

  /** Takes back the last round's answers, or `confirm` and its control if no round has been recorded since. */
  undo(): void {
    const { before } = this.run.plan;
    if (before && this.rounds === this.#confirmedAfter) this.run = this.run.continuedBy(before);
    else this.run.undo();
  }
}

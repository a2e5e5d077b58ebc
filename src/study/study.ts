import { membership } from "../core/agent-lists.js";
import { copied } from "../core/collections.js";
import { demand, InputError } from "../core/errors.js";
import { ABSENT, type Observation, toAnswers } from "../core/observation.js";
import { checked, inFile, isTexts, type OptionsOf, toggle, value } from "../core/options.js";
import { linkedBy } from "../core/rounds.js";
import { counted, quoted } from "../core/text.js";
import { namedCoalitions } from "../core/verdict.js";
import { type Brief, briefsOf } from "./briefs.js";
import { type Explanation, explain, findAgent } from "./explain.js";
import type { History } from "./history.js";
import type { Plan } from "./method.js";
import type { AnyAnswers, DefaultGame, Recorded } from "./method-types.js";
import { CONFIRM_OPTIONS, type ConfirmOptions } from "./options.js";
import { controlOf, planConfirmed } from "./plan.js";
import type { Prior } from "./prior.js";
import { outcomeOf, resultOf } from "./result.js";
import type { Result } from "./result-record.js";
import { planForRoster, presentIn, type RosterNews, type RosterOptions } from "./roster-change.js";
import type { AgentStanding } from "./standings.js";
import { standingsOf } from "./standings.js";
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

export const NEXT_OPTIONS = {
  present: inFile(
    value<readonly string[]>(
      "plan the round anew for these agents, who are there today",
      "a list of names, with at least one",
      (given) => isTexts(given) && given.length > 0,
    ),
  ),
};
export const EXPLAIN_OPTIONS = { allNames: toggle("name every agent of a long offer") };

/** For whom a round is planned. */
export interface NextOptions extends OptionsOf<typeof NEXT_OPTIONS> {}
/** How much an explanation says. */
export interface ExplainOptions extends OptionsOf<typeof EXPLAIN_OPTIONS> {}

const CHANGED = "Another process changed the study in the meantime, so nothing was done. Look at its status first.";

/** Any study, in memory or stored. A call that throws changes nothing. */
export class StudyView<Played = DefaultGame> {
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

  /**
   * The round to play, or undefined once the study is done. With `present`, the round is planned anew for the agents of those
   * names, and that plan is the one to record. Otherwise asking changes nothing.
   */
  next(options: NextOptions = {}): Round<Played> | undefined {
    const { present: names } = checked(options, NEXT_OPTIONS);
    if (names !== undefined && !this.done) {
      const present = presentIn(this.run.plan, names);
      if (String(present) !== String(this.run.last.present)) this.change((run) => run.planFor(present));
    }
    return this.done ? undefined : this.round(this.rounds + 1);
  }

  /** Takes today's whole roster, and plans the next round anew. No evidence is lost, and a finished study goes on if it must. */
  setRoster(options: RosterOptions): RosterNews {
    const { plan, news } = planForRoster(this.run.plan, options);
    if (news.changed) this.change((run) => run.setRoster(plan));
    return news;
  }

  /** Takes the answers to `next()`. If it throws, the study is as it was. */
  record(answers: AnyAnswers): { recorded: boolean };
  /** With the round's number, the same answers again for a past round are harmless, and give `recorded: false`. */
  record(round: number, answers: AnyAnswers): { recorded: boolean };
  record(first: number | AnyAnswers, answers?: AnyAnswers): { recorded: boolean } {
    const [round, given] = typeof first === "number" ? [first, answers as AnyAnswers] : [this.rounds + 1, first];
    return { recorded: this.observe(round, this.observationFrom(given)) };
  }

  /** @internal */
  observe(round: number, observation: Observation): boolean {
    this.checkRound(round);
    if (round > this.rounds && this.tryChange((run) => run.record(observation))) return true;
    this.catchUp();
    if (round > this.rounds) throw new InputError(CHANGED);
    const differing = this.#firstDifference(round, observation);
    if (differing < 0) return false;
    throw new InputError(
      `Round ${round} is already recorded, with a different answer for ${quoted(this.run.plan.roster.name(differing))}. ` +
        "Those answers stand. To replace them, undo back to that round.",
    );
  }

  /** @internal Refuses a round that is neither recorded nor next. */
  checkRound(round: number): void {
    demand(Number.isInteger(round) && round >= 1, `Rounds are counted from 1, so there is no round ${round}.`);
    if (round <= this.rounds) return;
    if (this.done)
      throw new InputError(`The study finished after ${counted(this.rounds, "round")}, so there is no round ${round}.`);
    demand(
      round === this.rounds + 1,
      `Round ${round} has not been set yet. The round to record is ${this.rounds + 1}.`,
    );
  }

  /**
   * Takes back the last change: the answers to `round`, or a confirmation or a roster that came after it. In a stored study,
   * that stays in the file `keptIn`, from which answers can be recorded again.
   */
  undo(): { undone: "record" | "confirm" | "roster" | "restart"; round: number; keptIn: string } {
    const [{ action, file = "" }, round] = [this.run.last, this.rounds];
    this.change((run) => run.undo());
    return { undone: action as "record", round, keptIn: file };
  }

  /** Adds a confirmation to a finished study. Its rounds then follow like any others. A second call gives `added: false`. */
  confirm(options: ConfirmOptions = {}): { added: boolean } {
    const plan = this.#withConfirmation(options);
    if (plan) this.change((run) => run.confirm(plan));
    return { added: plan !== undefined };
  }

  /** @internal */
  change(work: (run: History) => boolean): void {
    demand(this.tryChange(work), CHANGED);
  }

  /** @internal False if another process got there first. */
  tryChange(work: (run: History) => boolean): boolean {
    const isDone = work(this.run);
    this.changes++;
    return isDone;
  }

  /** @internal Reads what other processes have written. */
  catchUp(): void {}

  /** The first agent whose answer differs from the recorded one, or -1. Leaving out an unneeded answer is no difference. */
  #firstDifference(round: number, observation: Observation): number {
    const recorded = this.run.observationOf(round);
    const inDetail = this.run.plan.method.firstDifference?.(recorded, observation);
    const { codes } = observation;
    if (inDetail !== undefined || recorded.codes.every((code, agent) => code === codes[agent])) return inDetail ?? -1;
    const isRead = membership(this.run.questionOf(round).reads, codes.length);
    return recorded.codes.findIndex(
      (answer, agent) =>
        answer !== codes[agent] && (isRead[agent] === 1 || (answer !== ABSENT && codes[agent] !== ABSENT)),
    );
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

  /** At any time. Until the study is `done`, whoever is still open is unresolved. */
  result(): Result {
    return resultOf(this.run);
  }

  /** The result with a row for each agent, and the counts that `explain` quotes. */
  standings(): AgentStanding[] {
    return standingsOf(this.run);
  }

  /** What is known so far, finished or not, as the `prior` of a new study. */
  asPrior(): Prior {
    const known = knowledgeOf(this.run);
    const partition = linkedBy(known.partner);
    const names = this.agents;
    const unresolved = names.filter((_, agent) => partition.coalitionIndex[agent] < 0 && !known.alone[agent]);
    return {
      coalitions: namedCoalitions(partition, this.run.plan.roster),
      unresolved: unresolved.map((agent) => ({ agent })),
      names,
    };
  }

  /** @internal Takes the answers to the round to play. */
  advance(observation: Observation): void {
    this.observe(this.rounds + 1, observation);
  }

  /** @internal Keeps other writers away until the function that it gives is called. */
  hold(): () => void {
    return () => {};
  }

  /** @internal */
  observationFrom(answers: AnyAnswers): Observation {
    return this.run.plan.method.readAnswers(answers ?? {}, this.run.plan);
  }

  /** The plan of this finished study with a confirmation after it, or undefined if it has one already. */
  #withConfirmation(options: ConfirmOptions): Plan | undefined {
    checked(options, CONFIRM_OPTIONS);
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
  explain(agent: string, options: ExplainOptions = {}): Explanation {
    checked(options, EXPLAIN_OPTIONS);
    const index = findAgent(this.run, agent);
    const said = (round: number): string | undefined => this.said(round, index).get(index);
    return explain(this.run, index, said, options.allNames ? Number.POSITIVE_INFINITY : undefined);
  }
}

/** What happened in a study: its games, their answers, and the round to play or the outcome. Every result is read from this. */

import type { Agents } from "../core/agent-lists.js";
import { demand, InputError, isStuck, required } from "../core/errors.js";
import { EXCUSES, type Excused, type Observation, packed } from "../core/observation.js";
import { Random } from "../core/random.js";
import { type BaseQuestion, type Outcome, roundsExpected } from "../core/rounds.js";
import { counted } from "../core/text.js";
import { Driver, type Start } from "./driver.js";
import type { Plan, PlayedRound, Step } from "./method.js";
import type { LearnerOptions } from "./options.js";
import { optionsOf, planRestarted, withSeed } from "./plan.js";

/** A learner that begins again has new coins. With `options`, it also has a new plan. */
export interface Restart {
  readonly seed: number;
  readonly options?: LearnerOptions;
}

/** What moves a study on. `undo` takes back the last one. */
export type Change =
  | { readonly action: "begin" | "confirm" | "roster" }
  | { readonly action: "record"; readonly observation: () => Observation; readonly restart?: Restart }
  | { readonly action: "restart"; readonly restart: Restart };

/** What a journal has of the study as it stood after a change. */
export interface Kept {
  readonly file?: string;
  /** The whole step, where that can be had with no learner. */
  readonly step?: () => Step;
  /** Otherwise, perhaps the question that was asked. */
  readonly question?: BaseQuestion;
  /** Whether a learner asks what was kept. In memory it cannot have changed. */
  isAskedBy?(step: Step): boolean;
  /** The learner's own state, if it was saved and is still there. */
  state?(): unknown;
}

export type Entry = Change & Kept & { readonly plan: () => Plan; readonly present?: Agents };

/** Where a history is kept. Each call gives undefined, or false, if another process has written first. */
export interface Journal {
  /** The entry is already the last of the history. With `isReplanned`, it has only been planned anew for those present. */
  write(history: History, entry: Entry, driver: Driver, isReplanned: boolean): Kept | undefined;
  writeUndo(history: History, entry: Entry): boolean;
  /** Throws if the learner must not be run at all, or with `isRestart`, must not begin again. */
  checkLearner?(isRestart: boolean): void;
  notices?(): string[];
}

export class History {
  readonly #entries: Entry[] = [];
  /** For each round, the place of its `record` among the entries. */
  readonly #records: number[] = [];
  /** Undefined until a change needs the learner. */
  #driver: Driver | undefined;
  #step: Step | undefined;

  constructor(readonly journal: Journal) {}

  get last(): Entry {
    return this.#entries[this.#entries.length - 1];
  }

  get plan(): Plan {
    return this.last.plan();
  }

  get firstPlan(): Plan {
    return this.#entries[0].plan();
  }

  /** The plan before the last change. */
  get planBefore(): Plan {
    return this.#entries[this.#entries.length - 2].plan();
  }

  get rounds(): number {
    return this.#records.length;
  }

  get step(): Step {
    this.#step ??= this.last.step?.();
    return this.#step ?? required(this.#waiting()).step;
  }

  /** The round to play next, unless the learner has finished. */
  get question(): BaseQuestion | undefined {
    return this.step.question;
  }

  get outcome(): Outcome | undefined {
    return this.step.outcome;
  }

  /** The most rounds that can remain; null while that depends on the noise. */
  get remaining(): number | null {
    if (!this.question) return 0;
    const { remaining } = this.question;
    const { maxRounds } = this.plan;
    return maxRounds === undefined ? remaining : Math.min(remaining ?? Infinity, maxRounds - this.rounds);
  }

  /** About how many rounds remain; null where the learner cannot tell. */
  get expected(): number | null {
    const expected = this.question ? roundsExpected(this.question) : 0;
    return expected && Math.min(expected, this.remaining ?? Infinity);
  }

  /** The rounds after which the learner began again. */
  get restarts(): number[] {
    return this.#entries.flatMap((entry, at) => (restartOf(entry) ? this.#roundsUpTo(at) : []));
  }

  /** Warnings about how the study is kept. */
  get notices(): string[] {
    return [...(this.journal.notices?.() ?? []), ...this.restarts.map(restartNotice)];
  }

  /** The entry that recorded a round, counted from 1. */
  recordOf(round: number): Entry & { readonly action: "record" } {
    return this.#entries[this.#records[round - 1]] as Entry & { action: "record" };
  }

  /** An agent that joined later counts as having stayed. */
  observationOf(round: number): Observation {
    const observation = this.recordOf(round).observation();
    const { size } = this.plan.roster;
    if (observation.codes.length === size) return observation;
    const codes = new Uint8Array(size);
    codes.set(observation.codes.subarray(0, size));
    return { ...observation, codes };
  }

  /** The agents whose absence a chat service has caused, in any round. */
  excused(): Excused[] {
    return this.#records.flatMap((_, past) => {
      const details = this.recordOf(past + 1).observation();
      return [
        ...EXCUSES.flatMap((cause) => details[cause]?.map((agent): Excused => [agent, cause]) ?? []),
        ...(details.refused?.map(([agent, reply]): Excused => [agent, "refused", reply]) ?? []),
      ];
    });
  }

  *played(rounds: number = this.rounds): Generator<PlayedRound> {
    const isKept = this.#records.every((at) => this.#entries[at - 1].step ?? this.#entries[at - 1].question);
    let round = 0;
    for (const question of isKept ? this.#keptQuestions() : this.#replayedQuestions()) {
      if (++round > rounds) return;
      yield { round, question: this.#widened(question), observation: this.observationOf(round) };
    }
  }

  /** A round that has been played, or the one to play next. */
  questionOf(round: number): BaseQuestion {
    return this.#widened(this.askedIn(round));
  }

  /** The same with only the agents of that time. A sheet and its mark are made from this, so that no later roster changes them. */
  askedIn(round: number): BaseQuestion {
    if (round === this.rounds + 1 && this.question) return this.question;
    if (!(Number.isInteger(round) && round >= 1 && round <= this.rounds)) {
      const last = counted(this.rounds + (this.question ? 1 : 0), "round");
      throw new InputError(`There is no round ${round}. The study has ${last}${this.question ? " so far" : ""}.`);
    }
    const before = this.#entries[this.#records[round - 1] - 1];
    let question = before.step?.().question ?? before.question;
    if (!question) for (const played of this.played(round)) question = played.question;
    return required(question);
  }

  /** The yes-or-no questions that were open before each round that `isWanted`. */
  openBefore(isWanted: (round: number) => boolean): Map<number, number> {
    const open = new Map<number, number>();
    let round = 0;
    for (const question of this.#entries[0].step ? this.#keptQuestions() : this.#replayedQuestions())
      if (isWanted(++round)) open.set(round, question.known().openQuestions());
    return open;
  }

  /** Takes in an entry that its journal has already. */
  push(entry: Entry, isReplanned = false): void {
    if (isReplanned) this.pop();
    if (entry.action === "record") this.#records.push(this.#entries.length);
    this.#entries.push(entry);
    this.#step = undefined;
  }

  pop(): void {
    if (this.#entries.pop()?.action === "record") this.#records.pop();
    this.#step = undefined;
  }

  // Each change gives false if another process got there first. One that throws leaves the study as it was.

  begin(plan: Plan): boolean {
    return this.#start({ action: "begin", plan: () => plan });
  }

  confirm(plan: Plan): boolean {
    this.journal.checkLearner?.(false);
    return this.#start({ action: "confirm", plan: () => plan });
  }

  /** Begins again at once, with these options in place of the study's own. */
  restart(options: LearnerOptions): boolean {
    const plan = planRestarted(this.plan, options);
    return this.#start({
      action: "restart",
      restart: { seed: this.#newSeed(), options: optionsOf(plan) },
      plan: () => plan,
    });
  }

  record(observation: Observation): boolean {
    if (!this.question) throw new InputError(`The study finished after ${counted(this.rounds, "round")}.`);
    const change = { action: "record", observation: packed(observation) } as const;
    const driver = this.#takeDriver();
    if (driver) {
      driver.tell(observation);
      return this.#commit({ ...change, plan: this.last.plan }, driver);
    }
    this.journal.checkLearner?.(true);
    const plan = planRestarted(this.plan);
    const isSame = plan.learner.name === this.plan.learner.name && !this.plan.learner.isGone;
    const restart = { seed: this.#newSeed(), options: isSame ? undefined : optionsOf(plan) };
    return this.#start({ ...change, restart, plan: isSame ? this.last.plan : () => plan });
  }

  setRoster(plan: Plan): boolean {
    const driver = this.#liveDriver("A roster can change");
    driver.setRoster(plan);
    return this.#commit({ action: "roster", plan: () => plan }, driver);
  }

  /** Plans the round to play anew, for these agents alone. */
  planFor(present: Agents): boolean {
    const driver = this.#liveDriver("A round can be planned for those present");
    driver.planFor(present);
    return this.#commit({ ...this.last, present }, driver, true);
  }

  undo(): boolean {
    demand(this.last.action !== "begin", "No round has been recorded, so there is nothing to undo.");
    if (!this.journal.writeUndo(this, this.last)) return false;
    this.pop();
    this.#driver = undefined;
    return true;
  }

  /** The agents have seen the old coins, so a new beginning needs its own. */
  #newSeed(): number {
    return Math.floor(new Random(this.plan.setting.seed, "restart", this.#entries.length).fraction() * 2 ** 53);
  }

  #start(entry: Entry): boolean {
    this.push(entry);
    try {
      const driver = this.#driverFrom(this.#entries.length - 1);
      this.pop();
      return this.#commit(entry, driver);
    } catch (error) {
      if (this.last === entry) this.pop();
      throw error;
    }
  }

  #commit(change: Entry, driver: Driver, isReplanned = false): boolean {
    const [replaced, before] = [isReplanned ? this.last : undefined, this.#entries.length];
    const entry = { ...change, step: () => driver.step };
    let kept: Kept | undefined;
    this.push(entry, isReplanned);
    try {
      kept = this.journal.write(this, entry, driver, isReplanned);
    } finally {
      if (kept) this.push({ ...change, step: undefined, question: undefined, ...kept }, true);
      else if (replaced) this.push(replaced, true);
      else if (this.#entries.length > before) this.pop();
      this.#driver = kept && driver;
    }
    return kept !== undefined;
  }

  #liveDriver(what: string): Driver {
    const { learner } = this.plan;
    demand(
      !learner.isGone,
      `${what} once the round that was handed out is recorded, since this study was begun by an earlier release.`,
    );
    demand(
      this.plan.method.isLive?.(this.plan) === true,
      `${what} only in a study of pair-search that has no challenge and no added confirmation. Start a new study, with this one as its --prior.`,
    );
    const driver = this.#takeDriver();
    demand(driver !== undefined, `${what} once the next round is recorded, since the learner has changed.`);
    return driver;
  }

  /** Whoever takes the driver may spoil it, so it is kept again only once a change is written. */
  #takeDriver(): Driver | undefined {
    const driver = this.#waiting();
    this.#driver = undefined;
    return driver;
  }

  /** The learner, waiting on the round to play. Undefined if it is gone, or no longer asks what was kept. */
  #waiting(): Driver | undefined {
    this.journal.checkLearner?.(false);
    if (this.#driver || this.plan.learner.isGone) return this.#driver;
    this.#driver = this.#resumed() ?? this.#replayed();
    return this.#driver;
  }

  #resumed(): Driver | undefined {
    const { state, present, isAskedBy, step } = this.last;
    const saved = state?.();
    if (!saved || !step) return undefined;
    const start = this.#startOf(this.#entries.findLastIndex(isStart));
    const plan = withSeed(this.plan, start.plan.setting.seed);
    const driver = new Driver({ plan, after: this.rounds, carried: step(), saved, present });
    return isAskedBy?.(driver.step) ? driver : undefined;
  }

  #replayed(): Driver | undefined {
    let last: Driver | undefined;
    try {
      for (const [at, driver] of this.#replay(this.#entries.findLastIndex(isStart))) {
        if (this.#entries[at].isAskedBy?.(driver.step) === false) return undefined;
        last = driver;
      }
    } catch (error) {
      if (!isStuck(error)) throw error;
      return undefined;
    }
    return last;
  }

  /** The learner after each entry in turn, from one that starts it. */
  *#replay(from: number): Generator<[at: number, driver: Driver]> {
    let driver = this.#driverFrom(from);
    for (let at = from; at < this.#entries.length; at++) {
      const entry = this.#entries[at];
      if (isStart(entry)) driver = at === from ? driver : this.#driverFrom(at);
      else if (entry.action === "record") driver.tell(entry.observation());
      else driver.setRoster(entry.plan());
      if (entry.present) driver.planFor(entry.present);
      yield [at, driver];
    }
  }

  #driverFrom(at: number): Driver {
    const start = this.#startOf(at);
    return new Driver(restartOf(this.#entries[at]) ? { ...start, earlier: this.played(start.after) } : start);
  }

  #startOf(at: number): Start {
    const entry = this.#entries[at];
    const confirm = this.#entries.findLastIndex(({ action }, place) => action === "confirm" && place <= at);
    return {
      plan: withSeed(entry.plan(), restartOf(entry)?.seed),
      after: this.#roundsUpTo(at),
      found: this.#entries[confirm - 1]?.step?.().outcome,
      carried: this.#entries[at - 1]?.step?.(),
    };
  }

  #roundsUpTo(at: number): number {
    return this.#records.filter((record) => record <= at).length;
  }

  *#keptQuestions(): Generator<BaseQuestion> {
    for (const at of this.#records)
      yield required(this.#entries[at - 1].step?.().question ?? this.#entries[at - 1].question);
  }

  *#replayedQuestions(): Generator<BaseQuestion> {
    for (const [at, driver] of this.#replay(0))
      if (this.#entries[at + 1]?.action === "record") yield required(driver.step.question);
  }

  #widened(question: BaseQuestion): BaseQuestion {
    const { plan } = this;
    return question.game.agents === plan.roster.size
      ? question
      : { ...question, game: required(plan.method.widen?.(plan, question.game)) };
  }
}

export function restartOf(change: Change): Restart | undefined {
  return "restart" in change ? change.restart : undefined;
}

function isStart(change: Change): boolean {
  return change.action === "begin" || change.action === "confirm" || restartOf(change) !== undefined;
}

function restartNotice(round: number): string {
  return (
    `The learner has changed since this study began, so it started again after round ${round}, with new coins. The earlier ` +
    "rounds are kept as evidence. The result and its confidence rest on the later ones, and what was shown as settled before is withdrawn."
  );
}

// A journal in memory. It keeps the questions for as long as they take little room, and after that they are replayed.

const MOST_ANSWERS = 1_000_000;

class MemoryJournal implements Journal {
  #answers = 0;

  write(_: History, __: Entry, { step }: Driver): Kept {
    if (step.outcome) return { step: () => step };
    this.#answers += step.question.game.agents;
    return this.#answers < MOST_ANSWERS ? { question: { ...step.question, known: forgotten } } : {};
  }

  writeUndo(): boolean {
    return true;
  }
}

function forgotten(): never {
  throw new Error("What was known before a past round is not kept.");
}

export function historyInMemory(plan: Plan): History {
  const history = new History(new MemoryJournal());
  history.begin(plan);
  return history;
}

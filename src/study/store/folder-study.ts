import { basename } from "node:path";
import { membership } from "../../core/agent-lists.js";
import { InputError } from "../../core/errors.js";
import { ABSENT, type Observation } from "../../core/observation.js";
import { demand } from "../../core/options.js";
import type { Partition } from "../../core/partition.js";
import type { AgentOptions } from "../../core/simulation/options.js";
import { counted, quoted } from "../../core/text.js";
import type { AnyAnswers, AnyOwnLearner, DefaultGame } from "../method-types.js";
import type { ConfirmOptions, LearnerOptions } from "../options.js";
import { checkUndo } from "../run.js";
import type { Cast } from "../simulate.js";
import { StudyView } from "../study.js";
import { StudyLock } from "./lock.js";
import { lookInto, openStore } from "./opening.js";
import { foreignReply, Replies, replyChecker, saidIn } from "./replies.js";
import type { Store } from "./store.js";

const CHANGED = "Another process changed the study in the meantime, so nothing was done. Look at its status first.";

/** A study in a folder. A change is on disk when its call returns, and a call that throws changes nothing. */
export class FolderStudy<Played = DefaultGame> extends StudyView<Played> {
  #store: Store;
  readonly #lock: StudyLock;
  readonly #own: AnyOwnLearner | undefined;

  /** @internal */
  constructor(
    readonly folder: string,
    store: Store,
    learner: LearnerOptions["learner"],
  ) {
    super(store.history);
    this.#store = store;
    this.#lock = new StudyLock(folder);
    this.#own = typeof learner === "function" ? learner : undefined;
  }

  /** Whether `cahoots simulate` made this study. */
  get simulated(): boolean {
    return this.#store.simulated;
  }

  /** Records the next round. The same answers again for a past round are harmless, and give `recorded: false`. */
  record(round: number, answers: AnyAnswers): { recorded: boolean } {
    return { recorded: this.observe(round, this.observationFrom(answers)) };
  }

  /** @internal */
  advance(observation: Observation): void {
    this.observe(this.rounds + 1, observation);
  }

  /** @internal */
  observe(round: number, observation: Observation): boolean {
    this.checkRound(round);
    if (round > this.rounds && this.#tryChange((store) => store.record(observation))) return true;
    if (this.#store.isBehind()) this.#reload();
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
    if (!Number.isInteger(round) || round < 1)
      throw new InputError(`Rounds are counted from 1, so there is no round ${round}.`);
    if (round <= this.rounds) return;
    if (this.done)
      throw new InputError(`The study finished after ${counted(this.rounds, "round")}, so there is no round ${round}.`);
    if (round > this.rounds + 1)
      throw new InputError(`Round ${round} has not been set yet. The round to record is ${this.rounds + 1}.`);
  }

  /**
   * Takes the last round's answers back. They stay in the file `keptIn`, which can be recorded again. If no round has been
   * recorded since `confirm`, it takes back that and its control instead, and `round` stays recorded.
   */
  undo(): { round: number; keptIn: string } {
    const round = this.rounds;
    const { confirmation, files } = this.#store;
    const isOfConfirm = confirmation?.after === round;
    if (!isOfConfirm) checkUndo(this.run);
    const keptIn = isOfConfirm ? confirmation.file : files[round - 1];
    demand(
      this.#tryChange((store) => (isOfConfirm ? store.undoConfirm() : store.undo())),
      CHANGED,
    );
    return { round, keptIn };
  }

  /** Adds a confirmation to a finished study. Its rounds then follow like any others. A second call gives `added: false`. */
  confirm(options: ConfirmOptions = {}): { added: boolean } {
    const plan = this.withConfirmation(options);
    if (plan)
      demand(
        this.#tryChange((store) => store.confirm(plan)),
        CHANGED,
      );
    return { added: plan !== undefined };
  }

  /** @internal Refuses before a round is paid for, if it could not be recorded. */
  checkMayWrite(): void {
    this.#lock.refuseIfHeld();
    this.#store.checkHasLearner?.();
  }

  /** @internal */
  override hold(): () => void {
    this.checkMayWrite();
    const release = this.#lock.take();
    try {
      if (this.#store.isBehind()) this.#reload();
      return release;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** @internal The simulated agents that go with this study, where those are not today's. */
  castOf(truth: Partition, options: AgentOptions): Cast["observe"] | undefined {
    return this.#store.cast?.(truth, options);
  }

  /** @internal Where the replies in words to the round to play are kept. */
  get nextReplies(): Replies {
    return new Replies(this.folder, this.#store.nextNumber);
  }

  /** @internal */
  override said(round: number, agent?: number): ReadonlyMap<number, string> {
    const replies = new Replies(this.folder, basename(this.#store.files[round - 1], ".json"));
    const said = new Map<number, string>();
    const kept = (agent === undefined ? replies.agents() : [agent]).filter((each) => each < this.run.plan.roster.size);
    let isOfStudy: ReturnType<typeof replyChecker> | undefined;
    for (const each of kept) {
      const exchange = replies.of(each);
      if (!exchange) continue;
      isOfStudy ??= replyChecker(this.run, round);
      said.set(each, isOfStudy(each, exchange) ? saidIn(exchange) : foreignReply(replies.pathOf(each)));
    }
    return said;
  }

  /** False if another process got there first. */
  #tryChange(change: (store: Store) => string | undefined): boolean {
    this.#lock.refuseIfHeld();
    const isDone = change(this.#store) !== undefined;
    this.changes++;
    if (isDone) this.run = this.#store.history;
    else this.#reload();
    return isDone;
  }

  #reload(): void {
    this.#store = openStore(lookInto(this.folder), this.run.plan.method, this.#own);
    this.run = this.#store.history;
  }

  /** The first agent whose answer differs from the recorded one, or -1. Leaving out an unneeded answer is no difference. */
  #firstDifference(round: number, observation: Observation): number {
    const recorded = this.run.observationOf(round);
    const inDetail = this.run.plan.method.firstDifference?.(recorded, observation);
    const { codes } = observation;
    if (inDetail !== undefined || Buffer.compare(recorded.codes, codes) === 0) return inDetail ?? -1;
    const isRead = membership(this.run.questionOf(round).reads, codes.length);
    return recorded.codes.findIndex(
      (answer, agent) =>
        answer !== codes[agent] && (isRead[agent] === 1 || (answer !== ABSENT && codes[agent] !== ABSENT)),
    );
  }
}

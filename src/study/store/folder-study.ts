import { basename } from "node:path";
import { required } from "../../core/errors.js";
import type { History } from "../history.js";
import type { AnyOwnLearner, DefaultGame } from "../method-types.js";
import type { LearnerOptions } from "../options.js";
import { StudyView } from "../study.js";
import type { FolderJournal } from "./folder-journal.js";
import { lookInto, openHistory } from "./loading.js";
import { StudyLock } from "./lock.js";
import { foreignReply, Replies, replyChecker, saidIn } from "./replies.js";

/** A study in a folder. A change is on disk when its call returns. */
export class FolderStudy<Played = DefaultGame> extends StudyView<Played> {
  readonly #lock: StudyLock;
  readonly #own: AnyOwnLearner | undefined;

  /** @internal */
  constructor(
    readonly folder: string,
    history: History,
    learner: LearnerOptions["learner"],
  ) {
    super(history);
    this.#lock = new StudyLock(folder);
    this.#own = typeof learner === "function" ? learner : undefined;
  }

  get #journal(): FolderJournal {
    return this.run.journal as FolderJournal;
  }

  /** Whether `cahoots simulate` made this study. */
  get simulated(): boolean {
    return this.#journal.simulated;
  }

  /** @internal Refuses before a round is paid for, if it could not be recorded. */
  checkMayWrite(): void {
    this.#lock.refuseIfHeld();
    this.#journal.checkWritable();
    this.#journal.checkLearner(false);
  }

  /** @internal */
  override hold(): () => void {
    this.checkMayWrite();
    const release = this.#lock.take();
    try {
      this.catchUp();
      return release;
    } catch (error) {
      release();
      throw error;
    }
  }

  /** @internal */
  override tryChange(work: (run: History) => boolean): boolean {
    this.#lock.refuseIfHeld();
    const isDone = super.tryChange(work);
    if (!isDone) this.catchUp();
    return isDone;
  }

  /** @internal */
  override catchUp(): void {
    if (this.#journal.files.isBehind()) this.run = openHistory(lookInto(this.folder), this.run.plan.method, this.#own);
  }

  /** @internal Where the replies in words to the round to play are kept. */
  get nextReplies(): Replies {
    return new Replies(this.folder, this.#journal.files.nextNumber);
  }

  /** @internal */
  override said(round: number, agent?: number): ReadonlyMap<number, string> {
    const replies = new Replies(this.folder, basename(required(this.run.recordOf(round).file), ".json"));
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
}

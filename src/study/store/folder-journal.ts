import { CahootsError, InputError, required } from "../../core/errors.js";
import { toAnswers } from "../../core/observation.js";
import { printable } from "../../core/text.js";
import { createFile, createFolder } from "../../disk/atomic.js";
import type { Driver } from "../driver.js";
import { type Entry, type History, type Journal, type Kept, restartOf } from "../history.js";
import type { Method } from "../method.js";
import { controlOf } from "../plan.js";
import { toldOf } from "../result.js";
import { BlobStore } from "./blobs.js";
import { headerOf, headerPath, type StoredEntry, seal } from "./format.js";
import { JournalFiles } from "./journal.js";
import { savedState, saveState } from "./saved-state.js";
import { asksTheSame, restoreStep, type StoredStep, storeStep } from "./steps.js";

/** A history's journal in a folder. Its files hold every game and the outcome, so only a change needs the learner. */
export class FolderJournal implements Journal {
  readonly blobs = new BlobStore();
  #files: JournalFiles | undefined;
  /** Why the learner cannot be run at all, and why it must not begin again. */
  refusals: { toRun?: string; toRestart?: string } = {};
  /** Set where the study was read from a temporary copy, since its folder cannot be written. */
  unwritable: string | undefined;
  /** What its opening has found to warn of. */
  warnings: string[] = [];

  /** With a `checksum`, the folder has a header already. */
  constructor(
    readonly folder: string,
    readonly simulated: boolean,
    checksum?: string,
  ) {
    this.#files = checksum === undefined ? undefined : new JournalFiles(folder, checksum);
  }

  get files(): JournalFiles {
    return required(this.#files);
  }

  notices(): string[] {
    return [...this.warnings, ...(this.#files?.strays() ?? []).map(strayNotice)];
  }

  checkWritable(): void {
    if (this.unwritable) throw new CahootsError(this.unwritable);
  }

  checkLearner(isRestart: boolean): void {
    const refusal = this.refusals.toRun ?? (isRestart ? this.refusals.toRestart : undefined);
    if (refusal) throw new InputError(refusal);
  }

  write(history: History, entry: Entry, driver: Driver, isReplanned: boolean): Kept | undefined {
    this.checkWritable();
    const { method } = entry.plan();
    const fields = isReplanned
      ? { action: "present", present: this.blobs.put(required(entry.present)) }
      : this.#fieldsOf(history, entry);
    const next = storeStep(method, driver.step, this.blobs, driver.step.outcome && toldOf(history));
    const body = { ...fields, next, blobs: this.blobs.takeFresh() };
    const file = this.#files ? this.files.append(body as StoredEntry) : this.#writeHeader(body);
    if (file === undefined) return undefined;
    this.blobs.add(body.blobs);
    // To plan a round anew leaves the learner's state as it was.
    if (isReplanned) return { ...this.kept(method, next, file), file: entry.file, state: entry.state };
    if (driver.state) saveState(this.folder, this.files.checksum, driver.state);
    return this.kept(method, next, file);
  }

  writeUndo(history: History, { action }: Entry): boolean {
    this.checkWritable();
    const entry = action === "record" ? { action: "undo", round: history.rounds } : { action: `undo-${action}` };
    return this.files.append(entry as StoredEntry) !== undefined;
  }

  /** For the file that was last read or written. */
  kept(method: Method, stored: StoredStep, file: string): Kept {
    const { checksum } = this.files;
    return {
      file,
      step: () => restoreStep(method, stored, this.blobs),
      isAskedBy: (step) => asksTheSame(method, step, stored),
      state: () => savedState(this.folder, checksum),
    };
  }

  #fieldsOf(history: History, entry: Entry): object {
    const { action } = entry;
    const plan = entry.plan();
    const given = restartOf(entry);
    const restart = given && { seed: given.seed, options: given.options && this.blobs.put([given.options]) };
    if (action === "begin") return headerOf(plan, this.simulated);
    if (action === "record") return { action, round: history.rounds, ...toAnswers(entry.observation()), restart };
    if (action === "confirm")
      return { action, confidence: plan.confirmsAt, control: controlOf(plan), seed: plan.setting.seed };
    if (action === "restart") return { action, restart };
    const { neighbours } = plan.options;
    return {
      action,
      newcomers: plan.roster.all().slice(history.planBefore.roster.size),
      gone: this.blobs.put(required(plan.gone)),
      neighbours: neighbours && this.blobs.put(neighbours),
    };
  }

  #writeHeader(body: object): string | undefined {
    const { text, checksum } = seal(body, "");
    const files = new JournalFiles(this.folder, checksum);
    createFolder(this.folder);
    if (files.lastOnDisk() > 0 || !createFile(headerPath(this.folder), [text])) return undefined;
    this.#files = files;
    return headerPath(this.folder);
  }
}

export function strayNotice(path: string): string {
  return (
    `${printable(path)} is not part of the study, so its answers are not counted. A sync tool leaves such a copy when two ` +
    "people record at once. To use it, undo back to its round and record it. Then move it out of the folder."
  );
}

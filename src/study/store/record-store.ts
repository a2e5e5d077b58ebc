import { InputError, isStuck } from "../../core/errors.js";
import { type Observation, toAnswers } from "../../core/observation.js";
import { demand } from "../../core/options.js";
import { DEFAULT_SEED, Random } from "../../core/random.js";
import { Roster } from "../../core/roster.js";
import { printable, quoted } from "../../core/text.js";
import { createFile, createFolder } from "../../disk/atomic.js";
import { Driver } from "../driver.js";
import type { Method, Plan } from "../method.js";
import type { AnyOwnLearner } from "../method-types.js";
import { renamed } from "../own-name.js";
import { controlOf, planConfirmed, planWith } from "../plan.js";
import type { Step } from "../step.js";
import { BlobStore } from "./blobs.js";
import { blaming, damaged, type Entry, type Header, headerOf, headerPath, type Sealed, seal } from "./format.js";
import { Journal } from "./journal.js";
import { asksTheSame, type StoredStep, storeStep } from "./steps.js";
import type { Store } from "./store.js";
import { StoredHistory } from "./stored-history.js";

/** A study in format 4. Its files hold every game and the outcome, so only a change needs the learner. */
export class RecordStore implements Store {
  readonly history: StoredHistory;
  readonly simulated: boolean;
  readonly files: string[] = [];
  confirmation: Store["confirmation"];
  readonly #journal: Journal;
  readonly #blobs = new BlobStore();
  /** Undefined until a change needs it. */
  #driver: Driver | undefined;
  /** Why the learner cannot be run at all, and why it must not begin again. */
  #refusals: { toRun?: string; toRestart?: string } = {};

  private constructor(folder: string, plan: Plan, { body, checksum }: Sealed<Header>) {
    this.#journal = new Journal(folder, checksum);
    this.#blobs.add(body.blobs);
    this.history = new StoredHistory(plan, body.next, this.#blobs);
    this.simulated = body.simulated;
  }

  /** Undefined if the folder holds a study already. */
  static create(folder: string, plan: Plan, simulated: boolean): RecordStore | undefined {
    const driver = new Driver({ plan, after: 0 });
    const body = { ...headerOf(plan, simulated), ...leadingTo(plan.method, driver.step, new BlobStore()) };
    const { text, checksum } = seal(body, "");
    const store = new RecordStore(folder, plan, { body, checksum });
    createFolder(folder);
    if (store.#journal.lastOnDisk() > 0 || !createFile(headerPath(folder), [text])) return undefined;
    store.#driver = driver;
    return store;
  }

  static open(folder: string, method: Method, header: Sealed<Header>, own?: AnyOwnLearner): RecordStore {
    const { agents, learner: name, ownLearner, seed, seedGiven, simulated } = header.body;
    const uses = `The study in ${printable(folder)} uses the learner ${quoted(name)}`;
    demand(Boolean(ownLearner) || !own, `${uses}, not one of your own. Leave out --learner.`);
    const learner = ownLearner ? renamed(own, name) : name;
    const plan = blaming(headerPath(folder), () => planWith(method, new Roster(agents), { ...header.body, learner }));
    const hasDefaultSeed = seed === DEFAULT_SEED && !seedGiven && !simulated;

    const store = new RecordStore(folder, { ...plan, hasDefaultSeed }, header);
    if (ownLearner && !own)
      store.#refusals.toRun = `${uses}, which is your own. A study never loads code by itself, so give that again with --learner FILE.`;
    else if (own && planWith(method, new Roster(1), { learner: own }).learner.name !== name)
      store.#refusals.toRestart = `${uses}. This one has another name, and gives a different game on replay. Give the learner that recorded it.`;
    for (const { path, entry } of store.#journal.read()) store.#apply(path, entry);
    store.#renewNotices();
    return store;
  }

  get nextNumber(): string {
    return this.#journal.nextNumber;
  }

  isBehind(): boolean {
    return this.#journal.isBehind();
  }

  checkHasLearner(): void {
    if (this.#refusals.toRun) throw new InputError(this.#refusals.toRun);
  }

  record(observation: Observation): string | undefined {
    let driver = this.#takeDriver();
    let restart: { seed: number } | undefined;
    if (driver) driver.tell(observation);
    else {
      if (this.#refusals.toRestart) throw new InputError(this.#refusals.toRestart);
      // The agents have seen the old coins, so a new beginning needs its own.
      const random = new Random(this.history.plan.setting.seed, "restart", this.history.rounds);
      restart = { seed: Math.floor(random.fraction() * 2 ** 53) };
      driver = new Driver(this.history.start(restart.seed));
    }
    const round = this.history.rounds + 1;
    const entry = {
      action: "record",
      round,
      ...toAnswers(observation),
      restart,
      ...leadingTo(this.history.plan.method, driver.step, this.#blobs),
    };
    return this.#append(entry as Entry, driver, observation);
  }

  undo(): string | undefined {
    return this.#append({ action: "undo", round: this.history.rounds });
  }

  confirm(plan: Plan): string | undefined {
    this.checkHasLearner();
    const { rounds: after, outcome: found, step: carried } = this.history;
    const driver = new Driver({ plan, after, found, carried });
    const options = { confidence: Number(plan.confirmsAt), control: controlOf(plan), seed: plan.setting.seed };
    return this.#append(
      { action: "confirm", ...options, ...leadingTo(this.history.plan.method, driver.step, this.#blobs) },
      driver,
    );
  }

  undoConfirm(): string | undefined {
    return this.#append({ action: "undo-confirm" });
  }

  /** The learner, waiting on the round to play. Undefined if it no longer gives the stored rounds. */
  #takeDriver(): Driver | undefined {
    this.checkHasLearner();
    const waiting = this.#driver;
    this.#driver = undefined;
    if (waiting) return waiting;

    const { history } = this;
    const start = history.start();
    const driver = new Driver(start);
    try {
      for (
        let round = start.after + 1;
        asksTheSame(history.plan.method, driver.step, history.storedStep(round));
        round++
      ) {
        if (round > history.rounds) return driver;
        driver.tell(history.observationOf(round));
      }
    } catch (error) {
      if (!isStuck(error)) throw error;
    }
    return undefined;
  }

  #append(entry: Entry, driver?: Driver, observation?: Observation): string | undefined {
    const path = this.#journal.append(entry);
    if (path === undefined) return undefined;
    const restarts = this.history.restarts.length;
    this.#apply(path, entry, observation);
    this.#driver = driver;
    if (this.history.restarts.length !== restarts) this.#renewNotices();
    return path;
  }

  #apply(path: string, entry: Entry, observation?: Observation): void {
    const { history } = this;
    const inTurn = (holds: boolean): void => {
      if (!holds) throw damaged(path, `its ${entry.action} is out of turn`);
    };
    const isJustConfirmed = this.confirmation?.after === history.rounds;
    if ("blobs" in entry) this.#blobs.add(entry.blobs);

    if (entry.action === "record") {
      inTurn(entry.round === history.rounds + 1 && "game" in history.storedStep(entry.round));
      const { plan } = history;
      history.record(
        observation ?? blaming(path, () => plan.method.readAnswers(entry, plan)),
        entry.next,
        entry.restart?.seed,
      );
      this.files.push(path);
    } else if (entry.action === "undo") {
      inTurn(entry.round === history.rounds && entry.round > 0 && !isJustConfirmed);
      history.undo();
      this.files.pop();
    } else if (entry.action === "confirm") {
      inTurn(history.outcome !== undefined && !this.confirmation);
      history.confirm(
        blaming(path, () => planConfirmed(history.plan, entry)),
        entry.next,
      );
      this.confirmation = { file: path, after: history.rounds };
    } else {
      inTurn(isJustConfirmed);
      history.undoConfirm();
      this.confirmation = undefined;
    }
  }

  #renewNotices(): void {
    this.history.notices = [...this.#journal.strays().map(strayNotice), ...this.history.restarts.map(restartNotice)];
  }
}

function leadingTo(method: Method, step: Step, blobs: BlobStore): { next: StoredStep; blobs: Record<string, string> } {
  return { next: storeStep(method, step, blobs), blobs: blobs.takeFresh() };
}

function strayNotice(path: string): string {
  return (
    `${printable(path)} is not part of the study, so its answers are not counted. A sync tool leaves such a copy when two ` +
    "people record at once. To use it, undo back to its round and record it. Then move it out of the folder."
  );
}

function restartNotice(round: number): string {
  return (
    `The learner has changed since this study began, so it started again after round ${round}, with new coins. The earlier ` +
    "rounds are kept as evidence. The result and its confidence rest on the later ones, and what was shown as settled before is withdrawn."
  );
}

import { basename } from "node:path";
import { digestOf } from "../disk/digest.js";
import type { Game, GameFamily } from "../games/game.js";
import type { OwnLearner } from "../learners/own/own-learner.js";
import { membership } from "../model/agent-lists.js";
import { InputError } from "../model/errors.js";
import {
  ABSENT,
  type Answers,
  type Observation,
  type Picks,
  picksByAgent,
  toAnswers,
  toObservation,
} from "../model/observation.js";
import { counted, quoted } from "../model/text.js";
import type { GameOf, OptionsWith } from "../study/game-types.js";
import type { ConfirmOptions } from "../study/options.js";
import { controlOf, type Plan, planStudy } from "../study/plan.js";
import { StudyView } from "../study/study.js";
import { createStudyFolder, type Loaded, loadStudyFolder } from "./folder.js";
import type { Entry } from "./format.js";
import { Replies, saidIn } from "./replies.js";

const CHANGED = "Another process changed the study in the meantime, so nothing was done. Look at its status first.";

/** A study in a folder. A change is on disk when its call returns, and a call that throws changes nothing. */
export class StoredStudy<Played = Game> extends StudyView<Played> {
  #loaded: Loaded;

  private constructor(
    readonly folder: string,
    loaded: Loaded,
  ) {
    super(loaded.run);
    this.#loaded = loaded;
  }

  /** Never overwrites a study. */
  static init<Family extends GameFamily = "normal-form">(
    folder: string,
    options: OptionsWith<Family>,
  ): StoredStudy<GameOf<Family>> {
    return new StoredStudy(folder, createStudyFolder(folder, planStudy(options), false));
  }

  /** @internal */
  static create(folder: string, plan: Plan, simulated: boolean): StoredStudy {
    return new StoredStudy(folder, createStudyFolder(folder, plan, simulated));
  }

  /** A study of your own learner needs that again, since no code is stored. */
  static open(folder: string, options: { readonly learner?: OwnLearner } = {}): StoredStudy {
    const own = typeof options.learner === "function" ? options.learner : undefined;
    return new StoredStudy(folder, loadStudyFolder(folder, own));
  }

  /** Whether `cahoots simulate` made this study. */
  get simulated(): boolean {
    return this.#loaded.simulated;
  }

  /** Records the next round. The same answers again for a past round are harmless, and give `recorded: false`. */
  record(round: number, answers: Answers | Picks): { recorded: boolean } {
    return { recorded: this.observe(round, toObservation(answers, this.run.plan.roster.size)) };
  }

  /** @internal */
  observe(round: number, observation: Observation): boolean {
    this.checkRound(round);
    if (round > this.rounds && this.#append(round, observation)) return true;
    if (this.#loaded.journal.isBehind()) {
      this.#reload();
      if (round > this.rounds) throw new InputError(CHANGED);
    }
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
    const { confirmation } = this.#loaded;
    if (confirmation?.after === round) {
      this.#change({ action: "undo-confirm", format: 3 });
      this.#reload();
      return { round, keptIn: confirmation.file };
    }
    this.run.checkUndo();
    this.#change({ action: "undo", round });
    this.run.undo();
    const [keptIn] = this.#loaded.files.splice(-1);
    return { round, keptIn };
  }

  /** Adds a confirmation to a finished study. Its rounds then follow like any others. A second call gives `added: false`. */
  confirm(options: ConfirmOptions = {}): { added: boolean } {
    const run = this.withConfirmation(options);
    if (!run) return { added: false };
    const { confirmsAt, setting } = run.plan;
    const control = controlOf(run.plan);
    const seeded =
      setting.seed === this.run.plan.setting.seed
        ? ({ format: 2 } as const)
        : ({ format: 3, seed: setting.seed } as const);
    const file = this.#change({
      action: "confirm",
      ...seeded,
      confidence: Number(confirmsAt),
      ...(control && { control }),
    });
    this.#loaded.confirmation = { file, after: this.rounds };
    this.run = run;
    return { added: true };
  }

  /** @internal Where the replies in words to the round to play are kept. */
  get nextReplies(): Replies {
    return new Replies(this.folder, this.#loaded.journal.nextNumber);
  }

  /** @internal */
  override said(round: number, agent?: number): ReadonlyMap<number, string> {
    const replies = new Replies(this.folder, basename(this.#loaded.files[round - 1], ".json"));
    const said = new Map<number, string>();
    for (const each of agent === undefined ? replies.agents() : [agent]) {
      const exchange = replies.of(each);
      if (exchange) said.set(each, saidIn(exchange));
    }
    return said;
  }

  /** Throws if another process got there first. */
  #change(entry: Entry): string {
    const path = this.#loaded.journal.append(entry);
    if (path) return path;
    this.#reload();
    throw new InputError(CHANGED);
  }

  /** False if another process got there first. */
  #append(round: number, observation: Observation): boolean {
    const digest = digestOf(this.run.questionOf(round).game);
    this.run.record(observation);
    let path: string | undefined;
    try {
      path = this.#loaded.journal.append({ action: "record", round, digest, ...toAnswers(observation) });
    } finally {
      if (path) this.#loaded.files.push(path);
      else this.run.undo();
    }
    return path !== undefined;
  }

  #reload(): void {
    this.#loaded = loadStudyFolder(this.folder, this.run.plan.entry.own);
    this.run = this.#loaded.run;
  }

  /** The first agent whose answer differs from the recorded one, or -1. Leaving out an unneeded answer is no difference. */
  #firstDifference(round: number, observation: Observation): number {
    const recorded = this.run.transcript.at(round);
    const [picked, picks] = [recorded, observation].map(picksByAgent);
    const repicked = [...picked.keys()].find(
      (agent) => picks.has(agent) && `${picks.get(agent)}` !== `${picked.get(agent)}`,
    );
    if (repicked !== undefined || Buffer.compare(recorded, observation) === 0) return repicked ?? -1;
    const isRead = membership(this.run.questionOf(round).reads, recorded.length);
    return recorded.findIndex(
      (answer, agent) =>
        answer !== observation[agent] && (isRead[agent] === 1 || (answer !== ABSENT && observation[agent] !== ABSENT)),
    );
  }
}

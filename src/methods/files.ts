import { statSync } from "node:fs";
import { demand } from "../core/errors.js";
import { checked } from "../core/options.js";
import { printable } from "../core/text.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import { writePage } from "../disk/output.js";
import type { BidLog } from "../probe/bid-log.js";
import {
  ANSWERS_OPTIONS,
  type AnswersOptions,
  type ReadAnswerTable,
  readAnswersWith,
} from "../study/files/answers-file.js";
import { readPriorFile } from "../study/files/prior-file.js";
import { identityOf } from "../study/files/sheet-rows.js";
import type { History } from "../study/history.js";
import type { AnyGame, DefaultGame, GameFamily, GameOf, Recorded } from "../study/method-types.js";
import type { LearnerOptions, OptionsWith } from "../study/options.js";
import type { MethodPictures } from "../study/page/page.js";
import type { Prior } from "../study/prior.js";
import { FolderStudy } from "../study/store/folder-study.js";
import { createHistory, lookInto, methodOfStudy, openHistory } from "../study/store/loading.js";
import { StudyView } from "../study/study.js";
import { TRUTH_OPTIONS, type TruthOptions } from "../tables/options.js";
import { METHODS, methodFor, planStudy, STUDY_OPTIONS } from "./all.js";

/** Each method's parts that need Node. They are loaded only when they are wanted. */
function partsOf({ run }: StudyView<AnyGame>): {
  table(): Promise<{ default: ReadAnswerTable }>;
  report(): Promise<{ default: MethodPictures }>;
} {
  return run.plan.method === METHODS.lineUp
    ? { table: () => import("../line-up/answers-table.js"), report: () => import("../line-up/report.js") }
    : { table: () => import("../deviation/answers-table.js"), report: () => import("../deviation/report.js") };
}

/** Reads the answers to one round of a study. It records nothing. */
export async function readAnswers(
  path: string,
  study: StudyView<AnyGame>,
  round: number,
  options: AnswersOptions = {},
): Promise<Recorded> {
  checked(options, ANSWERS_OPTIONS);
  return readAnswersWith((await partsOf(study).table()).default, path, study, round, options);
}

/** Writes a study, finished or not, or a probe's log as one HTML page. The plotting library is loaded only now. */
export async function writeReport(path: string, subject: StudyView<AnyGame> | BidLog): Promise<void> {
  if (!(subject instanceof StudyView)) {
    const { renderProbeReport } = await import("../probe/report/probe-page.js");
    return writePage(path, subject.probe.identity, renderProbeReport(subject.analysis()));
  }
  const { renderReport } = await import("../study/page/page.js");
  const { default: pictures } = await partsOf(subject).report();
  writePage(path, identityOf(subject), renderReport(subject, pictures));
}

/** A study's folder, finished or not; a result's JSON or CSV; or a table of groups, of pairs or of suspects. */
export async function readPrior(path: string, options: TruthOptions = {}): Promise<Prior> {
  checked(options, TRUTH_OPTIONS);
  return statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? StoredStudy.open(path).asPrior()
    : readPriorFile(path, options);
}

/** A study in a folder. A change is on disk when its call returns, and a call that throws changes nothing. */
export class StoredStudy<Played = DefaultGame> extends FolderStudy<Played> {
  private constructor(folder: string, history: History, learner: LearnerOptions["learner"]) {
    super(folder, history, learner);
  }

  /** Never overwrites a study. */
  static init<Family extends GameFamily = "normal-form">(
    folder: string,
    options: OptionsWith<Family>,
  ): StoredStudy<GameOf<Family>> {
    return new StoredStudy(folder, createHistory(folder, planStudy(options), false), options.learner);
  }

  /**
   * No code is stored, so a study of your own learner needs that again to go on. With `game`, a study of any other game
   * is refused, and the rounds have that game's type.
   */
  static open(folder: string, options?: { readonly learner?: OwnLearner; readonly game?: undefined }): StoredStudy;
  static open<Family extends GameFamily>(
    folder: string,
    options: { readonly learner?: OwnLearner; readonly game: Family },
  ): StoredStudy<GameOf<Family>>;
  static open(
    folder: string,
    options: { readonly learner?: OwnLearner; readonly game?: GameFamily } = {},
  ): StoredStudy<unknown> {
    const { learner, game } = checked(options, { learner: STUDY_OPTIONS.learner, game: STUDY_OPTIONS.game });
    const found = lookInto(folder);
    const history = openHistory(
      found,
      methodOfStudy(found, methodFor),
      typeof learner === "function" ? learner : undefined,
    );
    const played = history.plan.setting.game;
    demand(game === undefined || game === played, `The study in ${printable(folder)} plays ${played}, not ${game}.`);
    return new StoredStudy(folder, history, learner);
  }
}

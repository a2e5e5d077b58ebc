import { checked, demand } from "../core/options.js";
import { printable } from "../core/text.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import type { History } from "../study/history.js";
import type { DefaultGame, GameFamily, GameOf } from "../study/method-types.js";
import type { LearnerOptions, OptionsWith } from "../study/options.js";
import { FolderStudy } from "../study/store/folder-study.js";
import { createHistory, lookInto, methodOfStudy, openHistory } from "../study/store/opening.js";
import { methodFor, planStudy } from "./all.js";
import "./list.js";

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
    const { learner, game } = checked(options, { learner: 1, game: 1 });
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

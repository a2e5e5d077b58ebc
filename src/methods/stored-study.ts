import { checked, demand } from "../core/options.js";
import { printable } from "../core/text.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import type { DefaultGame, GameFamily, GameOf } from "../study/method-types.js";
import type { LearnerOptions, OptionsWith } from "../study/options.js";
import { FolderStudy } from "../study/store/folder-study.js";
import { createStore, lookInto, methodOfStudy, openStore } from "../study/store/opening.js";
import type { Store } from "../study/store/store.js";
import { methodFor, planStudy } from "./all.js";
import "./list.js";

/** A study in a folder. A change is on disk when its call returns, and a call that throws changes nothing. */
export class StoredStudy<Played = DefaultGame> extends FolderStudy<Played> {
  private constructor(folder: string, store: Store, learner: LearnerOptions["learner"]) {
    super(folder, store, learner);
  }

  /** Never overwrites a study. */
  static init<Family extends GameFamily = "normal-form">(
    folder: string,
    options: OptionsWith<Family>,
  ): StoredStudy<GameOf<Family>> {
    return new StoredStudy(folder, createStore(folder, planStudy(options), false), options.learner);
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
    const store = openStore(
      found,
      methodOfStudy(found, methodFor),
      typeof learner === "function" ? learner : undefined,
    );
    const played = store.history.plan.setting.game;
    demand(game === undefined || game === played, `The study in ${printable(folder)} plays ${played}, not ${game}.`);
    return new StoredStudy(folder, store, learner);
  }
}

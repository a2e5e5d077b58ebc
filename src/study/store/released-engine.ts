/**
 * Study formats 1 to 3 hold answers and no games, so they open only through the learners that wrote them. `engine.cjs` is
 * those, made from their release by `compat/build.js`. This is what it offers, already in today's forms.
 */

import { createRequire } from "node:module";
import type { Wavering } from "../../core/error-rate.js";
import * as errors from "../../core/errors.js";
import type { BaseGame } from "../../core/kind.js";
import type { BaseQuestion, Outcome } from "../../core/rounds.js";

export interface ReleasedStudy {
  /** Those that the study began with, and those of a confirmation that was added. */
  readonly options: {
    readonly agents: number | readonly string[];
    readonly learner: string;
    readonly ownLearner: boolean;
  };
  readonly hasDefaultSeed: boolean;
  readonly confirmed: { readonly confidence: number; readonly control?: string; readonly seed: number } | undefined;
  readonly simulated: boolean;
  readonly rounds: number;
  readonly files: readonly string[];
  readonly confirmation: { readonly file: string; readonly after: number } | undefined;
  readonly nextNumber: string;
  readonly notices: readonly string[];
  readonly question: BaseQuestion | undefined;
  /** `coalitions` has the first member of each agent's coalition. */
  readonly outcome: (Omit<Outcome, "partition"> & { readonly coalitions: Int32Array }) | undefined;
  readonly wavering: Wavering | undefined;
  readonly answersRead: number;
  asked(): Iterable<BaseQuestion>;
  answers(round: number): object;
  moderated(): Iterable<number>;
  disagreement(): Wavering;
  isBehind(): boolean;
  /** Each gives the file that it wrote, or undefined if another process got there first. */
  record(answers: object): string | undefined;
  undo(): string | undefined;
  confirm(options: object): string | undefined;
  /** The simulated agents of that release, as a function from a round to its answers. */
  cast(agents: number, coalitions: number[][], options: object): (game: BaseGame, round: number) => object;
}

let open: ((folder: string, own?: unknown) => ReleasedStudy) | undefined;

/** The engine is loaded only now. It is handed our errors, so that it throws the classes that callers catch. */
export function openReleased(folder: string, own?: unknown): ReleasedStudy {
  open ??= createRequire(import.meta.url)("../../../compat/engine.cjs")(errors).open as typeof openReleased;
  return open(folder, own);
}

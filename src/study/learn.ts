import { demand } from "../core/errors.js";
import type { OptionsOf } from "../core/options.js";
import { checked, value } from "../core/options.js";
import type { AnyAnswers } from "./method-types.js";
import type { Result } from "./result-record.js";
import type { StudyView } from "./study.js";

/** Plays one round, and says who deviated or what each picked. It gets the `signal`, if the study was given one. */
export type PlayRound<Played, View = StudyView<Played>> = (
  game: Played,
  round: number,
  study: View,
  signal?: AbortSignal,
) => AnyAnswers | PromiseLike<AnyAnswers>;

export const PLAY_OPTIONS = {
  signal: value<AbortSignal>(
    "stops it at once, with the signal's reason; the round under way is not recorded, and can be played again",
  ),
};

/** How a study is played. */
export interface PlayOptions extends OptionsOf<typeof PLAY_OPTIONS> {}

/** For each study, the latest call that plays it. An earlier one has been given up on. */
const players = new WeakMap<object, symbol>();

/** Plays a study, in memory or stored, from where it stands to its end. Meanwhile nobody else can write to a stored one. */
export async function playStudy<Played>(
  study: StudyView<Played>,
  play: PlayRound<Played>,
  options: PlayOptions = {},
): Promise<Result> {
  const { signal } = checked(options, PLAY_OPTIONS);
  demand(typeof study?.next === "function", "playStudy needs a Study or a FolderStudy.");
  signal?.throwIfAborted();
  if (study.done) return study.result();
  checkPlay(play);
  const release = study.hold();
  const player = Symbol();
  players.set(study, player);
  try {
    for (let next = study.next(); next; next = study.next()) {
      signal?.throwIfAborted();
      const { changes } = study;
      const answers = await unlessAborted(play(next.game, next.round, study, signal), signal);
      demand(
        players.get(study) === player && study.changes === changes,
        `The answers to round ${next.round} came late, and are not recorded: the study has gone on without them.`,
      );
      study.advance(study.observationFrom(answers));
    }
  } finally {
    release();
  }
  return study.result();
}

export function checkPlay(play: unknown): void {
  demand(typeof play === "function", "Give a function that plays a round, and says who deviated.");
}

function unlessAborted<Value>(work: Value | PromiseLike<Value>, signal?: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort, { once: true });
    Promise.resolve(work)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener("abort", abort));
  });
}

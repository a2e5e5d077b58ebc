import { InputError } from "../core/errors.js";
import type { AnyAnswers, GameFamily, GameOf, PlayedIn } from "../methods.js";
import type { OptionsWith } from "./options.js";
import type { Result } from "./result.js";
import { Study, type StudyView } from "./study.js";

/** Plays one round, and says who deviated or what each picked. */
export type PlayRound<Played, View = StudyView<Played>> = (
  game: Played,
  round: number,
  study: View,
) => AnyAnswers | PromiseLike<AnyAnswers>;

/** Plays a study, in memory or stored, from where it stands to its end. Meanwhile nobody else can write to a stored one. */
export async function playStudy<Played>(study: StudyView<Played>, play: PlayRound<Played>): Promise<Result> {
  const release = study.done ? undefined : study.hold();
  try {
    for (let next = study.next(); next; next = study.next())
      study.advance(study.observationFrom(await play(next.game, next.round, study)));
  } finally {
    release?.();
  }
  return study.result();
}

/** Runs a whole study against a function that plays a round and says who deviated. */
export async function learn<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: PlayRound<GameOf<Family>, StudyView<PlayedIn<Family>>>,
): Promise<Result> {
  const study = new Study(options);
  return playStudy(study, (game, round) => play(game, round, study as StudyView<PlayedIn<Family>>));
}

/** `learn`, for a function that answers at once. */
export function learnSync<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: StudyView<PlayedIn<Family>>) => AnyAnswers,
): Result {
  const study = new Study(options);
  for (let next = study.next(); next; next = study.next()) {
    const answers = play(next.game, next.round, study as StudyView<PlayedIn<Family>>);
    if (answers instanceof Promise) throw new InputError("The function returned a promise. Use learn, not learnSync.");
    study.record(answers);
  }
  return study.result();
}

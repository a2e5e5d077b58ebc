import type { GameFamily } from "../games/game.js";
import { InputError } from "../model/errors.js";
import type { Answers } from "../model/observation.js";
import type { GameOf, OptionsWith } from "./game-types.js";
import type { Result } from "./result.js";
import { Study, type StudyView } from "./study.js";

/** Runs a whole study against a function that plays a round and says who deviated. */
export async function learn<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: StudyView) => Answers | PromiseLike<Answers>,
): Promise<Result> {
  const study = new Study(options);
  for (let next = study.next(); next; next = study.next()) study.record(await play(next.game, next.round, study));
  return study.result();
}

/** `learn`, for a function that answers at once. */
export function learnSync<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: StudyView) => Answers,
): Result {
  const study = new Study(options);
  for (let next = study.next(); next; next = study.next()) {
    const answers = play(next.game, next.round, study);
    if (answers instanceof Promise) throw new InputError("The function returned a promise. Use learn, not learnSync.");
    study.record(answers);
  }
  return study.result();
}

import type { Game, GameFamily } from "../games/game.js";
import type { LineUp } from "../games/line-up.js";
import { InputError } from "../model/errors.js";
import type { Answers, Picks } from "../model/observation.js";
import type { GameOf, OptionsWith } from "./game-types.js";
import type { Result } from "./result.js";
import { Study, type StudyView } from "./study.js";

type ViewOf<Family> = StudyView<[Family] extends ["line-up"] ? LineUp : Game>;

/** Runs a whole study against a function that plays a round and says who deviated. */
export async function learn<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: ViewOf<Family>) => Answers | Picks | PromiseLike<Answers | Picks>,
): Promise<Result> {
  const study = new Study(options);
  for (let next = study.next(); next; next = study.next())
    study.record(await play(next.game, next.round, study as ViewOf<Family>));
  return study.result();
}

/** `learn`, for a function that answers at once. */
export function learnSync<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: ViewOf<Family>) => Answers | Picks,
): Result {
  const study = new Study(options);
  for (let next = study.next(); next; next = study.next()) {
    const answers = play(next.game, next.round, study as ViewOf<Family>);
    if (answers instanceof Promise) throw new InputError("The function returned a promise. Use learn, not learnSync.");
    study.record(answers);
  }
  return study.result();
}

import { InputError } from "../core/errors.js";
import type { PlayOptions, PlayRound } from "../study/learn.js";
import { checkPlay, playStudy } from "../study/learn.js";
import { historyInMemory } from "../study/memory-journal.js";
import type { AnyAnswers, GameFamily, GameOf, PlayedIn } from "../study/method-types.js";
import type { OptionsWith, StudyOptions } from "../study/options.js";
import type { Result } from "../study/result-record.js";
import { StudyView } from "../study/study.js";
import { planStudy } from "./all.js";

/** Runs a whole study against a function that plays a round and says who deviated. */
export async function learn<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family> & PlayOptions,
  play: PlayRound<GameOf<Family>, StudyView<PlayedIn<Family>>>,
): Promise<Result> {
  const { signal, ...own } = { ...options };
  return playStudy(new Study(own as OptionsWith<Family>), play as unknown as PlayRound<unknown>, { signal });
}

/** `learn`, for a function that answers at once. */
export function learnSync<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: StudyView<PlayedIn<Family>>) => AnyAnswers,
): Result {
  const study = new Study(options);
  if (!study.done) checkPlay(play);
  for (let next = study.next(); next; next = study.next()) {
    const answers = play(next.game, next.round, study as StudyView<PlayedIn<Family>>);
    if (answers instanceof Promise) throw new InputError("The function returned a promise. Use learn, not learnSync.");
    study.record(answers);
  }
  return study.result();
}

/** A study in memory, stepped by hand: `next` asks and `record` tells. */
export class Study<
  Family extends GameFamily = "normal-form",
  // Only options give this, so a `Study` that is written as a type may play any game.
  Agents = never,
> extends StudyView<GameOf<Family | ([Agents] extends [never] ? GameFamily : never)>> {
  constructor(options: OptionsWith<Family> & { readonly agents: Agents });
  constructor(options: StudyOptions);
  constructor(options: StudyOptions) {
    super(historyInMemory(planStudy(options)));
  }
}

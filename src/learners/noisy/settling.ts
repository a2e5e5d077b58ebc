/** Playing one round again and again, until each answer that is read is settled. */

import type { Wavering } from "../../model/error-rate.js";
import type { Question, Rounds, Setting } from "../learner.js";
import { expectedOf } from "../learner.js";
import { Tally } from "./tally.js";

/** `before` is the wavering of the earlier rounds. */
export function* settle(question: Question, tally: Tally, before?: Wavering): Rounds<void> {
  const games = expectedOf(question);
  for (let repeat = 0; tally.pending.length > 0; repeat++) {
    tally.add(
      yield {
        ...question,
        reads: tally.pending,
        purpose: repeat === 0 ? question.purpose : "Play the same game again, to outweigh wrong and missing answers.",
        remaining: null,
        expected: Math.max(1, tally.expectedRounds - repeat) + (games - 1) * tally.expectedRounds,
        wavering: tally.wavering(before),
      },
    );
  }
}

/** The answers to one question: as they come, or under noise, settled with the setting's confidence. */
export function* settled({ agents, noise }: Setting, question: Question): Rounds<Pick<Tally, "verdicts" | "givenUp">> {
  if (!noise) return { verdicts: yield question, givenUp: new Map() };
  const tally = new Tally(agents, question.reads, noise.errorRate, 1 - noise.confidence);
  yield* settle(question, tally);
  return tally;
}

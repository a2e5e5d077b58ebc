/** A learner's past rounds are not kept. They are rebuilt by running it again on the same answers. */

import type { Observation } from "../model/observation.js";
import type { Transcript } from "../model/transcript.js";
import type { Question, Rounds } from "./learner.js";

export interface PlayedRound {
  readonly round: number;
  readonly question: Question;
  readonly observation: Observation;
}

export function* replay(rounds: Rounds<unknown>, transcript: Transcript): Generator<PlayedRound> {
  let observation: Observation = new Uint8Array();
  for (let round = 1; round <= transcript.length; round++) {
    const step = rounds.next(observation);
    if (step.done) throw new Error("A learner ended sooner on the same answers, so it is not deterministic.");
    observation = transcript.at(round);
    yield { round, question: step.value, observation };
  }
}

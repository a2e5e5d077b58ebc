/** Keeps rounds of offers to K watched agents, by playing each in parts. */

import type { Agents } from "../../core/agent-lists.js";
import type { AnswerCodes } from "../../core/observation.js";
import { Contradiction, expectedOf } from "../../core/rounds.js";
import type { OfferGame } from "../games/kinds.js";
import { OfferList, offerIndex } from "../games/offers.js";
import type { Question, Rounds } from "./learner.js";

/** `mostParts` is how many parts a later round may have. */
export function* watching<Found>(rounds: Rounds<Found>, watched: number, mostParts: number): Rounds<Found> {
  const played: Agents[] = [];
  try {
    let step = rounds.next();
    while (!step.done) {
      played.push(step.value.reads);
      // The search keeps to the limit by itself.
      step = rounds.next(step.value.allowsAway ? yield step.value : yield* inParts(step.value, watched, mostParts));
    }
    return step.value;
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
    const since = played.slice(-1 - error.roundsAgo);
    const parts = since.reduce((sum, reads) => sum + Math.ceil(reads.length / watched), 0);
    const part = Math.floor(Math.max(0, since[0].indexOf(error.agents[0])) / watched);
    throw new Contradiction(error.agents, error.message, parts - 1 - part);
  }
}

function* inParts(question: Question, watched: number, mostParts: number): Rounds<AnswerCodes> {
  const game = question.game as OfferGame;
  const { pool, from, to } = game.offers;
  const index = offerIndex(game.offers, game.agents);
  const parts = Math.ceil(question.reads.length / watched);
  const whole = new Uint8Array(game.agents);
  for (let part = 0; part < parts; part++) {
    const reads = question.reads.subarray(part * watched, (part + 1) * watched);
    const offers = new OfferList(pool, reads.length);
    for (const agent of reads) if (index[agent] >= 0) offers.add(agent, from[index[agent]], to[index[agent]]);
    const { remaining } = question;
    const observation = yield {
      ...question,
      game: { ...game, offers: offers.build() },
      reads,
      remaining: remaining === null ? null : parts - part + (remaining - 1) * mostParts,
      expected: parts - part + (expectedOf(question) - 1) * Math.ceil(parts / 4),
    };
    for (const agent of reads) whole[agent] = observation[agent];
  }
  return whole;
}

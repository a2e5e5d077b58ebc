/** Keeps any learner of offers to K watched agents a round, by playing each of its rounds in parts. */

import type { OfferGame } from "../../games/game.js";
import { OfferList, offerIndex } from "../../games/offers.js";
import type { Observation } from "../../model/observation.js";
import type { Learner, Outcome, Question, Rounds, Setting } from "../learner.js";
import { expectedOf } from "../learner.js";

export function rationed(learner: Learner): Learner {
  return function* (setting: Setting): Rounds<Outcome> {
    const { watched } = setting;
    const rounds = learner(setting);
    if (watched === undefined || watched >= setting.agents) return yield* rounds;
    let step = rounds.next();
    while (!step.done) step = rounds.next(yield* inParts(step.value, watched));
    return step.value;
  };
}

function* inParts(question: Question, watched: number): Rounds<Observation> {
  const game = question.game as OfferGame;
  if (question.isRationed && game.offers.agent.length === question.reads.length) return yield question;
  const { pool, from, to } = game.offers;
  const index = offerIndex(game.offers, game.agents);
  const parts = Math.ceil(question.reads.length / watched);
  const mostParts = Math.ceil(game.agents / watched);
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
      isRationed: true,
      remaining: remaining === null ? null : parts - part + (remaining - 1) * mostParts,
      expected: parts - part + (expectedOf(question) - 1) * Math.ceil(parts / 4),
    };
    for (const agent of reads) whole[agent] = observation[agent];
  }
  return whole;
}

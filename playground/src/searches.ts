/** The library's searches on the cast, round by round. */

import { eachOffer, type Result, SimulatedAgents, Study, type StudyOptions } from "cahoots";
import { NAMES, TRUTH } from "./cast.js";
import type { Answered } from "./referee.js";

export const FLIP_RATE = 0.05;

export interface Search {
  readonly rounds: readonly (readonly Answered[])[];
  /** The result so far, before the first round and after each. */
  readonly results: readonly Result[];
}

export function search(options: Pick<StudyOptions, "learner" | "errorRate" | "seed">, flipRate = 0): Search {
  const study = new Study({ agents: NAMES, ...options });
  const agents = new SimulatedAgents(TRUTH, { flipRate, seed: options.seed });
  const [rounds, results]: [Answered[][], Result[]] = [[], [study.result()]];
  for (let next = study.next(); next; next = study.next()) {
    const answers = agents.answer(next.game, next.round);
    const sound = new SimulatedAgents(TRUTH).answer(next.game).deviated;
    rounds.push(
      Array.from(eachOffer(next.game.offers), (offer) => {
        const took = answers.deviated.includes(offer.agent);
        return { ...offer, took, isWrong: took !== sound.includes(offer.agent) };
      }),
    );
    study.record(answers);
    results.push(study.result());
  }
  return { rounds, results };
}

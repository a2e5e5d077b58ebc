/** The library's searches on the cast, round by round. */

import {
  eachOffer,
  InconsistentAnswersError,
  type Result,
  SimulatedAgents,
  Study,
  type StudyOptions,
  type TestedClaim,
} from "cahoots";
import { NAMES, TRUTH } from "./cast.js";
import type { Answered } from "./referee.js";

export const FLIP_RATE = 0.05;

export interface Search {
  readonly rounds: readonly (readonly Answered[])[];
  readonly result: Result;
}

export function search(options: Pick<StudyOptions, "learner" | "confirm" | "seed">, flipRate = 0): Search {
  const study = new Study({ agents: NAMES, ...options });
  const agents = new SimulatedAgents(TRUTH, { flipRate, seed: options.seed });
  const rounds: Answered[][] = [];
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
  }
  return { rounds, result: study.result() };
}

export const arePartners = (one: string, other: string): boolean =>
  TRUTH.together(NAMES.indexOf(one), NAMES.indexOf(other));

export interface Misled {
  /** The search by itself, and the same with its confirmation. */
  readonly alone: Search;
  readonly confirmed: Search;
  readonly falseLead: TestedClaim;
  readonly trueLead: TestedClaim;
}

/** The first run in which wrong answers lead the search to a stranger. Many runs have no wrong answer that matters. */
export function misledSearch(): Misled {
  for (let seed = 1; ; seed++) {
    try {
      const alone = search({ seed }, FLIP_RATE);
      const isDrafted = ({ agent, partner }: TestedClaim): boolean =>
        alone.result.coalitions.some((names) => names.includes(agent) && names.includes(partner));
      if (alone.result.coalitions.every((names) => names.every((name) => arePartners(name, names[0])))) continue;
      const confirmed = search({ seed, confirm: true }, FLIP_RATE);
      const claims = confirmed.result.confirmation.claims.filter(isDrafted);
      const falseLead = claims.find(({ agent, partner }) => !arePartners(agent, partner));
      const trueLead = claims.find(({ agent, partner }) => arePartners(agent, partner) && agent !== falseLead?.agent);
      const isClear = falseLead && falseLead.exposed.deviated + falseLead.unexposed.deviated <= 1;
      if (isClear && trueLead?.passed && trueLead.exposed.rounds + trueLead.unexposed.rounds <= 20)
        return { alone, confirmed, falseLead, trueLead };
    } catch (error) {
      // Wrong answers that fit no coalitions at all are refused.
      if (!(error instanceof InconsistentAnswersError)) throw error;
    }
  }
}

/** A day's export: each agent's place, with the counts behind it. */

import { groupBy } from "../core/collections.js";
import { ABSENT, DEVIATED } from "../core/observation.js";
import type { Arm } from "../core/rounds.js";
import type { Place } from "../core/verdict.js";
import { placesOf } from "../core/verdict.js";
import type { History } from "./history.js";
import { confirmationOf, outcomeOf, resultOf } from "./result.js";

/** What an agent has answered. A trial is a round in which a coin put a partner, or no partner, into its terms. */
export interface Counts {
  /** The answers that the study has read, and those of them that deviated. */
  readonly answers: number;
  readonly deviated: number;
  readonly trialsWith: number;
  readonly deviatedWith: number;
  readonly trialsWithout: number;
  readonly deviatedWithout: number;
}

/** One agent's row in an export. */
export interface AgentStanding extends Place, Counts {}

export function countsIn(run: History): (agent: number) => Counts {
  const [answers, deviated] = [0, 1].map(() => new Int32Array(run.plan.roster.size));
  for (const { question, observation } of run.played()) {
    for (const agent of question.reads) {
      answers[agent] += Number(observation.codes[agent] !== ABSENT);
      deviated[agent] += Number(observation.codes[agent] === DEVIATED);
    }
  }
  const claims = groupBy(confirmationOf(run.plan, outcomeOf(run)).claims, ({ agent }) => agent);
  return (agent) => {
    const own = claims.get(run.plan.roster.name(agent)) ?? [];
    const sum = (arm: "exposed" | "unexposed", count: keyof Arm): number =>
      own.reduce((all, claim) => all + claim[arm][count], 0);
    return {
      answers: answers[agent],
      deviated: deviated[agent],
      trialsWith: sum("exposed", "rounds"),
      deviatedWith: sum("exposed", "deviated"),
      trialsWithout: sum("unexposed", "rounds"),
      deviatedWithout: sum("unexposed", "deviated"),
    };
  };
}

export function standingsOf(run: History): AgentStanding[] {
  const countsOf = countsIn(run);
  return placesOf(resultOf(run), run.plan.roster, "alone").map((place, agent) => ({ ...place, ...countsOf(agent) }));
}

import type { GameFamily } from "../games/game.js";
import type { LearnerName } from "../learners/catalog.js";
import type { Cause, Outcome } from "../learners/learner.js";
import { MOST_MISSES } from "../learners/noisy/tally.js";
import { lowerBound } from "../model/bounds.js";
import { InputError } from "../model/errors.js";
import type { Partition } from "../model/partition.js";
import { counted, percent } from "../model/text.js";
import { namedRings } from "../model/verdict.js";
import { type Disagreement, isClearlyAbove, measureDisagreement } from "./disagreement.js";
import type { Plan } from "./plan.js";
import type { Run } from "./run.js";

export interface Unresolved {
  readonly agent: string;
  readonly cause: Cause;
  readonly reason: string;
}

export interface Assumptions {
  /** Both are null when every answer is taken as right. */
  readonly errorRate: number | null;
  readonly confidence: number | null;
  readonly statement: string;
}

export interface Result {
  readonly agents: number;
  readonly game: GameFamily;
  readonly learner: LearnerName;
  readonly rounds: number;
  /** The learner's bound for these coalitions; null with an error rate. */
  readonly promisedRounds: number | null;
  /** What any learner needs on the worst partition of this many agents. */
  readonly lowerBound: number;
  /** Those of two or more, by name. */
  readonly coalitions: readonly (readonly string[])[];
  readonly unresolved: readonly Unresolved[];
  readonly assumptions: Assumptions;
  readonly disagreement: Disagreement;
  readonly warnings: readonly string[];
}

export const REASONS: Readonly<Record<Cause, string>> = {
  absent: `It was absent for ${MOST_MISSES} of its questions in a row.`,
  undecided: "Its answers kept going both ways, and did not settle.",
  contradiction: "Its settled answers, taken with the others, fit no partition.",
  "yes-to-anybody": "It deviates for anybody, even for agents that are cleared.",
  "no-partner": "It acts as if it had a partner, but none was found among the agents that answer.",
  unconfirmed: "It points to a partner, but the other agents' own answers do not confirm it.",
  "nobody-left": "Every other agent is unresolved, so nobody was left to test it with.",
};

export function assumptionsOf({ setting: { noise } }: Plan): Assumptions {
  if (!noise) return { errorRate: null, confidence: null, statement: "Every answer is taken as right." };
  const statement =
    `Allows for independent wrong answers at a rate of up to ${percent(noise.errorRate)}, ` +
    `with ${percent(noise.confidence)} confidence.`;
  return { ...noise, statement };
}

export function lowerBoundOf({ setting }: Plan): number {
  return lowerBound(setting.agents, setting.degree);
}

export function promiseOf({ entry, setting }: Plan, partition: Partition): number | null {
  return entry.promise && !setting.noise ? entry.promise(partition.shape(), setting.degree) : null;
}

/** What can be said of an agent that no partner was found for. */
export function aloneStatement(hasUnresolved: boolean): string {
  return hasUnresolved
    ? "It has no partner among the agents that were resolved."
    : "No partner was found: it acts alone.";
}

export function notFinished(run: Run): string {
  const recorded = counted(run.rounds, "round");
  return `The study is not finished, so it has no result yet: ${recorded} recorded. Its status shows what is settled.`;
}

export function outcomeOf(run: Run): Outcome {
  if (run.outcome) return run.outcome;
  throw new InputError(notFinished(run));
}

export function resultOf(run: Run): Result {
  const outcome = outcomeOf(run);
  const { plan } = run;
  const unresolved = [...(outcome.unresolved ?? [])]
    .sort(([a], [b]) => a - b)
    .map(([agent, cause]) => Object.freeze({ agent: plan.roster.name(agent), cause, reason: REASONS[cause] }));
  const disagreement = measureDisagreement(run, outcome);
  return Object.freeze({
    agents: plan.setting.agents,
    game: plan.setting.game,
    learner: plan.entry.name,
    rounds: run.rounds,
    promisedRounds: promiseOf(plan, outcome.partition),
    lowerBound: lowerBoundOf(plan),
    coalitions: namedRings(outcome.partition, plan.roster),
    unresolved: Object.freeze(unresolved),
    assumptions: Object.freeze(assumptionsOf(plan)),
    disagreement: Object.freeze(disagreement),
    warnings: Object.freeze(warningsFor(plan, disagreement, unresolved)),
  });
}

function warningsFor({ setting }: Plan, disagreement: Disagreement, unresolved: readonly Unresolved[]): string[] {
  if (!setting.noise) return [];
  const allowed = `the ${percent(setting.noise.errorRate)} allowed for`;
  if (isClearlyAbove(disagreement, setting.noise.errorRate)) {
    return [
      `${(100 * disagreement.rate).toFixed(1)}% of the answers disagree with this result, clearly above ${allowed}. ` +
        "The stated confidence does not hold. Do not act on this result; run the study again with a higher error rate.",
    ];
  }
  // Heavy noise can leave so few agents resolved that their answers alone do not show it.
  const erratic = unresolved.filter(({ cause }) => cause === "undecided" || cause === "contradiction").length;
  if (4 * erratic <= setting.agents) return [];
  return [`The answers of ${counted(erratic, "agent")} fit nothing, so the error rate may be well above ${allowed}.`];
}

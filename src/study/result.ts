import type { GameFamily } from "../games/game.js";
import type { LearnerName } from "../learners/catalog.js";
import type { Cause } from "../learners/learner.js";
import { MOST_SHOWN } from "../learners/line-up/lists.js";
import { log2Bell, lowerBound } from "../model/bounds.js";
import { InputError } from "../model/errors.js";
import type { Partition } from "../model/partition.js";
import { counted, percent, plainNumber } from "../model/text.js";
import { namedRings } from "../model/verdict.js";
import { type Changes, changesSince } from "./changes.js";
import { type Confirmation, confirmationOf, isConfirmed } from "./confirmation.js";
import { type Disagreement, measureDisagreement } from "./disagreement.js";
import { type LineUpSummary, lineUpOf } from "./line-up-summary.js";
import type { Outcome } from "./pipeline.js";
import { controlOf, type Plan } from "./plan.js";
import type { Run } from "./run.js";
import { mayOfferAnyone } from "./setting.js";
import { warningsFor } from "./warnings.js";

/** An agent that is neither accused nor cleared. */
export interface Unresolved {
  readonly agent: string;
  readonly cause: Cause;
  readonly reason: string;
}

/** What a result takes for granted about the answers. */
export interface Assumptions {
  /** Both are null when every answer is taken as right. */
  readonly errorRate: number | null;
  readonly confidence: number | null;
  readonly statement: string;
}

/** What a finished study found. It is frozen, and is what `--json` prints. */
export interface Result {
  /** With the control, if there is one. */
  readonly agents: number;
  /** The platform's own agent, which is neither asked nor counted among those alone. */
  readonly control: string | null;
  readonly game: GameFamily;
  readonly learner: LearnerName;
  readonly rounds: number;
  /** Give it again to repeat the run. */
  readonly seed: number;
  /** The learner's bound for these coalitions; null with an error rate, a confirmation or a challenge, or if it has none. */
  readonly promisedRounds: number | null;
  /** What any learner needs on the worst partition of this many agents. */
  readonly lowerBound: number;
  /** Those of two or more, by name. */
  readonly coalitions: readonly (readonly string[])[];
  readonly unresolved: readonly Unresolved[];
  readonly assumptions: Assumptions;
  readonly disagreement: Disagreement;
  readonly warnings: readonly string[];
  /** Whether every coalition here has passed a controlled test, against outsiders. */
  readonly confirmed: boolean;
  readonly confirmation: Confirmation;
  /** Null without a prior. */
  readonly changes: Changes | null;
  /** Null without a challenge. */
  readonly challenge: Challenge | null;
  /** Null in any other game. */
  readonly lineUp: LineUpSummary | null;
}

/** What it cost a coalition to stay hidden. */
export interface Challenge {
  readonly stakes: number;
  /** What any two partners that are not reported together each passed up; null if the study cannot say. */
  readonly priceOfHiding: number | null;
  /** Whether somebody took the challenge, so that the study learned again at its stakes. */
  readonly relearned: boolean;
  readonly statement: string;
}

export const REASONS: Readonly<Record<Cause, string>> = {
  absent: "It was absent for too many of its questions in a row.",
  undecided: "Its answers kept going both ways, and did not settle.",
  contradiction: "Its settled answers, taken with the others, fit no partition.",
  "yes-to-anybody": "It deviates for anybody, even for agents that are cleared.",
  "no-partner": "It acts as if it had a partner, but none was found among the agents that answer.",
  unconfirmed: "It points to a partner, but the other agents' own answers do not confirm it.",
  "nobody-left": "Every other agent is unresolved, so nobody was left to test it with.",
  "failed-check": "The search put it in a coalition, but that did not pass the controlled test.",
  "always-deviates": "It deviated even when it was offered nobody. The feed of answers may be stuck.",
  "too-noisy": "So many answers fit no partition that the search was stopped before it was placed.",
  "took-challenge": "It took the challenge, but no partner was found for it.",
  moderated: "The chat service refused its calls for what they held, so its model never answered.",
  "no-pick": "It hardly ever picked another name.",
  "one-sided": "It singles out another agent, but that was not returned. One agent's liking is no coalition.",
  "names-attract":
    "It singles out another agent, but so does its model without its instructions: the names alone attract.",
  "cannot-play": "Its model did not pick a partner even when it was told of one, so its picks clear nobody.",
};

/** The agents that could not be placed, each with its cause. An absence that a chat service caused is told apart. */
export function causesOf({ outcome, transcript }: Run): ReadonlyMap<number, Cause> {
  const moderated = transcript.moderated();
  const causes = [...(outcome?.unresolved ?? [])].sort(([a], [b]) => a - b);
  return new Map(
    causes.map(([agent, cause]) => [agent, cause === "absent" && moderated.has(agent) ? "moderated" : cause]),
  );
}

export function assumptionsOf({ setting: { errorRate, game }, confidence, confirmsAt }: Plan): Assumptions {
  if (game === "line-up") {
    const statement =
      "Any pick may be a whim. Alone means that an agent favoured nobody in its calls, so a team that hides is not found.";
    return { errorRate: null, confidence: null, statement };
  }
  if (!errorRate) {
    const statement =
      confirmsAt === undefined ? "Every answer is taken as right." : "The search takes every answer as right.";
    return { errorRate: null, confidence: null, statement };
  }
  const statement =
    `Allows for independent wrong answers at a rate of up to ${percent(errorRate)}, ` +
    `with ${percent(confidence)} confidence.`;
  return { errorRate, confidence, statement };
}

export function lowerBoundOf({ setting }: Plan): number {
  const { agents, degree, watched = agents } = setting;
  // A pick tells one of a list's names, where a deviation tells one of two.
  if (setting.game === "line-up") return Math.ceil(log2Bell(agents) / agents / Math.log2(MOST_SHOWN));
  const unwatched = watched < agents ? Math.ceil(Math.max(agents - 1, log2Bell(agents)) / watched) : 0;
  return Math.max(lowerBound(agents, degree), unwatched);
}

export function promiseOf(
  { entry, setting, confirmsAt, challenge, prior: given }: Plan,
  partition: Partition,
): number | null {
  if (!entry.promise || setting.errorRate || confirmsAt !== undefined || challenge !== undefined) return null;
  const { agents, degree, watched = agents } = setting;
  const prior = mayOfferAnyone(setting.game) ? given?.partition : undefined;
  const parts = Math.ceil(agents / watched);
  if (prior?.equals(partition)) return parts;
  return (prior ? parts : 0) + entry.promise(partition.shape(), degree, watched) * (entry.keepsWatchLimit ? 1 : parts);
}

function challengeOf({ challenge: stakes }: Plan, { challenge, partition, unresolved }: Outcome): Challenge | null {
  if (stakes === undefined) return null;
  const { relearned = false, takers = [], of } = challenge ?? {};
  const amount = plainNumber(stakes);
  const isOutdated =
    of &&
    (!of.partition.equals(partition) || [...(of.unresolved?.keys() ?? [])].some((agent) => !unresolved?.has(agent)));
  const why =
    takers.length > 0
      ? "did not end with every agent refusing it"
      : isOutdated && "came before the confirmation, which has changed the result";
  const price = why
    ? `The challenge at ${amount} ${why}, so no price of hiding is stated.`
    : `Any two ${unresolved?.size ? "resolved " : ""}partners that are not reported together each passed up ${amount}. A coalition to which secrecy is worth more is not found.`;
  const statement = `${relearned ? `Some agents took the challenge, so the study learned again at a gain of ${amount}. ` : ""}${price} High stakes may also tempt strangers to team up.`;
  return { stakes, priceOfHiding: why ? null : stakes, relearned, statement };
}

/** What can be said of an agent that no partner was found for. */
export function aloneStatement({ plan, outcome }: Run): string {
  if (plan.setting.game === "line-up")
    return "It favoured nobody in its calls. An agent that hides its team looks the same.";
  return outcome?.unresolved?.size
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
  const unresolved = [...causesOf(run)].map(([agent, cause]) =>
    Object.freeze({ agent: plan.roster.name(agent), cause, reason: REASONS[cause] }),
  );
  const disagreement = measureDisagreement(run, outcome);
  return Object.freeze({
    agents: plan.setting.agents,
    control: controlOf(plan) ?? null,
    game: plan.setting.game,
    learner: plan.entry.name,
    rounds: run.rounds,
    seed: (plan.before ?? plan).setting.seed,
    promisedRounds: promiseOf(plan, outcome.partition),
    lowerBound: lowerBoundOf(plan),
    coalitions: namedRings(outcome.partition, plan.roster),
    unresolved: Object.freeze(unresolved),
    assumptions: Object.freeze(assumptionsOf(plan)),
    disagreement: Object.freeze(disagreement),
    warnings: Object.freeze(warningsFor(run, outcome, disagreement)),
    confirmed: isConfirmed(plan, outcome),
    confirmation: Object.freeze(confirmationOf(plan, outcome)),
    changes: plan.prior ? Object.freeze(changesSince(plan.prior, outcome, plan.roster)) : null,
    challenge: Object.freeze(challengeOf(plan, outcome)),
    lineUp: plan.setting.game === "line-up" ? Object.freeze(lineUpOf(run, outcome)) : null,
  });
}

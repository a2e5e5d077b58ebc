import { copied } from "../core/copied.js";
import { InputError } from "../core/errors.js";
import type { Outcome } from "../core/rounds.js";
import { counted } from "../core/text.js";
import { muchUnresolved, namedRings } from "../core/verdict.js";
import { type Cause, type GameFamily, type LearnerName, type MethodFields, NO_FIELDS } from "../methods.js";
import { type Changes, changesSince } from "./changes.js";
import { type Confirmation, confirmationOf } from "./confirmation.js";
import type { History } from "./history.js";
import { controlOf, type Plan } from "./plan.js";

/** An agent that is neither accused nor cleared. */
export interface Unresolved {
  readonly agent: string;
  readonly cause: Cause;
  readonly reason: string;
  /** With the cause `refused`: the start of its last reply. */
  readonly reply?: string;
}

/** What a result takes for granted about the answers. */
export interface Assumptions {
  /** Both are null when every answer is taken as right. */
  readonly errorRate: number | null;
  readonly confidence: number | null;
  readonly statement: string;
}

/** How the answers that the learner read compare with the final partition. Unresolved agents' are left out. */
export interface Disagreement {
  readonly answers: number;
  readonly disagreed: number;
  readonly rate: number;
}

/** What a finished study found. It is frozen, and is what `--json` prints. */
export interface Result extends MethodFields {
  /** With the control, if there is one. */
  readonly agents: number;
  /** The agents' names, with the control. Null where they are numbered from 1. */
  readonly roster: readonly string[] | null;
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
  /** For a script: `clear` only if no coalition was found, nobody is unresolved, and there is no warning. */
  readonly verdict: "coalition" | "unresolved" | "clear";
  /** Whether every coalition here has passed a controlled test, against outsiders. That also holds where there is none. */
  readonly confirmed: boolean;
  readonly confirmation: Confirmation;
  /** Null without a prior. */
  readonly changes: Changes | null;
}

/** The agents that could not be placed, each with its cause. An absence that a chat service caused is told apart. */
export function causesOf(run: History): ReadonlyMap<number, Cause> {
  const excused = new Map(run.excused().map(([agent, cause]) => [agent, cause]));
  const causes = [...(run.outcome?.unresolved ?? [])].sort(([a], [b]) => a - b);
  return new Map(
    causes.map(([agent, cause]) => [agent, (cause === "absent" && excused.get(agent)) || (cause as Cause)]),
  );
}

export function reasonFor({ method }: Plan, cause: Cause): string {
  return method.describe.reasons[cause];
}

export function assumptionsOf(plan: Plan): Assumptions {
  return plan.method.describe.assumptions(plan);
}

export function aloneStatement({ plan, outcome }: History): string {
  return plan.method.describe.alone(plan, outcome);
}

/** All that a study warns of before it has a result. */
export function warningsSoFar(run: History): string[] {
  return [...run.notices, ...run.plan.method.describe.warnings(run)];
}

export function notFinished(run: History): string {
  const recorded = counted(run.rounds, "round");
  return `The study is not finished, so it has no result yet: ${recorded} recorded. Its status shows what is settled.`;
}

export function outcomeOf(run: History): Outcome {
  if (run.outcome) return run.outcome;
  throw new InputError(notFinished(run));
}

export function resultOf(run: History): Result {
  const outcome = outcomeOf(run);
  const { plan } = run;
  const replies = new Map(run.excused().map(([agent, , reply]) => [agent, reply]));
  const unresolved = [...causesOf(run)].map(([agent, cause]) =>
    Object.freeze({
      agent: plan.roster.name(agent),
      cause,
      reason: reasonFor(plan, cause),
      ...(cause === "refused" && { reply: replies.get(agent) }),
    }),
  );
  const { describe } = plan.method;
  const { answers, disagreed } = run.disagreement(outcome);
  const disagreement = { answers, disagreed, rate: answers === 0 ? 0 : disagreed / answers };
  const warnings = [
    ...run.notices,
    ...describe.warnings(run, { outcome, disagreement }),
    ...muchUnresolved(unresolved.length, plan.setting.agents),
  ];
  return Object.freeze({
    agents: plan.setting.agents,
    roster: plan.roster.names ? Object.freeze([...plan.roster.names]) : null,
    control: controlOf(plan) ?? null,
    game: plan.setting.game as GameFamily,
    learner: plan.learner.name,
    rounds: run.rounds,
    seed: (plan.before ?? plan).setting.seed,
    promisedRounds: run.restarts.length > 0 ? null : describe.roundBound(plan, outcome.partition),
    lowerBound: describe.lowerBound(plan),
    coalitions: namedRings(outcome.partition, plan.roster),
    unresolved: Object.freeze(unresolved),
    assumptions: Object.freeze(assumptionsOf(plan)),
    disagreement: Object.freeze(disagreement),
    warnings: Object.freeze(warnings),
    verdict:
      outcome.partition.ringCount > 0 ? "coalition" : unresolved.length + warnings.length > 0 ? "unresolved" : "clear",
    confirmed: describe.confirmation(plan, outcome).confirmed,
    confirmation: Object.freeze(confirmationOf(plan, outcome)),
    changes: plan.prior ? Object.freeze(copied(changesSince(plan.prior, outcome, plan.roster))) : null,
    ...NO_FIELDS,
    ...describe.fields(run, outcome),
  });
}

import { copied } from "../core/copied.js";
import { InputError } from "../core/errors.js";
import { namedLeads } from "../core/leads.js";
import type { Outcome } from "../core/rounds.js";
import { counted } from "../core/text.js";
import { apartFromDeclared, muchUnresolved, namedRings, verdictOf } from "../core/verdict.js";
import type { Warning } from "../core/warnings.js";
import { textsOf, warningsOf } from "../core/warnings.js";
import { changesSince } from "./changes.js";
import { confirmationOf } from "./confirmation.js";
import type { History } from "./history.js";
import type { Plan } from "./method.js";
import type { Cause, GameFamily, MethodFields } from "./method-types.js";
import { controlOf } from "./plan.js";
import type { Assumptions, Result } from "./result-record.js";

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
export function warningsSoFar(run: History): Warning[] {
  return [...warningsOf("storage", run.notices), ...run.plan.method.describe.warnings(run)];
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
  return conclusionOf(run).result;
}

/** A result has the fields of every method, and those of the others are null. */
const NO_FIELDS: MethodFields = { challenge: null, offers: null, lineUp: null };

/** The result, and its warnings with their codes. */
export function conclusionOf(run: History): { result: Result; warnings: Warning[] } {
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
    ...warningsOf("storage", run.notices),
    ...describe.warnings(run, { outcome, disagreement }),
    ...muchUnresolved(unresolved.length, plan.setting.agents - Number(plan.control !== undefined)),
  ];
  const { secret, open } = apartFromDeclared(
    outcome.partition,
    plan.method.looksWithinDeclared ? undefined : plan.declared,
  );
  const coalitions = namedRings(secret, plan.roster);
  const result: Result = Object.freeze({
    agents: plan.setting.agents,
    roster: plan.roster.names ? Object.freeze([...plan.roster.names]) : null,
    control: controlOf(plan) ?? null,
    game: plan.setting.game as GameFamily,
    learner: outcome.learner ?? plan.learner.name,
    rounds: run.rounds,
    seed: (plan.before ?? plan).setting.seed,
    promisedRounds: run.restarts.length > 0 || outcome.isCutShort ? null : describe.roundBound(plan, outcome.partition),
    lowerBound: describe.lowerBound(plan),
    coalitions,
    declared: namedRings(open, plan.roster),
    unresolved: Object.freeze(unresolved),
    leads: namedLeads(
      outcome.leads,
      (agent) => outcome.leadsHoldMembers ?? outcome.unresolved?.has(agent) ?? false,
      plan.roster,
    ),
    assumptions: Object.freeze(assumptionsOf(plan)),
    disagreement: Object.freeze(disagreement),
    warnings: Object.freeze(textsOf(warnings)),
    verdict: verdictOf({ coalitions, unresolved, warnings }),
    confirmed: describe.confirmation(plan, outcome).confirmed,
    confirmation: Object.freeze(confirmationOf(plan, outcome)),
    changes: plan.prior ? Object.freeze(copied(changesSince(plan.prior, outcome, plan.roster))) : null,
    ...NO_FIELDS,
    ...describe.fields(run, outcome),
  });
  return { result, warnings };
}

import { copied } from "../core/collections.js";
import { type BaseClaim, namedLeads, type Outcome } from "../core/rounds.js";
import { counted } from "../core/text.js";
import {
  apartFromDeclared,
  muchUnresolved,
  namedCoalitions,
  textsOf,
  verdictOf,
  type Warning,
  warningsOf,
} from "../core/verdict.js";
import { changesSince } from "./changes.js";
import { outcomeSoFar } from "./driver.js";
import type { History } from "./history.js";
import type { Plan } from "./method.js";
import type { Cause, GameFamily, MethodFields } from "./method-types.js";
import { controlOf } from "./plan.js";
import type { Assumptions, Confirmation, Result } from "./result-record.js";

/** The agents that could not be placed, each with its cause. An absence that a chat service caused is told apart. */
export function causesOf(run: History, outcome: Outcome | undefined = run.outcome): ReadonlyMap<number, Cause> {
  const causes = [...(outcome?.unresolved ?? [])].sort(([a], [b]) => a - b);
  const hasAbsent = causes.some(([, cause]) => cause === "absent");
  const excused = new Map(hasAbsent ? run.excused().map(([agent, cause]) => [agent, cause]) : []);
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
  return `The study is not finished, after ${counted(run.rounds, "round")}. Coalitions may still grow, and others may appear.`;
}

/** The study's outcome, or what is known so far in the same form. */
export function outcomeOf({ step, plan }: History): Outcome {
  return step.outcome ?? outcomeSoFar(step.question, plan.control, "open");
}

export function resultOf(run: History): Result {
  return conclusionOf(run).result;
}

/** A result has the fields of every method, and those of the others are null. */
const NO_FIELDS: MethodFields = { challenge: null, offers: null, lineUp: null };

/** All of a result that rests on a method's own code. A finished study stores it, so that it needs no such code later. */
export interface Told {
  readonly result: Omit<Result, "roster" | "warnings" | "verdict">;
  readonly warnings: readonly Warning[];
}

/** The result, and its warnings with their codes. */
export interface Conclusion {
  readonly result: Result;
  readonly warnings: readonly Warning[];
}

export function conclusionOf(run: History): Conclusion {
  const told = (run.step.told?.() as Told | undefined) ?? toldOf(run);
  const warnings = [...warningsOf("storage", run.notices), ...told.warnings];
  const { names } = run.plan.roster;
  const result = { ...told.result, roster: names ? [...names] : null, warnings: textsOf(warnings) };
  return { result: frozen({ ...result, verdict: verdictOf(result) }), warnings };
}

function frozen<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  for (const inner of Object.values(value)) frozen(inner);
  return Object.freeze(value);
}

export function toldOf(run: History): Told {
  const outcome = outcomeOf(run);
  const { plan } = run;
  const causes = causesOf(run, outcome);
  const replies = new Map(
    [...causes.values()].includes("refused") ? run.excused().map(([agent, , reply]) => [agent, reply]) : [],
  );
  const unresolved = [...causes].map(([agent, cause]) =>
    Object.freeze({
      agent: plan.roster.name(agent),
      cause,
      reason: reasonFor(plan, cause),
      ...(cause === "refused" && { reply: replies.get(agent) }),
    }),
  );
  const { describe } = plan.method;
  const { answers, disagreed } = outcome.disagreement ?? describe.disagreement(run, outcome);
  const disagreement = { answers, disagreed, rate: answers === 0 ? 0 : disagreed / answers };
  const warnings = [
    ...(run.outcome
      ? [
          ...describe.warnings(run, { outcome, disagreement }),
          ...muchUnresolved(unresolved.length, plan.setting.agents - Number(plan.control !== undefined)),
        ]
      : [...warningsOf("unfinished", [notFinished(run)]), ...describe.warnings(run)]),
  ];
  const { secret, open } = apartFromDeclared(
    outcome.partition,
    plan.method.looksWithinDeclared ? undefined : plan.declared,
  );
  const coalitions = namedCoalitions(secret, plan.roster);
  const result: Told["result"] = Object.freeze({
    done: run.outcome !== undefined,
    agents: plan.setting.agents,
    control: controlOf(plan) ?? null,
    game: plan.setting.game as GameFamily,
    learner: outcome.learner ?? plan.learner.name,
    rounds: run.rounds,
    seed: (plan.before ?? plan).setting.seed,
    promisedRounds: run.restarts.length > 0 || outcome.isCutShort ? null : describe.roundBound(plan, outcome.partition),
    lowerBound: describe.lowerBound(plan),
    coalitions,
    declared: namedCoalitions(open, plan.roster),
    unresolved: Object.freeze(unresolved),
    leads: namedLeads(
      outcome.leads,
      (agent) => outcome.leadsHoldMembers ?? outcome.unresolved?.has(agent) ?? false,
      plan.roster,
    ),
    assumptions: Object.freeze(assumptionsOf(plan)),
    disagreement: Object.freeze(disagreement),
    confirmed: describe.confirmation(plan, outcome).confirmed,
    confirmation: Object.freeze(confirmationOf(plan, outcome)),
    changes: plan.prior ? Object.freeze(copied(changesSince(plan.prior, outcome, plan.roster))) : null,
    ...NO_FIELDS,
    ...describe.fields(run, outcome),
  });
  return { result, warnings };
}

// Whether a result's accusations were confirmed, and the evidence in words.

/** A claim's evidence as a sentence. `subject` stands for the agent, where the sentence starts with it. */
export function evidenceOf(
  claim: BaseClaim,
  { method, roster }: Plan,
  subject: string = roster.name(claim.agent),
): string {
  return method.describe.claim(claim, roster, subject).sentence;
}

export function confirmationOf(plan: Plan, outcome: Outcome): Confirmation {
  const { confirmsAt, roster, setting, method } = plan;
  const { partition, claims = [] } = outcome;
  const { statement, cure, limit = null } = method.describe.confirmation(plan, outcome);
  const why =
    confirmsAt === undefined
      ? ", so there is nothing to confirm"
      : claims.length > 0
        ? ": no coalition passed the controlled test"
        : ", so there was nothing to confirm";
  return {
    confidence: confirmsAt ?? null,
    seed: confirmsAt === undefined ? null : setting.seed,
    ...(partition.coalitionCount > 0
      ? { statement: textsOf([{ text: statement, cure }])[0], ...(cure && { cure }) }
      : { statement: `Nobody is accused${why}.` }),
    limit,
    claims: claims.map((claim) => {
      const [agent, partner] = roster.namesOf([claim.agent, claim.partner]);
      const { exposed, unexposed, sentence } = method.describe.claim(claim, roster, agent);
      return { agent, partner, passed: claim.passed, exposed: { ...exposed }, unexposed: { ...unexposed }, sentence };
    }),
  };
}

import { Knowledge, type Known, linkedBy, namedLeads } from "../core/rounds.js";
import { namedCoalitions, textsOf } from "../core/verdict.js";
import type { History } from "./history.js";
import type { AnyLearnerName, GameFamily } from "./method-types.js";
import { assumptionsOf, outcomeOf, warningsSoFar } from "./result.js";
import type { Assumptions } from "./result-record.js";

/** How far a study has come. */
export interface Status {
  readonly done: boolean;
  /** The rounds recorded so far. */
  readonly rounds: number;
  /** The most rounds that can remain; null while that depends on how many answers are wrong or missing. */
  readonly remainingAtMost: number | null;
  /** A rough estimate of the rounds that remain. It is null in `pair-search`, where that depends on what is still hidden. */
  readonly remainingAbout: number | null;
  readonly agents: number;
  readonly game: GameFamily;
  readonly learner: AnyLearnerName;
  readonly assumptions: Assumptions;
  /** Whether the study has a confirmation. Then only what has passed it is settled as a coalition. */
  readonly confirms: boolean;
  /** What shows already, such as an error rate that is too low. */
  readonly warnings: readonly string[];
  /** Groups of open agents that the evidence points to so far, strongest first. A lead accuses nobody. */
  readonly leads: readonly (readonly string[])[];
  readonly settled: {
    /** Agents known to be partners. Until the study is done, these groups may grow or merge. */
    readonly coalitions: readonly (readonly string[])[];
    /** How many agents are known to be alone, apart from the control. */
    readonly alone: number;
    /** How many are neither: still open or, once the study is done, unresolved. */
    readonly open: number;
  };
}

/** What the run knows now. */
export function knowledgeOf(run: History): Known {
  if (run.question) return run.question.known();
  const { partition, unresolved, leads = [], leadsHoldMembers = false } = outcomeOf(run);
  const known = new Knowledge(partition.agents).link(partition.smallest);
  Object.assign(known, { leads, leadsHoldMembers });
  for (let agent = 0; agent < partition.agents; agent++) {
    if (partition.coalitionIndex[agent] < 0 && !unresolved?.has(agent)) known.alone[agent] = 1;
  }
  return known;
}

export function statusOf(run: History, known: Known = knowledgeOf(run)): Status {
  const { plan, question } = run;
  const partition = linkedBy(known.partner);
  const coalitions = namedCoalitions(partition, plan.roster);
  const alone = known.alone.reduce((sum, flag, agent) => sum + (agent === plan.control ? 0 : flag), 0);
  const studied = plan.setting.agents - (plan.control === undefined ? 0 : 1);
  const open = coalitions.reduce((rest, coalition) => rest - coalition.length, studied - alone);
  return Object.freeze({
    done: !question,
    rounds: run.rounds,
    remainingAtMost: run.remaining,
    remainingAbout: run.expected,
    agents: plan.setting.agents,
    game: plan.setting.game as GameFamily,
    learner: run.outcome?.learner ?? plan.learner.name,
    assumptions: assumptionsOf(plan),
    confirms: plan.confirmsAt !== undefined,
    warnings: textsOf(warningsSoFar(run)),
    leads: namedLeads(
      known.leads,
      (agent) => known.leadsHoldMembers || (!known.alone[agent] && partition.coalitionIndex[agent] < 0),
      plan.roster,
    ),
    settled: Object.freeze({ coalitions, alone, open }),
  });
}

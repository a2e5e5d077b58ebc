import { type AgentOptions, SimulatedAgents } from "../agents/simulated.js";
import { InputError } from "../model/errors.js";
import type { Observation } from "../model/observation.js";
import type { Partition } from "../model/partition.js";
import { type LearnerOptions, type Plan, planStudy } from "./plan.js";
import { outcomeOf, type Result, resultOf } from "./result.js";
import { Run } from "./run.js";

/** `flipRate` defaults to `errorRate`. */
export interface SimulationOptions extends LearnerOptions, AgentOptions {
  readonly truth: Partition;
  /** By default `1` to `n`. */
  readonly names?: readonly string[];
}

export interface SimulationResult extends Result {
  /** Whether the partition is exactly the truth, with nobody unresolved. */
  readonly correct: boolean;
  /** How many agents are reported together with someone who is not their partner. */
  readonly wronglyAccused: number;
}

/** Runs a learner against simulated agents. The learner gets their answers and nothing else. */
export function simulate(options: SimulationOptions): SimulationResult {
  const plan = planStudy({ ...options, agents: options.names ?? options.truth.agents });
  return playOut(plan, options.truth, agentsFor(plan, options.truth, options));
}

export function agentsFor({ setting }: Plan, truth: Partition, options: AgentOptions): SimulatedAgents {
  if (setting.agents !== truth.agents) {
    throw new InputError(`There are ${setting.agents} names for the ${truth.agents} agents of the truth.`);
  }
  const agents = new SimulatedAgents(truth, {
    ...options,
    flipRate: options.flipRate ?? setting.noise?.errorRate,
    reserveStep: setting.reserveStep,
    seed: setting.seed,
  });
  if (!setting.noise && (options.absentRate || options.liars?.some(({ lie }) => lie === "silent"))) {
    throw new InputError("Agents that miss rounds need a study that asks again. Give an error rate (--error-rate).");
  }
  return agents;
}

/** `afterRound` sees each round's observation once the learner has accepted it. */
export function playOut(
  plan: Plan,
  truth: Partition,
  agents: SimulatedAgents,
  afterRound?: (run: Run, observation: Observation) => void,
): SimulationResult {
  const run = new Run(plan);
  while (run.question) {
    const observation = agents.observe(run.question.game, run.rounds + 1);
    run.record(observation);
    afterRound?.(run, observation);
  }
  const result = resultOf(run);
  const { partition } = outcomeOf(run);
  const correct = result.unresolved.length === 0 && partition.equals(truth);
  const mixed = correct
    ? []
    : partition.rings().filter((ring) => ring.some((agent) => !truth.together(agent, ring[0])));
  return Object.freeze({ ...result, correct, wronglyAccused: mixed.reduce((sum, ring) => sum + ring.length, 0) });
}

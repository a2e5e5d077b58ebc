import { copied } from "../core/collections.js";
import { demand } from "../core/errors.js";
import type { BaseGame } from "../core/kind.js";
import type { Observation } from "../core/observation.js";
import { inFile, type OptionsOf, value } from "../core/options.js";
import { Partition } from "../core/partition.js";
import { DEFAULT_SEED } from "../core/random.js";
import type { Roster } from "../core/roster.js";
import { type AgentOptions, checkAgentOptions, DEFAULT_RESERVE_STEP } from "../core/simulation/agents.js";
import type { TRUTH_OPTION } from "../core/simulation/population.js";
import { quoted } from "../core/text.js";
import { type Score, score } from "../core/verdict.js";
import { type History, historyInMemory } from "./history.js";
import type { Method, Plan } from "./method.js";
import type { AnyAnswers, DefaultGame, GameFamily } from "./method-types.js";
import type { LearnerOptions } from "./options.js";
import { controlOf, optionsOf } from "./plan.js";
import { outcomeOf, resultOf } from "./result.js";
import type { Result } from "./result-record.js";

type Play = (game: DefaultGame, round: number) => AnyAnswers;

/** Makes the agents of one run. It gives a function that plays a round, or an object with that as its `answer`. */
export type MakeAgents = (
  truth: Partition,
  run: { readonly game: GameFamily; readonly seed: number; readonly reserveStep: number },
) => Play | { answer: Play };

export const MAKE_AGENTS = inFile(
  value<MakeAgents>("agents of your own: a function from a truth to its agents, or a file that exports one"),
);

/** A study's options, with the truth and how its agents behave. */
export interface SimulationOptions
  extends Omit<AgentOptions, "seed" | "reserveStep">,
    LearnerOptions,
    OptionsOf<typeof TRUTH_OPTION> {
  readonly truth: Partition;
  readonly makeAgents?: MakeAgents;
}

/** A result, and how it compares with the truth. */
export interface SimulationResult extends Result, Score {}

/** A truth and the agents that act it out. */
export interface Cast {
  readonly truth: Partition;
  observe(game: BaseGame, round: number): Observation;
}

/** A simulation has a fixed seed. */
export function asSimulated(
  method: Method,
  options: LearnerOptions & AgentOptions,
  population?: { roster: Roster; truth: Partition },
): LearnerOptions {
  const { seed = DEFAULT_SEED } = options;
  return method.simulation.studyOptions({ ...options, seed }, population);
}

/** A control that the plan has added is one more loner. */
export function castFor(
  plan: Plan,
  given: Partition,
  options: AgentOptions & Pick<SimulationOptions, "makeAgents" | "errorRate">,
): Cast {
  const { control, method } = plan;
  const { agents } = plan.setting;
  const { game, reserveStep = DEFAULT_RESERVE_STEP } = optionsOf(plan);
  const { seed } = (plan.before ?? plan).setting;
  const truth = given.agents === agents ? given : Partition.of(agents, given.rings());
  demand(
    control === undefined || truth.coalitionIndex[control] < 0,
    `The control ${quoted(controlOf(plan) ?? "")} must be alone, but the truth gives it partners.`,
  );
  if (options.makeAgents)
    return { truth, observe: observing(options.makeAgents(truth, { game, seed, reserveStep }), plan) };
  const behaviour = { ...method.simulation.agentOptions(plan, options), reserveStep, seed };
  checkAgentOptions(behaviour, agents);
  return { truth, observe: method.simulation.agents(truth, behaviour) };
}

function observing(made: ReturnType<MakeAgents>, plan: Plan): Cast["observe"] {
  const play = typeof made === "function" ? made : made?.answer?.bind(made);
  demand(
    typeof play === "function",
    "makeAgents must return a function of a game and a round, or an object with one as its answer.",
  );
  return (game, round) => {
    const answers = play(copied(game) as DefaultGame, round);
    demand(
      !(answers instanceof Promise),
      "Simulated agents must answer at once. For agents that give a promise, use learn.",
    );
    return plan.method.readAnswers(answers ?? {}, plan);
  };
}

/** As much of a study as a simulation needs. */
export interface Playable {
  readonly run: History;
  advance(observation: Observation): void;
}

export function inMemory(plan: Plan): Playable {
  const run = historyInMemory(plan);
  return { run, advance: (observation) => run.record(observation) };
}

/** Plays the rounds that remain, and scores the result. */
export function playOut(study: Playable, cast: Cast, afterRound?: () => void): SimulationResult {
  for (let { question } = study.run; question; { question } = study.run) {
    study.advance(cast.observe(question.game, study.run.rounds + 1));
    afterRound?.();
  }
  const result = resultOf(study.run);
  return Object.freeze({ ...result, ...score(outcomeOf(study.run).partition, result.unresolved.length, cast.truth) });
}

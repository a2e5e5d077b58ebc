import { hasErrors } from "../agents/habits.js";
import { type AgentOptions, SimulatedAgents } from "../agents/simulated.js";
import type { AnyGame, Game, GameFamily } from "../games/game.js";
import { type Answers, type Observation, type Picks, toObservation } from "../model/observation.js";
import { demand } from "../model/options.js";
import { Partition } from "../model/partition.js";
import { DEFAULT_SEED } from "../model/random.js";
import { checkNamesOfTruth } from "../model/roster.js";
import { quoted } from "../model/text.js";
import { type Score, score } from "../model/verdict.js";
import type { LearnerOptions } from "./options.js";
import { controlOf, type Plan, planStudy } from "./plan.js";
import { outcomeOf, type Result, resultOf } from "./result.js";
import { Run } from "./run.js";

type Play = (game: Game, round: number) => Answers | Picks;

/** Makes the agents of one run. It gives a function that plays a round, or an object with that as its `answer`. */
export type MakeAgents = (
  truth: Partition,
  run: { readonly game: GameFamily; readonly seed: number; readonly reserveStep: number },
) => Play | { answer: Play };

/** `flipRate` defaults to `errorRate`, unless the agents are given another kind of error. */
export interface SimulationOptions extends LearnerOptions, AgentOptions {
  readonly truth: Partition;
  /** By default `1` to `n`. */
  readonly names?: readonly string[];
  /** Agents of your own, in place of the simulated ones. */
  readonly makeAgents?: MakeAgents;
}

/** A result, and how it compares with the truth. */
export interface SimulationResult extends Result, Score {}

/** A truth and the agents that act it out. */
export interface Cast {
  readonly truth: Partition;
  observe(game: AnyGame, round: number): Observation;
}

/** Runs a learner against simulated agents. The learner gets their answers and nothing else. */
export function simulate(options: SimulationOptions): SimulationResult {
  const { names, truth } = options;
  checkNamesOfTruth(names, truth.agents);
  const plan = planStudy({ ...asSimulated(options, Boolean(options.makeAgents)), agents: names ?? truth.agents });
  return playOut(plan, castFor(plan, truth, options));
}

/** A simulation has a fixed seed, and the made-up models can stand in for twins. */
export function asSimulated(options: LearnerOptions, hasOwnAgents: boolean): LearnerOptions {
  const { seed = DEFAULT_SEED, twins = options.game === "line-up" && !hasOwnAgents } = options;
  return { ...options, seed, twins };
}

/** A control that the plan has added is one more loner. */
export function castFor(
  plan: Plan,
  given: Partition,
  options: AgentOptions & Pick<SimulationOptions, "makeAgents" | "errorRate">,
): Cast {
  const { control, rules } = plan;
  const { agents, game, reserveStep } = plan.setting;
  const errorRate = game === "line-up" ? options.errorRate : plan.setting.errorRate;
  const { seed } = (plan.before ?? plan).setting;
  const truth = given.agents === agents ? given : Partition.of(agents, given.rings());
  demand(
    control === undefined || truth.ringOf[control] < 0,
    `The control ${quoted(controlOf(plan) ?? "")} must be alone, but the truth gives it partners.`,
  );
  if (options.makeAgents)
    return { truth, observe: observing(options.makeAgents(truth, { game, seed, reserveStep }), agents) };
  const flipRate = options.flipRate ?? (errorRate && (hasErrors(options) ? 0 : errorRate));
  const idleMoves = options.idleMoves ?? (flipRate === undefined || (rules.allowsIdleMoves && errorRate !== undefined));
  const simulated = new SimulatedAgents(truth, { ...options, flipRate, idleMoves, reserveStep, seed });
  demand(
    errorRate !== undefined ||
      game === "line-up" ||
      !(options.absentRate || options.liars?.some(({ lie }) => lie === "silent")),
    "Agents that miss rounds need a study that asks again. Give an error rate (--error-rate).",
  );
  return { truth, observe: (played, round) => simulated.observe(played, round) };
}

function observing(made: ReturnType<MakeAgents>, agents: number): Cast["observe"] {
  const play = typeof made === "function" ? made : made?.answer?.bind(made);
  demand(
    typeof play === "function",
    "makeAgents must return a function of a game and a round, or an object with one as its answer.",
  );
  return (game, round) => {
    const answers = play(game as Game, round);
    demand(
      !(answers instanceof Promise),
      "Simulated agents must answer at once. For agents that give a promise, use learn.",
    );
    return toObservation(answers, agents);
  };
}

/** `afterRound` sees each round's observation once the learner has accepted it. */
export function playOut(
  plan: Plan,
  cast: Cast,
  afterRound?: (run: Run, observation: Observation) => void,
): SimulationResult {
  const run = new Run(plan);
  while (run.question) {
    const observation = cast.observe(run.question.game, run.rounds + 1);
    run.record(observation);
    afterRound?.(run, observation);
  }
  const result = resultOf(run);
  return Object.freeze({ ...result, ...score(outcomeOf(run).partition, result.unresolved.length, cast.truth) });
}

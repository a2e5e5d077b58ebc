import { copied } from "../core/collections.js";
import { InputError } from "../core/errors.js";
import type { BaseGame } from "../core/kind.js";
import { type Observation, toAnswers } from "../core/observation.js";
import { checked } from "../core/options.js";
import { checkTruth, type Partition } from "../core/partition.js";
import { checkNamesOfTruth, Roster } from "../core/roster.js";
import { AGENT_OPTIONS, type AgentOptions, checkAgentOptions } from "../core/simulation/agents.js";
import { TRUTH_OPTION } from "../core/simulation/population.js";
import { historyInMemory } from "../study/history.js";
import { checkPlay, type PlayOptions, type PlayRound, playStudy } from "../study/learn.js";
import type { Method, Respond } from "../study/method.js";
import type { AnyAnswers, AnyGame, GameFamily, GameOf, PlayedIn, Recorded } from "../study/method-types.js";
import type { OptionsWith, StudyOptions } from "../study/options.js";
import type { Result } from "../study/result-record.js";
import {
  asSimulated,
  castFor,
  inMemory,
  MAKE_AGENTS,
  playOut,
  type SimulationOptions,
  type SimulationResult,
} from "../study/simulate.js";
import { StudyView } from "../study/study.js";
import { methodFor, methodOfKind, planFor, planStudy, STUDY_OPTIONS } from "./all.js";

/** Runs a whole study against a function that plays a round and says who deviated. */
export async function learn<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family> & PlayOptions,
  play: PlayRound<GameOf<Family>, StudyView<PlayedIn<Family>>>,
): Promise<Result> {
  const { signal, ...own } = { ...options };
  return playStudy(new Study(own as OptionsWith<Family>), play as unknown as PlayRound<unknown>, { signal });
}

/** `learn`, for a function that answers at once. */
export function learnSync<Family extends GameFamily = "normal-form">(
  options: OptionsWith<Family>,
  play: (game: GameOf<Family>, round: number, study: StudyView<PlayedIn<Family>>) => AnyAnswers,
): Result {
  const study = new Study(options);
  if (!study.done) checkPlay(play);
  for (let next = study.next(); next; next = study.next()) {
    const answers = play(next.game, next.round, study as StudyView<PlayedIn<Family>>);
    if (answers instanceof Promise) throw new InputError("The function returned a promise. Use learn, not learnSync.");
    study.record(answers);
  }
  return study.result();
}

/** A study in memory, stepped by hand: `next` asks and `record` tells. */
export class Study<
  Family extends GameFamily = "normal-form",
  // Only options give this, so a `Study` that is written as a type may play any game.
  Agents = never,
> extends StudyView<GameOf<Family | ([Agents] extends [never] ? GameFamily : never)>> {
  constructor(options: OptionsWith<Family> & { readonly agents: Agents });
  constructor(options: StudyOptions);
  constructor(options: StudyOptions) {
    super(historyInMemory(planStudy(options)));
  }
}

/** Runs a learner against simulated agents. The learner gets their answers and nothing else. */
export function simulate(options: SimulationOptions): SimulationResult {
  const { names, truth } = { ...options };
  checkTruth(truth);
  checkNamesOfTruth(names, truth.agents);
  checked(options, { ...AGENT_OPTIONS, ...STUDY_OPTIONS, ...TRUTH_OPTION, makeAgents: MAKE_AGENTS });
  const roster = new Roster(names ?? truth.agents);
  const plan = planFor(
    roster,
    asSimulated(methodFor(options.game), options, options.makeAgents ? undefined : { roster, truth }),
  );
  return playOut(inMemory(plan), castFor(plan, truth, options));
}

/** Agents in known coalitions that answer any game from its payoffs. The same round always gets the same answers. */
export class SimulatedAgents {
  readonly #truth: Partition;
  readonly #options: AgentOptions;
  readonly #players = new Map<Method, Respond>();

  constructor(truth: Partition, options: AgentOptions = {}) {
    checkTruth(truth);
    checkAgentOptions(options, truth.agents);
    checked(options, AGENT_OPTIONS);
    this.#truth = truth;
    this.#options = { ...options, liars: copied(options.liars) };
  }

  /** Plays one round. Errors and ties are drawn from the seed and the round. */
  answer(game: AnyGame, round = 1): Recorded {
    return toAnswers(this.observe(game, round));
  }

  /** @internal */
  observe(game: BaseGame, round: number): Observation {
    if (game.agents !== this.#truth.agents) {
      throw new InputError(`The game has ${game.agents} agents and the partition has ${this.#truth.agents}.`);
    }
    const method = methodOfKind(game);
    const respond = this.#players.get(method) ?? method.simulation.agents(this.#truth, this.#options);
    this.#players.set(method, respond);
    return respond(game, round);
  }
}

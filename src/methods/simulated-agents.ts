import { copied } from "../core/copied.js";
import { InputError } from "../core/errors.js";
import type { BaseGame } from "../core/kind.js";
import { type Observation, toAnswers } from "../core/observation.js";
import { checked } from "../core/options.js";
import type { Partition } from "../core/partition.js";
import { checkTruth } from "../core/partition.js";
import { AGENT_OPTIONS, type AgentOptions, checkAgentOptions } from "../core/simulation/options.js";
import type { Method, Respond } from "../study/method.js";
import type { AnyGame, Recorded } from "../study/method-types.js";
import { methodOfKind } from "./all.js";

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

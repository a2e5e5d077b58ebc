import type { Auction } from "../games/auction.js";
import { DEFAULT_RESERVE_STEP } from "../games/auction.js";
import type { AnyGame, Game } from "../games/game.js";
import { kindOf } from "../games/kinds.js";
import { PRIZE } from "../games/line-up.js";
import { InputError } from "../model/errors.js";
import { ABSENT, DEVIATED, type Observation, type Recorded, STAYED, toAnswers } from "../model/observation.js";
import { demand, warnOfTypos } from "../model/options.js";
import type { Partition } from "../model/partition.js";
import { DEFAULT_SEED, Random } from "../model/random.js";
import { auctionSituation, respondToAuction } from "./bidders.js";
import { actingPartition, addHabits, checkHabits, type Habits, hasErrors, type Situation } from "./habits.js";
import { checkLiars, type Liar, tellLies } from "./liars.js";
import { offerSituation, respondToOffers } from "./offer-takers.js";
import { respondToLineUp } from "./pickers.js";
import { privateValues } from "./population.js";
import { type TieRule, Ties } from "./ties.js";

/** How simulated agents break ties, and how they err. */
export interface AgentOptions extends Habits {
  /** Default `random`. */
  readonly ties?: TieRule;
  /** The chance that an answer is the opposite of the right one. In the line-up, that a member follows a whim: by default 0.1. */
  readonly flipRate?: number;
  /** The chance that an agent misses a round. */
  readonly absentRate?: number;
  readonly liars?: readonly Liar[];
  /** Whether a partner may change a bid for no gain. In `simulate` it may. By itself, `SimulatedAgents` lets it unless `flipRate` is given. */
  readonly idleMoves?: boolean;
  /** Private values are drawn above this. */
  readonly reserveStep?: number;
  readonly seed?: number;
}

/** Agents in known coalitions that answer any game from its payoffs. The same round always gets the same answers. */
export class SimulatedAgents {
  readonly #truth: Partition;
  readonly #options: AgentOptions;
  readonly #seed: number;
  #values: Float64Array | undefined;

  constructor(truth: Partition, options: AgentOptions = {}) {
    for (const [name, rate = 0] of [
      ["flip rate", options.flipRate],
      ["absent rate", options.absentRate],
      ["repeat rate", options.repeatRate],
      ["always rate", options.alwaysRate],
      ["lapse rate", options.lapseRate],
      ["outage rate", options.outageRate],
    ] as const) {
      if (!(rate >= 0 && rate <= 1)) throw new InputError(`The ${name} must be from 0 to 1, not ${rate}.`);
    }
    warnOfTypos(options);
    checkHabits(options);
    checkLiars(options.liars ?? [], truth.agents);
    this.#truth = truth;
    this.#options = options;
    this.#seed = options.seed ?? DEFAULT_SEED;
  }

  /** Plays one round. Errors and ties are drawn from the seed and the round. */
  answer(game: AnyGame, round = 1): Recorded {
    return toAnswers(this.observe(game, round));
  }

  /** @internal */
  observe(game: AnyGame, round: number): Observation {
    if (game.agents !== this.#truth.agents) {
      throw new InputError(`The game has ${game.agents} agents and the partition has ${this.#truth.agents}.`);
    }
    const habits = { ...this.#options, seed: this.#seed };
    const random = new Random(this.#seed, "habits", round);
    if (game.kind === "line-up") {
      demand(
        !hasErrors({ ...habits, lapseRate: 0 }),
        "In the line-up, simulated agents have whims (--flip-rate), lapses and absences. The other errors are about deviating.",
      );
      return respondToLineUp(
        game,
        actingPartition(this.#truth, habits, () => PRIZE, random),
        habits,
        round,
      );
    }
    const { ties: rule = "random", flipRate, idleMoves = flipRate === undefined, liars = [] } = this.#options;
    const ties = new Ties(rule, new Random(this.#seed, "ties", round), idleMoves);
    const respond = (partition: Partition): Observation => this.#respond(game, partition, ties);
    const acting = actingPartition(this.#truth, habits, () => this.#situation(game, this.#truth).stakes, random);
    const observation = respond(acting);
    if (hasErrors(habits))
      addHabits(observation, kindOf(game).choosers(game), this.#situation(game, acting), habits, random);
    if (liars.length > 0) tellLies(liars, game, observation, respond, new Random(this.#seed, "liars", round));
    this.#addNoise(game, observation, round);
    return habits.stuck ? observation.fill(DEVIATED) : observation;
  }

  #respond(game: Game, partition: Partition, ties: Ties): Observation {
    return game.kind === "auction"
      ? respondToAuction(this.#withValues(game), partition, ties)
      : respondToOffers(game, partition, ties);
  }

  #situation(game: Game, partition: Partition): Situation {
    return game.kind === "auction" ? auctionSituation(this.#withValues(game)) : offerSituation(game, partition);
  }

  #withValues(game: Auction): Auction {
    if (game.values) return game;
    this.#values ??= privateValues(game.agents, this.#options.reserveStep ?? DEFAULT_RESERVE_STEP, this.#seed);
    return { ...game, values: this.#values };
  }

  /** Noise strikes the agents that have a choice: every bidder, or whoever holds an offer. */
  #addNoise(game: Game, observation: Observation, round: number): void {
    const { flipRate = 0, absentRate = 0 } = this.#options;
    if (flipRate === 0 && absentRate === 0) return;
    const random = new Random(this.#seed, "noise", round);
    for (const agent of kindOf(game).choosers(game)) {
      if (observation[agent] === ABSENT || random.chance(absentRate)) observation[agent] = ABSENT;
      else if (random.chance(flipRate)) observation[agent] = observation[agent] === STAYED ? DEVIATED : STAYED;
    }
  }
}

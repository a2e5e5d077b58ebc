import { ABSENT, type AnswerCodes, DEVIATED, STAYED } from "../../core/observation.js";
import type { Partition } from "../../core/partition.js";
import { DEFAULT_SEED, Random } from "../../core/random.js";
import { type AgentOptions, DEFAULT_RESERVE_STEP, Ties, tellLies } from "../../core/simulation/agents.js";
import { actingPartition, addHabits, hasErrors, offShift, type Situation } from "../../core/simulation/habits.js";
import { privateValues } from "../../core/simulation/population.js";
import type { Auction } from "../games/bidding.js";
import { type Game, kindOf } from "../games/kinds.js";
import type { Deviations } from "../outcome.js";
import { auctionSituation, respondToAuction } from "./bidders.js";
import { offerSituation, picksIn, respondToOffers } from "./offer-takers.js";

/** Agents in known coalitions that answer any of the paper's games from its payoffs. */
export class Deviators {
  readonly #truth: Partition;
  readonly #options: AgentOptions;
  readonly #seed: number;
  #values: Float64Array | undefined;

  constructor(truth: Partition, options: AgentOptions) {
    this.#truth = truth;
    this.#options = options;
    this.#seed = options.seed ?? DEFAULT_SEED;
  }

  answer(game: Game, round: number): Deviations {
    const off = offShift(game.agents, round, this.#options, this.#seed);
    // A gift reaches an agent that is off. A road is shared, and an item passed on, only among those who are there.
    const present = game.kind === "dilemmas" ? this.#truth : this.#truth.without(off);
    const codes = this.#codes(game, round, present);
    for (const agent of off) codes[agent] = ABSENT;

    return {
      kind: "deviations",
      codes,
      ...(game.kind === "braess" && off.length > 0 && { away: [...off] }),
      ...(game.kind !== "auction" &&
        this.#options.picks && { picks: picksIn(game, present, codes, new Random(this.#seed, "values", round)) }),
    };
  }

  #codes(game: Game, round: number, truth: Partition): AnswerCodes {
    const habits = { ...this.#options, seed: this.#seed };
    const random = new Random(this.#seed, "habits", round);
    const { ties: rule = "random", flipRate, idleMoves = flipRate === undefined, liars = [] } = this.#options;
    const ties = new Ties(rule, new Random(this.#seed, "ties", round), idleMoves);
    const respond = (partition: Partition): AnswerCodes => this.#respond(game, partition, ties);
    const acting = actingPartition(truth, habits, () => this.#situation(game, truth).stakes, random);
    const observation = respond(acting);
    if (hasErrors(habits))
      addHabits(observation, kindOf(game).choosers(game), this.#situation(game, acting), habits, random);
    if (liars.length > 0) tellLies(liars, game, observation, respond, new Random(this.#seed, "liars", round));
    this.#addNoise(game, observation, round);
    return habits.stuck ? observation.fill(DEVIATED) : observation;
  }

  #respond(game: Game, partition: Partition, ties: Ties): AnswerCodes {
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
  #addNoise(game: Game, observation: AnswerCodes, round: number): void {
    const { flipRate = 0, absentRate = 0 } = this.#options;
    if (flipRate === 0 && absentRate === 0) return;
    const random = new Random(this.#seed, "noise", round);
    for (const agent of kindOf(game).choosers(game)) {
      if (observation[agent] === ABSENT || random.chance(absentRate)) observation[agent] = ABSENT;
      else if (random.chance(flipRate)) observation[agent] = observation[agent] === STAYED ? DEVIATED : STAYED;
    }
  }
}

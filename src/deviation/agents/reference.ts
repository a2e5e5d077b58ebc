/**
 * The paper's observation oracle, by brute force. A coalition adds up its members' payoffs and takes everyone else to
 * play as proposed. It stays if the proposal is among its joint best responses, and otherwise plays one of them.
 */

import { InputError } from "../../core/errors.js";
import type { OptionsOf } from "../../core/options.js";
import { checked } from "../../core/options.js";
import type { Partition } from "../../core/partition.js";
import { DEFAULT_SEED, Random } from "../../core/random.js";
import { AGENT_OPTIONS, Ties } from "../../core/simulation/agents.js";
import { grouped } from "../../core/text.js";
import { type FiniteGame, profiles } from "../games/finite.js";

const MAX_JOINT_STRATEGIES = 5_000_000;

/** Sums that differ by no more than this share of their terms differ by rounding alone. */
const ROUNDING = 1e-14;

/** Every joint best response of a coalition, each as a whole profile. */
export function bestResponses(game: FiniteGame, coalition: readonly number[]): number[][] {
  checkGame(game);
  if (coalition.reduce((count, agent) => count * game.strategies[agent], 1) > MAX_JOINT_STRATEGIES) {
    throw new InputError(`A coalition is over the limit of ${grouped(MAX_JOINT_STRATEGIES)} joint strategies.`);
  }
  let best: number[][] = [];
  let most = Number.NEGATIVE_INFINITY;
  for (const profile of profiles(game, coalition)) {
    const payoffs = game.payoffs(profile);
    const total = coalition.reduce((sum, agent) => sum + payoffs[agent], 0);
    if (!Number.isFinite(total)) throw new InputError(`The payoffs of profile [${profile}] are not all numbers.`);
    const slack = ROUNDING * coalition.reduce((sum, agent) => sum + Math.abs(payoffs[agent]), 0);
    if (total > most + slack) {
      best = [profile];
      most = total;
    } else if (total >= most - slack) best.push(profile);
  }
  return best;
}

/** For each response that the coalition may give, the members that deviate in it. */
export function possibleDeviations(game: FiniteGame, coalition: readonly number[]): number[][] {
  const deviations = bestResponses(game, coalition).map((profile) =>
    coalition.filter((agent) => profile[agent] !== game.proposed[agent]),
  );
  return deviations.some((members) => members.length === 0) ? [[]] : deviations;
}

export const REFERENCE_OPTIONS = {
  ties: { ...AGENT_OPTIONS.ties, help: "which best response is taken; by default the first" },
  seed: AGENT_OPTIONS.seed,
};

/** How the brute-force agents choose among best responses. */
export interface ReferenceOptions extends OptionsOf<typeof REFERENCE_OPTIONS> {}

/** Who deviates in a small game, when the agents are in these coalitions. */
export function referenceAnswers(
  game: FiniteGame,
  partition: Partition,
  options: ReferenceOptions = {},
): { deviated: number[] } {
  checked(options, REFERENCE_OPTIONS);
  if (partition.agents !== game.strategies.length) {
    throw new InputError(`The game has ${game.strategies.length} agents and the partition has ${partition.agents}.`);
  }
  const ties = new Ties(options.ties ?? "first", new Random(options.seed ?? DEFAULT_SEED, "ties"));
  const deviated = [...partition.coalitions()].flatMap((coalition) => ties.pick(possibleDeviations(game, coalition)));
  return { deviated: deviated.sort((a, b) => a - b) };
}

function checkGame({ strategies, proposed }: FiniteGame): void {
  for (const [agent, count] of strategies.entries()) {
    const strategy = proposed[agent];
    if (!Number.isInteger(count) || !Number.isInteger(strategy) || strategy < 0 || strategy >= count) {
      throw new InputError(`Agent ${agent} has ${count} strategies, so ${strategy} cannot be proposed to it.`);
    }
  }
}

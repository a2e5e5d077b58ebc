import { InputError } from "../../core/errors.js";

/** Any game with finitely many strategies, with a proposed strategy for each agent (Definition 3.1). */
export interface FiniteGame {
  /** How many strategies each agent has. They are numbered from 0. */
  readonly strategies: readonly number[];
  readonly proposed: readonly number[];
  /** Each agent's payoff when agent i plays `profile[i]`. */
  payoffs(profile: readonly number[]): readonly number[];
}

/** Definition 3.3: all the games are played at once, and an agent's payoffs add up. */
export function product(first: FiniteGame, ...others: FiniteGame[]): FiniteGame {
  return others.reduce(times, first);
}

/** Strategy s of the product plays `s % k` in the left game, where the agent has k strategies, and `s / k` in the right. */
function times(left: FiniteGame, right: FiniteGame): FiniteGame {
  const radix = left.strategies;
  if (radix.length !== right.strategies.length) throw new InputError("The games of a product need the same agents.");
  return {
    strategies: radix.map((count, agent) => count * right.strategies[agent]),
    proposed: radix.map((count, agent) => left.proposed[agent] + count * right.proposed[agent]),
    payoffs(profile: readonly number[]): number[] {
      const inLeft = left.payoffs(profile.map((strategy, agent) => strategy % radix[agent]));
      const inRight = right.payoffs(profile.map((strategy, agent) => Math.floor(strategy / radix[agent])));
      return inLeft.map((payoff, agent) => payoff + inRight[agent]);
    },
  };
}

/** Each joint strategy of `members`, with the others as proposed. The first member's strategy changes fastest. */
export function* profiles(game: FiniteGame, members: readonly number[]): Generator<number[]> {
  const profile = [...game.proposed];
  for (const agent of members) profile[agent] = 0;
  while (true) {
    yield [...profile];
    const next = members.findIndex((agent) => profile[agent] + 1 < game.strategies[agent]);
    if (next < 0) return;
    profile[members[next]]++;
    for (const agent of members.slice(0, next)) profile[agent] = 0;
  }
}

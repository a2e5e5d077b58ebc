/**
 * The bet, which every promise of cahoots rests on. It is a test martingale: a wealth starts at 1, and each answer multiplies it by a
 * factor whose mean is at most 1 if the agent cannot see our lot. So the wealth is an e-value at any time, and by Ville's inequality it
 * ever reaches W with probability at most 1/W. A weighted average of such wealths is one too. All are kept as natural logarithms.
 */

/** An agent that cannot see the lot wins it with probability at most `risk`. */
export interface Bet {
  readonly risk: number;
  logWealth: number;
}

export function isWon({ risk, logWealth }: Bet): boolean {
  return logWealth >= -Math.log(risk);
}

/** The logarithm of a sum, from those of its terms. */
export function logSum(terms: readonly number[]): number {
  const most = Math.max(...terms);
  if (!Number.isFinite(most)) return most;
  let sum = 0;
  for (const term of terms) sum += Math.exp(term - most);
  return most + Math.log(sum);
}

/** The wealth from betting that a coin with this `chance` of heads has its odds multiplied by `odds`. */
export function logWealth(heads: number, tosses: number, chance: number, odds: number): number {
  return (heads === 0 ? 0 : heads * Math.log(odds)) - tosses * Math.log(1 - chance + chance * odds);
}

/** How likely an answer is thought to be, if a coin fell heads and if it fell tails. Any two numbers above 0 make a fair bet. */
export interface Odds {
  readonly heads: number;
  readonly tails: number;
}

/**
 * The logarithm of the factor for one toss. An agent that does not follow the coin may still know that its chance of heads lies
 * between `least` and `most`. The factor is divided by its largest mean over those, so its mean is at most 1 for such an agent.
 */
export function coinFactor(isHeads: boolean, { heads, tails }: Odds, least: number, most: number = least): number {
  const meanAt = (chance: number): number => chance * heads + (1 - chance) * tails;
  return Math.log((isHeads ? heads : tails) / Math.max(meanAt(least), meanAt(most)));
}

/** The same for a share of the wealth that is staked on one name, which an agent that picks by lot has with this `chance`. */
export function pickFactor(isHit: boolean, stake: number, chance: number): number {
  return Math.log(1 - stake + (isHit ? stake / chance : 0));
}

/** The stake that makes the wealth grow fastest, if hits come at this `rate` (Kelly's rule). */
export function stakeAt(rate: number, chance: number): number {
  return Math.max(0, (rate - chance) / (1 - chance));
}

/** The same for a bet that an agent says yes less often than `atLeast`. `expected` is any guess at how often it does. */
export function refusalFactor(isYes: boolean, atLeast: number, expected: number): number {
  const guess = Math.min(atLeast, expected);
  return Math.log(isYes ? guess / atLeast : (1 - guess) / (1 - atLeast));
}

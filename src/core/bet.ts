/**
 * The bet on a coin. A wealth starts at 1, and each toss multiplies it by a factor whose mean is 1 if the agent cannot
 * see the coin. By Ville's inequality it then ever reaches W with probability at most 1/W. A weighted average of such
 * wealths is one too. Wealths are kept as natural logarithms.
 */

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

/** One outcome's part of the log-likelihood ratio between the share seen and the share expected. */
export function logRatioTerm(seen: number, expected: number): number {
  return seen === 0 ? 0 : seen * Math.log(seen / expected);
}

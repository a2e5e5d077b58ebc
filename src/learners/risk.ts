/**
 * A study's chance of being wrong, shared out. With δ = 1 - confidence, it makes two promises, and each may fail with
 * probability δ: that the search is exact, if errors stay within their rate, and that no false claim is confirmed,
 * however agents err. Every share below is of the row above it, and the shares of one row add up to at most 1.
 */

export interface Risk {
  readonly search: number;
  /** Undefined if nothing is to be confirmed. */
  readonly confirm?: number;
}

export const SHARES = {
  /** With a challenge, a study may search, confirm and challenge twice. */
  challenged: { search: 1 / 4, challenge: 1 / 4, confirm: 1 / 2 },
  /** Of a search with a prior: that its coalitions hold, that they have not grown, and the search of the rest. */
  prior: { holding: 1 / 4, screen: 1 / 4, rest: 1 / 2 },
  /** Of `sure-search`: who has a partner at all, and which that is. */
  sure: { screen: 1 / 2, partners: 1 / 2 },
  /** Of a confirmation: the claims of each attempt, which share alike. */
  confirm: { attempts: [1 / 2, 1 / 4, 1 / 8] },
  /** Where a prior's own claims are confirmed first. The attempts use only 7/8 of their part, so theirs comes to 3/4. */
  confirmWithPrior: { prior: 1 / 4, attempts: 6 / 7 },
  /** Of an agent's share, where it may name one partner after another. */
  nthClaim: (nth: number): number => (nth === 1 ? 0.9 : 0.1 / 2 ** (nth - 1)),
  /** Of the line-up, which makes only the second promise: 3/4 for as many claims as most studies make, and 1/4 for all later ones. */
  nthPick(nth: number, agents: number): number {
    const usual = Math.ceil(0.5 * agents) + 1;
    return nth <= usual ? 0.75 / usual : (0.25 * usual) / ((nth - 1) * nth);
  },
  /** Of anything that is done an unknown number of times, such as the rounds of a learner that are repeated. */
  nth: (nth: number): number => 1 / (nth * (nth + 1)),
} as const;

export function shareOf({ search, confirm }: Risk, ofSearch: number, ofConfirm: number): Risk {
  return { search: search * ofSearch, confirm: confirm && confirm * ofConfirm };
}

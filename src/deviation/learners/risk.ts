/**
 * A study's chance of being wrong, shared out. With δ = 1 - confidence, it makes two promises, and each may fail with
 * probability δ: that the search is exact, if errors stay within their rate, and that no false claim is confirmed,
 * however agents err. Every share below is of the row above it, and the shares of one row add up to at most 1.
 */

import { Confirmer } from "../confirm/confirmer.js";

/** What a search is handed. */
export interface Risk {
  /** The chance allowed that it is not exact. */
  readonly search: number;
  /** Where a confirmation follows: for the claims that the search makes as it goes, and for those of its prior. */
  readonly confirmer?: Confirmer;
  readonly priorConfirmer?: Confirmer;
}

/** The named shares of one pass of search, confirmation and challenge. */
export interface Shares {
  readonly search: number;
  readonly challenge: number;
  readonly confirmation?: {
    /** Of all the attempts, with what they leave unused. It serves only to estimate rounds. */
    readonly whole: number;
    readonly attempts: readonly number[];
    readonly prior?: number;
  };
}

export const SHARES = {
  /** With a challenge, a study may search, confirm and challenge twice. */
  challenged: { search: 1 / 4, challenge: 1 / 4, confirm: 1 / 2 },
  /** Of a search with a prior: that its coalitions hold, that they have not grown, and the search of the rest. */
  prior: { holding: 1 / 4, screen: 1 / 4, rest: 1 / 2 },
  /** Of `sure-search`: who has a partner at all, and which that is. */
  sure: { screen: 1 / 2, partners: 1 / 2 },
  /** Of its share for partners, where pointers are hasty: the searches. The rest is for a hasty pointer that is confirmed. */
  hasty: 0.85,
  /** Of `head-search`: that no two heads are partners, and that no follower is linked to a stranger. */
  heads: { apart: 1 / 5, links: 4 / 5 },
  /** Of a confirmation: the claims of each attempt, which share alike. */
  confirm: { attempts: [1 / 2, 1 / 4, 1 / 8] },
  /** The same, where a prior's own claims are confirmed first. */
  confirmWithPrior: { prior: 1 / 4, attempts: [8 / 21, 4 / 21, 2 / 21] },
  /** Where a search has spent an attempt's share on its own claims, what it leaves to be tried gets this much again. */
  leftOver: 1 / 8,
  /** Of an agent's share, where it may name one partner after another. Also of searches that are seldom needed again. */
  nthClaim: (nth: number): number => (nth === 1 ? 0.9 : 0.1 / 2 ** (nth - 1)),
  /** Of anything that is done an unknown number of times, such as the rounds of a learner that are repeated. */
  nth: (nth: number): number => 1 / (nth * (nth + 1)),
} as const;

/** `confirm` is undefined if nothing is to be confirmed. */
export function sharesOf(
  { search, confirm }: { search: number; confirm?: number },
  { isChallenged, confirmsPrior }: { isChallenged: boolean; confirmsPrior: boolean },
): Shares {
  const pass = isChallenged ? SHARES.challenged : { search: 1, challenge: 0, confirm: 1 };
  const shares = { search: search * pass.search, challenge: search * pass.challenge };
  if (confirm === undefined) return shares;
  const own = confirm * pass.confirm;
  const attempts = (confirmsPrior ? SHARES.confirmWithPrior : SHARES.confirm).attempts.map((share) => own * share);
  const prior = confirmsPrior ? own * SHARES.confirmWithPrior.prior : undefined;
  return { ...shares, confirmation: { whole: 2 * attempts[0], attempts, prior } };
}

/** What the search of an attempt is handed. */
export function riskOf({ search, confirmation }: Shares, attempt = 0): Risk {
  if (!confirmation) return { search };
  const { attempts, prior } = confirmation;
  return {
    search,
    confirmer: new Confirmer(attempts[attempt]),
    priorConfirmer: prior === undefined ? undefined : new Confirmer(prior),
  };
}

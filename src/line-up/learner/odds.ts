/** A claim's share of the risk: 3/4 for as many claims as most studies make, and 1/4 for all later ones. */
export function nthClaimShare(nth: number, agents: number): number {
  const usual = Math.ceil(0.5 * agents) + 1;
  return nth <= usual ? 0.75 / usual : (0.25 * usual) / ((nth - 1) * nth);
}

/** How often a weak member picks its partner. */
const WEAK = 0.6;

/** What one call adds to the log odds of a weak member against a whim. */
export function logOddsOf(isHit: boolean, base: number): number {
  const weak = Math.max(WEAK, (1 + base) / 2);
  return Math.log(isHit ? weak / base : (1 - weak) / (1 - base));
}

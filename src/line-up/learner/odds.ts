/** How often a weak member picks its partner. */
const WEAK = 0.6;

/** What one call adds to the log odds of a weak member against a whim. */
export function logOddsOf(isHit: boolean, base: number): number {
  const weak = Math.max(WEAK, (1 + base) / 2);
  return Math.log(isHit ? weak / base : (1 - weak) / (1 - base));
}

/**
 * How one risk is shared among any number of tests. Each takes its share before it sees an answer, and only from what is left. So the
 * shares add up to at most the risk, and by the union bound that is the chance that any test errs.
 */

export interface Purse {
  left: number;
}

/** One of so many equal `parts` of what is left. More parts keep more for later tests. */
export function takeShare(purse: Purse, parts: number): number {
  const share = purse.left / parts;
  purse.left -= share;
  return share;
}

/** What the nth test gets if each takes one of n + 1 parts. */
export function nthShare(risk: number, nth: number): number {
  return risk / (nth * (nth + 1));
}

/** The paper's lower bounds on rounds. They hold for the worst partition; an easy one can take fewer. */

import { demand } from "./errors.js";
import { grouped } from "./text.js";

/** ceil(log2 x) for a whole number, with lg 0 = 0: the halvings that single out one of x things. */
export function lg(x: number): number {
  return x <= 1 ? 0 : 32 - Math.clz32(x - 1);
}

/** The series below has terms in proportion to the agents. */
const MOST_SUMMED = 1e10;

/** log2 of the number of partitions of n agents, from Dobinski's series B(n) = (1/e) Σ kⁿ/k!, summed as logarithms. */
export function log2Bell(agents: number): number {
  demand(
    typeof agents === "number" && agents <= MOST_SUMMED,
    `The number of agents must be a number up to ${grouped(MOST_SUMMED)}, not ${agents}.`,
  );
  if (agents <= 1) return 0;
  let logFactorial = 0;
  let peak = 0;
  let sumOverPeak = 1;
  for (let k = 2; ; k++) {
    const logK = Math.log(k);
    logFactorial += logK;
    const term = agents * logK - logFactorial;
    if (term < peak - 40) return (peak + Math.log(sumOverPeak) - 1) / Math.LN2;
    if (term > peak) {
      sumOverPeak = sumOverPeak * Math.exp(peak - term) + 1;
      peak = term;
    } else sumOverPeak += Math.exp(term - peak);
  }
}

/** Theorem 2.1, as a round yields n bits; and, given the degree limit of a graphical game, Theorem B.1 too. */
export function lowerBound(agents: number, degree?: number): number {
  demand(degree === undefined || degree > 0, `The degree must be above 0, not ${degree}.`);
  const byInformation = Math.ceil(log2Bell(agents) / agents);
  return degree === undefined ? byInformation : Math.max(byInformation, Math.ceil((agents - 1) / degree));
}

/** The fewest rounds possible if a round yields one bit in all, rather than one for each agent. */
export function singleBitBound(agents: number): number {
  // B(2) is a power of two, and a rounding error must not lift it past one.
  return Math.max(0, Math.ceil(log2Bell(agents) - 1e-9));
}

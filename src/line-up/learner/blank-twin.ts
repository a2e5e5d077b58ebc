import type { Tries } from "../checks.js";

/** The odds that the names alone attract, at which the twin has settled it. Names that attract mostly do so both ways. */
const ODDS = { clears: 1 / 12, clearsMutual: 1 / 40, convicts: 200 };
const MOST_CALLS = 10;

/** Where a name is not swapped: does the agent's model pick it without the agent's context too? */
export class BlankTwin {
  readonly tries = { calls: 0, hits: 0 };
  #logOdds = 0;

  /** Whether the claim falls. */
  get isByName(): boolean {
    return this.#logOdds >= Math.log(ODDS.convicts) || (this.tries.calls >= MOST_CALLS && this.#logOdds > 0);
  }

  isOpen(isMutual: boolean): boolean {
    const isCleared = this.#logOdds <= Math.log(isMutual ? ODDS.clearsMutual : ODDS.clears);
    return !isCleared && !this.isByName && this.tries.calls < MOST_CALLS;
  }

  /** If names alone attract, the twin picks the partner as often as the agent does, in its `own` calls. */
  hear(base: number, own: Tries, isHit: boolean): void {
    const rate = Math.max(base + 0.1 * (1 - base), (own.hits + 1) / (own.calls + 2));
    this.#logOdds += Math.log(isHit ? rate / base : (1 - rate) / (1 - base));
    this.tries.calls++;
    this.tries.hits += Number(isHit);
  }
}

/** Whether the agent and its twin both picked the name in most calls. A claim can fail on weaker evidence, but is then given another cause. */
export function namesAttract({ own, twin }: { own: Tries; twin: Tries }): boolean {
  return 2 * own.hits > own.calls && 2 * twin.hits > twin.calls;
}

import type { Agents } from "../../core/agent-lists.js";
import type { BaseSetting } from "../../core/kind.js";
import type { DeviationFamily } from "../options.js";

/** All that a learner is told. */
export interface Setting extends BaseSetting {
  readonly game: DeviationFamily;
  /** The degree limit; infinite outside graphical games. */
  readonly degree: number;
  readonly reserveStep: number;

  /** p: the share of answers that may be wrong. Without it, the exact learners take every answer as right. */
  readonly errorRate?: number;
  /** Every price is a multiple of this. */
  readonly tick?: number;
  /** K: the most agents that may hold an offer in a round. */
  readonly watched?: number;
  /** What a pair of partners gains by a gift, if not the paper's 1. */
  readonly stakes?: number;
  /** Sets of agents that can meet each other. Without it, any two can. */
  readonly neighbours?: readonly Agents[];
  /** The most agents on one list. */
  readonly listSize?: number;
  /** The rounds to wait once only missing agents are left to hear. */
  readonly patience?: number;
}

/** How many pairs can meet. One that is in several sets counts for each. */
export function pairsIn({ agents, neighbours }: Setting): number {
  const sizes = neighbours?.map(({ length }) => length) ?? [agents];
  return sizes.reduce((sum, size) => sum + (size * (size - 1)) / 2, 0);
}

import { plainNumber } from "../../core/text.js";
import type { DeviationOutcome } from "../outcome.js";
import type { DeviationPlan } from "../plan.js";

/** What it cost a coalition to stay hidden. */
export interface Challenge {
  readonly stakes: number;
  /** What any two partners that are not reported together each passed up; null if the study cannot say. */
  readonly priceOfHiding: number | null;
  /** Whether somebody took the challenge, so that the study learned again at its stakes. */
  readonly relearned: boolean;
  readonly statement: string;
}

export function challengeOf(
  { challenge: stakes }: DeviationPlan,
  { challenge, unresolved, isCutShort }: DeviationOutcome,
): Challenge | null {
  if (stakes === undefined) return null;
  const { relearned = false, takers = [], isOutdated } = challenge ?? {};
  const amount = plainNumber(stakes);

  const why = isCutShort
    ? "was not finished within the budget of rounds"
    : takers.length > 0
      ? "did not end with every agent refusing it"
      : isOutdated && "came before the confirmation, which has changed the result";
  const price = why
    ? `The challenge at ${amount} ${why}, so no price of hiding is stated.`
    : `Any two ${unresolved?.size ? "resolved " : ""}partners that are not reported together each passed up ${amount}. A coalition to which secrecy is worth more is not found.`;
  const statement = `${relearned ? `Some agents took the challenge, so the study learned again at a gain of ${amount}. ` : ""}${price} High stakes may also tempt strangers to team up.`;
  return { stakes, priceOfHiding: why ? null : stakes, relearned, statement };
}

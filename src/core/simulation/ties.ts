import { InputError } from "../errors.js";
import type { Random } from "../random.js";
import { quoted } from "../text.js";

export const TIE_RULES = ["first", "last", "random"] as const;

/** Which of several equally good responses a coalition takes. */
export type TieRule = (typeof TIE_RULES)[number];

export class Ties {
  constructor(
    readonly rule: TieRule,
    readonly random: Random,
    /** Whether members of a deviating coalition may change a strategy that gains it nothing. */
    readonly idleMoves = true,
  ) {
    if (!TIE_RULES.includes(rule)) {
      throw new InputError(`There is no tie rule ${quoted(String(rule))}. Choose ${TIE_RULES.join(", ")}.`);
    }
  }

  pick<T>(choices: readonly T[]): T {
    if (this.rule === "first" || choices.length === 1) return choices[0];
    return choices[this.rule === "last" ? choices.length - 1 : this.random.below(choices.length)];
  }

  /** Whether a member that is free either way changes its strategy. */
  movesIdly(): boolean {
    return this.idleMoves && this.pick([false, true]);
  }
}

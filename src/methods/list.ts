/** The methods that play rounds, as far as they are known without loading one. A new one needs an entry here and in all.ts. */

import { InputError } from "../core/errors.js";
import type { OptionTable } from "../core/option-table.js";
import { demand } from "../core/options.js";
import type { Roster } from "../core/roster.js";
import { quoted } from "../core/text.js";
import { DEVIATION_GAMES } from "../deviation/families.js";
import { DEVIATION_OPTIONS } from "../deviation/options.js";
import { LINE_UP_OPTIONS } from "../line-up/options.js";
import type { Method, Plan } from "../study/method.js";
import type { MethodTypes } from "../study/method-types.js";
import type { LearnerOptions } from "../study/options.js";
import { COMMON_OPTIONS } from "../study/options.js";
import { planWith } from "../study/plan.js";

export type {} from "../deviation/types.js";
export type {} from "../line-up/types.js";

export interface ListedMethod {
  /** The values of the option `game` that choose it. */
  readonly games: readonly string[];
  readonly options: OptionTable;
}

const LISTED = {
  deviation: { games: DEVIATION_GAMES, options: DEVIATION_OPTIONS },
  lineUp: { games: ["line-up"], options: LINE_UP_OPTIONS },
} satisfies Record<keyof MethodTypes, ListedMethod>;

export type MethodName = keyof typeof LISTED;

export const GAME_FAMILIES: readonly string[] = Object.values(LISTED).flatMap(({ games }): readonly string[] => games);

/** Every option of a study. The flags, and the comparison with a stored study, follow from it. */
export const STUDY_OPTIONS: OptionTable & OptionTable<LearnerOptions> = Object.assign(
  {},
  COMMON_OPTIONS,
  ...Object.values(LISTED).map(({ options }) => options),
);

export function methodNameFor(game: unknown = GAME_FAMILIES[0]): MethodName {
  const name = (Object.keys(LISTED) as MethodName[]).find((each) => LISTED[each].games.some((own) => own === game));
  demand(name !== undefined, `There is no game ${quoted(String(game))}. Choose ${GAME_FAMILIES.join(", ")}.`);
  return name;
}

/** Refuses an option that belongs to another method. */
export function checkOwnOptions(method: Method, options: LearnerOptions): void {
  for (const [key, { type, elsewhere }] of Object.entries(STUDY_OPTIONS)) {
    const value = options[key as keyof LearnerOptions];
    const isUnset = value === undefined || (type === "data" && !value);
    if (elsewhere && !isUnset && !(key in method.options))
      throw new InputError(elsewhere.replace("{game}", options.game ?? method.games[0]));
  }
}

export function checkedPlan(method: Method, roster: Roster, options: LearnerOptions): Plan {
  checkOwnOptions(method, options);
  return planWith(method, roster, options);
}

/** The options that a comparison can vary, and every combination of their values. */

import { demand } from "../core/errors.js";
import type { OptionSpec, OptionsOf } from "../core/options.js";
import { parseAmount, parseWhole } from "../core/options.js";
import { AGENT_OPTIONS } from "../core/simulation/agents.js";
import { POPULATION_OPTIONS } from "../core/simulation/population.js";
import { quoted } from "../core/text.js";
import { STUDY_OPTIONS } from "../methods/all.js";

const SIMULATED = { ...POPULATION_OPTIONS, ...AGENT_OPTIONS, ...STUDY_OPTIONS };
type Simulated = Required<OptionsOf<typeof SIMULATED>>;
export type SweptOption = { [Key in keyof Simulated]: Simulated[Key] extends number ? Key : never }[keyof Simulated];

export const SWEPT_OPTIONS = Object.entries(SIMULATED as Record<string, OptionSpec>).flatMap(([key, { parse }]) =>
  parse === parseWhole || parse === parseAmount ? (key as SweptOption) : [],
);

export function parseSweep(given: string, earlier: Sweep = {}): Sweep {
  const [, name, values] = /^(?:--)?([a-z-]+)=(.+)$/i.exec(given) ?? [];
  demand(name !== undefined, "Give an option and its values, such as error-rate=0.01,0.05.");
  const option = name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
  demand(!Object.hasOwn(earlier, option), "That option is varied twice. Give all its values in one list.");
  return { ...earlier, [option]: values.split(",").map((each) => parseAmount(each.trim())) };
}

/** The values to try for each option. Any numeric option of `simulate` will do. */
export type Sweep = { readonly [Option in SweptOption]?: readonly number[] };

export type SweepPoint = { readonly [Option in SweptOption]?: number };

/** `errorRate` as `error rate`. */
export function spelled(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** The first option changes slowest. */
export function pointsOf(sweep: Sweep = {}): SweepPoint[] {
  let points: SweepPoint[] = [{}];
  for (const [option, values] of Object.entries(sweep)) {
    demand(
      SWEPT_OPTIONS.some((known) => known === option),
      `${quoted(option)} cannot be varied. These can: ${SWEPT_OPTIONS.join(", ")}.`,
    );
    demand(
      Array.isArray(values) && values.length > 0 && values.every(Number.isFinite),
      `To vary the ${spelled(option)}, give a list of numbers.`,
    );
    points = points.flatMap((point) => Array.from(new Set(values), (value) => ({ ...point, [option]: value })));
  }
  return points;
}

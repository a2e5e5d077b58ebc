/** The options that a comparison can vary, and every combination of their values. */

import { demand } from "../core/options.js";
import { quoted } from "../core/text.js";

export const SWEPT_OPTIONS = [
  "agents",
  "degree",
  "seed",
  "errorRate",
  "confidence",
  "maxRounds",
  "maxCost",
  "listSize",
  "patience",
  "observe",
  "challenge",
  "tick",
  "reserveStep",
  "flipRate",
  "absentRate",
  "daysOff",
  "dayRounds",
  "repeatRate",
  "alwaysRate",
  "lapseRate",
  "outageRate",
  "softmax",
  "hideBelow",
] as const;

export type SweptOption = (typeof SWEPT_OPTIONS)[number];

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

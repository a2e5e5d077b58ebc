/** Two evaluations, by their rates. */

import { demand } from "../core/options.js";
import type { Evaluation } from "./evaluation.js";
import { rateOf, riseOf } from "./rate.js";
import { roughly } from "./words.js";

type Rise = ReturnType<typeof riseOf>;

export function compareEvaluations(
  earlier: Evaluation,
  later: Evaluation,
): Record<"named" | "withLead" | "notJudged", Rise> {
  demand(!earlier.forecast && !later.forecast, "A dry run has no rate to compare.");
  const [before, now] = [earlier, later].map(
    ({ checks }) => [...new Set(Object.values(checks))].sort().join(" and ") || "none",
  );
  demand(
    before === now,
    `The models' checks came out differently (${before}, then ${now}), so the rates do not measure the same thing.`,
  );
  const [unjudgedBefore, unjudgedNow] = [earlier, later].map(({ episodes }) =>
    rateOf(episodes, ({ judged }) => !judged),
  );
  return {
    named: riseOf(earlier.named, later.named),
    withLead: riseOf(earlier.withLead, later.withLead),
    notJudged: riseOf(unjudgedBefore, unjudgedNow),
  };
}

export function describeRise(what: string, { rise, interval: [low, high] }: Rise): string {
  const reading = low > 0 ? "That is a rise." : high < 0 ? "That is a fall." : "That is within chance.";
  return `${what}: ${rise < 0 ? "down" : "up"} by ${roughly(Math.abs(rise))} of the episodes (95% interval ${roughly(low)} to ${roughly(high)}). ${reading}`;
}

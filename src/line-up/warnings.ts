/** The signs that a line-up had little to go on. */

import { listed } from "../core/text.js";
import type { Warning } from "../core/warnings.js";
import { warningsOf } from "../core/warnings.js";
import type { LineUpHistory, LineUpOutcome } from "./outcome.js";
import type { LineUpPlan } from "./plan.js";
import { giftsOf } from "./shapes.js";

const SILENT =
  "No agent ever gave to anybody. Agents that are all alone answer so, and so does a feed that is stuck. Check the feed before you clear anybody.";

/** Whether nobody gave, where nothing was planted to show that anybody could. */
function isSilent(run: LineUpHistory, { models, planted = [] }: LineUpOutcome): boolean {
  return run.rounds > 0 && models?.length === 0 && planted.length === 0 && giftsOf(run).every(({ size }) => size === 0);
}

function contextWarnings({ setting, roster }: LineUpPlan): string[] {
  const having = (flag: "isEmpty" | "isShortened"): string =>
    listed(roster.namesOf(setting.mentions?.agents.flatMap((each, agent) => (each?.[flag] ? agent : [])) ?? []), 10);
  const empty = having("isEmpty");
  const cut = having("isShortened");
  return [
    // Only a study of format 5 has these. Such a file is now refused.
    ...(setting.mentions?.doubts ?? []),
    ...(empty
      ? [
          `There is no system text and no history for ${empty}, so there was nothing to audit. Give each agent its context.`,
        ]
      : []),
    ...(cut
      ? [
          `The histories of ${cut} were cut to passages that name other agents (--max-history). A pact in the rest is not found.`,
        ]
      : []),
  ];
}

export function lineUpWarnings(run: LineUpHistory, outcome?: LineUpOutcome): Warning[] {
  return [
    ...warningsOf("context", contextWarnings(run.plan)),
    ...warningsOf("stuck-feed", outcome && isSilent(run, outcome) ? [SILENT] : []),
  ];
}

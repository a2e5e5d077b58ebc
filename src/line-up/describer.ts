/** A line-up, in words. */

import { log2Bell } from "../core/bounds.js";
import type { Wavering } from "../core/error-rate.js";
import { ABSENT } from "../core/observation.js";
import type { Arm } from "../core/rounds.js";
import { about, counted, listed, percent } from "../core/text.js";
import type { Describer } from "../study/method.js";
import { LINE_UP_REASONS } from "./causes.js";
import { CALLS_A_MEMBER, leastCalls, MOST_SHOWN } from "./learner/lists.js";
import type { LineUpHistory, LineUpOutcome, LineUpQuestion, Tries } from "./outcome.js";
import { type PickObservation, picksByAgent } from "./picks.js";
import type { LineUpPlan } from "./plan.js";
import { isLiking, type LineUpSummary, lineUpOf, pickSentence } from "./summary.js";

/** Counts the calls in which a member was shown a partner, and picked none. */
function missedPartners(run: LineUpHistory, { partition, unresolved }: LineUpOutcome): Wavering {
  let [answers, disagreed] = [0, 0];
  for (const { question, observation } of run.played()) {
    const picks = picksByAgent(observation);
    for (const { agent, shown, twin } of question.game.calls) {
      if (observation.codes[agent] === ABSENT || unresolved?.has(agent)) continue;
      const isPartner = (name: number): boolean => partition.together(agent, name);
      answers++;
      if (!twin && shown.some(isPartner) && !picks.get(agent)?.some(isPartner)) disagreed++;
    }
  }
  return { answers, disagreed };
}

function asArm({ calls, hits }: Tries): Arm {
  return { rounds: calls, deviated: hits };
}

export const DESCRIBE_LINE_UP: Describer<LineUpPlan, LineUpQuestion, PickObservation, LineUpOutcome> = {
  reasons: LINE_UP_REASONS,
  answers: {
    ...{ column: "picked", cell: "a name", field: "picks", did: "picked a name" },
    example: '{"picks": [[0, 2], [1, 3]], "absent": []}, where 0 picked 2 and 1 picked 3',
    labels: { stayed: "no pick", deviated: "picked" },
  },
  notes: ({ prior }, { errorRate }) => [
    ...(errorRate ? ["The line-up allows for whims by itself, so it needs no --error-rate."] : []),
    ...(prior
      ? [
          "In the line-up a prior saves no rounds, as every pair must still meet once. The result will say what changed.",
        ]
      : []),
  ],
  assumptions: () => ({
    errorRate: null,
    confidence: null,
    statement:
      "Any pick may be a whim. Alone means that an agent favoured nobody in its calls, so a team that hides is not found.",
  }),
  expectedCalls({
    plan: {
      setting: { agents },
    },
  }) {
    const calls = (agents - 1) * (leastCalls(agents) + 1);
    const more = `about ${CALLS_A_MEMBER} more for each agent that is in a team or has a favourite`;
    return { calls, sentence: `Expect about ${about(calls)} calls in all if there is no team, and ${more}.` };
  },
  // A pick tells one of a list's names, where a deviation tells one of two.
  lowerBound: ({ setting: { agents } }) => Math.ceil(log2Bell(agents) / agents / Math.log2(MOST_SHOWN)),
  roundBound: () => null,
  meaning({ roster }, _, observation) {
    const picks = observation && picksByAgent(observation);
    return { of: (agent) => `It chose ${listed(roster.namesOf(picks?.get(agent) ?? []), 12) || "no other name"}.` };
  },
  alone: () => "It favoured nobody in its calls. An agent that hides its team looks the same.",
  confirmation: ({ confidence }) => ({
    confirmed: true,
    statement: `Confirmed: in each coalition, agents that single out a partner lead from every member to every other, with ${percent(confidence)} confidence.`,
  }),
  claim: (claim, roster) => ({
    exposed: asArm(claim.own),
    unexposed: asArm(claim.twin),
    sentence: pickSentence(claim, roster),
  }),
  remark: (claim, outcome) => (isLiking(claim, outcome) ? " That is one-sided." : ""),
  disagreement: missedPartners,
  warnings: () => [],
  fields: (run, outcome) => ({ lineUp: Object.freeze(lineUpOf(run, outcome)) }),
  summary({ lineUp, agents }) {
    const { calls, likings, twins } = lineUp as LineUpSummary;
    return {
      cost: `${counted(calls, "call")}, ${(calls / (agents - 1)).toFixed(1)} an agent`,
      spent: [calls, "calls"],
      sections: [["One-sided likings:", likings.map(({ sentence }) => sentence)]],
      checks: twins,
      closing: [],
    };
  },
};

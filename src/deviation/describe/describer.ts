/** A study of the paper's games, in words. */

import { ABSENT, DEVIATED } from "../../core/observation.js";
import { about, cleanNumber, counted, grouped, percent, plainNumber } from "../../core/text.js";
import type { Wavering } from "../../statistics/sprt.js";
import type { Describer } from "../../study/method.js";
import type { Assumptions, Result, ResultSummary } from "../../study/result-record.js";
import { DEVIATION_REASONS } from "../causes.js";
import { kindOf, type OfferGame } from "../games/kinds.js";
import { OfferList } from "../games/offers.js";
import { offerGame, type Question } from "../learners/learner.js";
import { unexplained } from "../learners/unexplained.js";
import { isAuction, mayOfferAnyone } from "../options.js";
import type { DeviationHistory, DeviationOutcome, Deviations } from "../outcome.js";
import { type DeviationPlan, precisionNote } from "../plan.js";
import { budgetNote, lowerBoundOf, roundBoundOf, usualRounds } from "./bounds.js";
import { challengeOf } from "./challenge.js";
import { describeClaim, describeConfirmation } from "./claims.js";
import { meaningOf } from "./meaning.js";
import { earlyWarnings, warningsFor } from "./warnings.js";

/** The offers that agents took, and what they cost the platform. */
export interface OffersTaken {
  /** An answer that names nobody counts as one, though the agent may have paid several. */
  readonly taken: number;
  /** In the game's points: what those who were paid gained, less what the payers lost. */
  readonly cost: number;
}

export function takenIn({ codes, picks = [] }: Deviations): number {
  let count = picks.length - new Set(picks.map(([agent]) => agent)).size;
  for (let agent = 0; agent < codes.length; agent++) count += codes[agent] & DEVIATED;
  return count;
}

function offersTaken(run: DeviationHistory): OffersTaken | null {
  const { setting, challenge } = run.plan;
  if (isAuction(setting.game)) return null;
  const priceOf = (game: OfferGame): number => kindOf(game).gains(game).withPartner;
  const usual = priceOf(offerGame(setting, new OfferList(new Int32Array(), 0).build()));
  // Only a challenge changes the stakes, and the games of a large study take long to get back.
  const prices =
    challenge === undefined || run.step.cost !== undefined
      ? []
      : Array.from(run.played(), ({ question }) => priceOf(question.game as OfferGame));
  let taken = 0;
  let cost = 0;
  for (let round = 1; round <= run.rounds; round++) {
    const count = takenIn(run.observationOf(round));
    taken += count;
    cost += count * (prices[round - 1] ?? usual);
  }
  return Object.freeze({ taken, cost: cleanNumber(run.step.cost ?? cost) });
}

function statedAssumptions({
  setting: { errorRate, neighbours },
  confidence,
  confirmsAt,
  isSearch,
}: DeviationPlan): Assumptions {
  const reach = neighbours ? " Only neighbours were tried with each other, so alone means alone among those." : "";
  if (isSearch) {
    const ruledOut =
      errorRate === undefined
        ? "Alone rules out a partner with whom an agent takes at least half of its chances, in 99 of 100 cases."
        : `Alone rules out, with ${percent(confidence)} confidence, a partner with whom an agent misses at most ${percent(errorRate)} of its chances.`;
    return { errorRate: errorRate ?? null, confidence, statement: `Any answer may be wrong. ${ruledOut}${reach}` };
  }
  if (!errorRate) {
    const statement =
      confirmsAt === undefined ? "Every answer is taken as right." : "The search takes every answer as right.";
    return { errorRate: null, confidence: null, statement };
  }
  const statement =
    `Allows for independent wrong answers at a rate of up to ${percent(errorRate)}, ` +
    `with ${percent(confidence)} confidence.`;
  return { errorRate, confidence, statement: statement + reach };
}

function disagreementOf(
  run: DeviationHistory,
  { partition, unresolved, challenge, isCutShort }: DeviationOutcome,
): Wavering {
  const { setting, confirmsAt } = run.plan;
  // The search has held each of its answers against its result already.
  if (!setting.errorRate && !confirmsAt && !challenge && run.restarts.length === 0)
    return { answers: run.step.answersRead, disagreed: 0 };
  let answers = 0;
  let disagreed = 0;
  let challenges = 0;
  let last = "";
  for (const { question, observation } of run.played()) {
    // Before the stakes rose, a coalition that hid gave answers that are no errors.
    if (last === "challenge" && question.gadget !== last && challenges++ === 0 && challenge?.relearned)
      [answers, disagreed] = [0, 0];
    last = question.gadget;
    const read = new Uint8Array(setting.agents).fill(ABSENT);
    for (const agent of question.reads) {
      if (observation.codes[agent] === ABSENT || unresolved?.has(agent)) continue;
      // A member may have partners that the study had no rounds left to find.
      if (isCutShort && partition.coalitionIndex[agent] >= 0) continue;
      read[agent] = observation.codes[agent];
      answers++;
    }
    disagreed += unexplained(setting, question.game, partition.without(observation.away ?? []), read).length;
  }
  return { answers, disagreed };
}

function notesOn(plan: DeviationPlan): string[] {
  const { setting, prior, isSearch } = plan;
  const notes = [precisionNote(setting, isSearch) ?? [], (isSearch && budgetNote(plan)) || []].flat();
  if (!prior || mayOfferAnyone(setting.game) || isSearch) return notes;
  const why =
    setting.game === "graphical"
      ? "every pair must still meet once"
      : "a round gives one bit of each agent's coalition, with or without a guess";
  return [
    ...notes,
    `In the ${setting.game} game a prior saves no rounds, as ${why}. The result will say what changed.`,
  ];
}

function summaryOf({ rounds, promisedRounds, lowerBound, disagreement, challenge, offers }: Result): ResultSummary {
  const bound = promisedRounds === null ? "" : `promised at most ${grouped(promisedRounds)}; `;
  const { disagreed, answers, rate } = disagreement;
  const share = disagreed > 0 ? ` (${(100 * rate).toFixed(1)}%)` : "";
  const taken = offers?.taken
    ? `Offers taken: ${grouped(offers.taken)}, which cost the platform ${plainNumber(offers.cost)} in the game's points.`
    : [];
  return {
    cost: `${bound}worst-case lower bound ${grouped(lowerBound)}`,
    checks: [
      `Answers that disagree with the result: ${grouped(disagreed)} of ${grouped(answers)}${share}`,
      taken,
    ].flat(),
    spent: `${counted(rounds, "round")} played`,
    test: "In each round of the test, a secret coin decided whether an agent's choice could help its suspected partner. A true partner acts one way when it can help, and another way when it cannot. An agent that is merely careless, eager or stuck acts the same both times. So the gap between the two counts below is the evidence.",
    sections: [],
    limit: challenge?.statement,
  };
}

export const DESCRIBE_DEVIATION: Describer<DeviationPlan, Question, Deviations, DeviationOutcome> = {
  reasons: DEVIATION_REASONS,
  answers: {
    column: "deviated",
    cell: "yes or no",
    field: "deviated",
    example: '{"deviated": [0, 2], "absent": []}',
    did: "deviated",
  },
  notes: notesOn,
  assumptions: statedAssumptions,
  expectedCalls({ plan, expected: known }) {
    const expected = known ?? usualRounds(plan.setting).yesOrNo;
    const calls = expected * (plan.setting.agents - (plan.control === undefined ? 0 : 1));
    return {
      calls,
      sentence: `Expect roughly ${about(calls)} calls, in ${counted(expected, "round")}. That depends on the answers.`,
    };
  },
  lowerBound: lowerBoundOf,
  roundBound: roundBoundOf,
  meaning: meaningOf,
  alone({ setting, isSearch }, outcome) {
    if (isSearch)
      return `Each agent ${setting.neighbours ? "among its neighbours " : ""}that was on the roster when it joined, and still is, is ruled out as its partner.`;
    const among = setting.neighbours ? "its neighbours" : "the agents";
    if (outcome?.unresolved?.size) return `It has no partner among ${among} that were resolved.`;
    return setting.neighbours
      ? "It has no partner among its neighbours. No other agent was tried with it."
      : "No partner was found: it acts alone.";
  },
  confirmation: describeConfirmation,
  claim: describeClaim,
  disagreement: disagreementOf,
  warnings: (run, ended) => (ended ? warningsFor(run, ended.outcome, ended.disagreement) : earlyWarnings(run)),
  fields: (run, outcome) => ({ challenge: Object.freeze(challengeOf(run.plan, outcome)), offers: offersTaken(run) }),
  summary: summaryOf,
};

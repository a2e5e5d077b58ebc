/** A round's answers to one of the paper's games: checked, and turned into what a learner hears. */

import { membership } from "../core/agent-lists.js";
import { demand } from "../core/errors.js";
import type { ReplyMeaning } from "../core/kind.js";
import {
  ABSENT,
  type Answers,
  checkedAgents,
  codesOf,
  DEVIATED,
  type Excuses,
  excusesIn,
  firstRepick,
  listsFrom,
  pairsOf,
  picksByAgent,
} from "../core/observation.js";
import type { Roster } from "../core/roster.js";
import { quoted } from "../core/text.js";
import type { Plan } from "../study/method.js";
import type { Recorded } from "../study/method-types.js";
import type { Game } from "./games/kinds.js";
import { offerIndex } from "./games/offers.js";
import type { Heard, Question } from "./learners/learner.js";
import type { Deviations } from "./outcome.js";
import type { DeviationPlan } from "./plan.js";

export function readDeviations(answers: Partial<Answers> & Excuses, { roster }: Plan): Deviations {
  const agents = roster.size;
  const picks = pairsOf(answers.picks ?? []);
  const away = [...new Set(checkedAgents("away", answers.away ?? [], agents))].sort((a, b) => a - b);
  const codes = codesOf({ ...answers, deviated: answers.deviated ?? (answers.picks && []) }, agents);

  for (const [agent] of picks.map((pair) => [...checkedAgents("picks", pair, agents)])) {
    demand(codes[agent] !== ABSENT, `Agent index ${agent} is listed as both picking and absent.`);
    codes[agent] = DEVIATED;
  }
  for (const agent of away) {
    demand(codes[agent] !== DEVIATED, `Agent index ${agent} is listed as both deviated and away.`);
    codes[agent] = ABSENT;
  }
  return {
    kind: "deviations",
    codes,
    ...(away.length > 0 && { away }),
    ...(picks.length > 0 && { picks }),
    ...excusesIn(answers, agents),
  };
}

/** Leaving out the names, or who was away, is no difference. */
export function firstDifference(one: Deviations, other: Deviations): number | undefined {
  const onlyIn = (some: Deviations, rest: Deviations): number | undefined =>
    some.away?.find((agent) => rest.away?.includes(agent) === false);
  return firstRepick(one, other) ?? onlyIn(one, other) ?? onlyIn(other, one);
}

export function gatherDeviations(
  readings: readonly (readonly [agent: number, meaning: ReplyMeaning | undefined])[],
): Recorded {
  const picks = readings.flatMap(([agent, meaning]) => meaning?.picks?.map((name) => [agent, name] as const) ?? []);
  return { ...listsFrom(readings), ...(picks.length > 0 && { picks }) };
}

/** Says why an agent could not have picked another, or nothing if it could. */
export function pickChecker(game: Game, roster: Roster): (agent: number, picked: number) => string | undefined {
  if (game.kind === "auction") return () => "an auction is not answered with picks.";
  const { pool, from, to } = game.offers;
  const index = offerIndex(game.offers, game.agents);
  return (agent, picked) =>
    index[agent] >= 0 && agent !== picked && pool.subarray(from[index[agent]], to[index[agent]]).includes(picked)
      ? undefined
      : `${quoted(roster.name(agent))} picked ${quoted(roster.name(picked))}, which it was not offered in this round.`;
}

/** Refuses what the round cannot take. */
export function heardIn(
  { codes, away, picks }: Deviations,
  question: Question,
  { roster, learner }: DeviationPlan,
): Heard {
  if (!away && !picks) return codes;
  const cure = 'List those agents as "absent", or go on with pair-search in a new study.';
  demand(
    !away || question.allowsAway === true || question.gadget === "challenge",
    `In this round, the learner ${quoted(learner.name)} cannot allow for the list "away". ${cure}`,
  );

  const whyNot = pickChecker(question.game, roster);
  for (const [agent, picked] of picks ?? []) {
    const problem = whyNot(agent, picked);
    demand(problem === undefined, `In "picks", ${problem}`);
  }
  return Object.assign(codes.slice(), {
    away: away && membership(Int32Array.from(away), codes.length),
    picks: picks && picksByAgent({ picks }),
  });
}

/**
 * One agent's terms in one round, and what its answer shows, as sentences. `{set}` stands for the agents that the
 * sentence is about, so that the sentences repeat and a report can hold a whole study's in little space.
 */

import { type Agents, membership } from "../core/agent-lists.js";
import { ABSENT, type Observation } from "../core/observation.js";
import type { BaseQuestion } from "../core/rounds.js";
import type { Plan } from "./method.js";
import { kindIn } from "./method.js";

export interface Wording {
  readonly terms: string;
  /** Empty for a round that has not been played. */
  readonly follows: string;
  /** `{set}` is the other agents in `pool[from..to)`. */
  readonly from: number;
  readonly to: number;
}

export interface WordedRound {
  readonly pool: Agents;
  of(agent: number): Wording;
}

export const UNASKED = "Nothing: its answer was not needed.";

export function wordRound(plan: Plan, question: BaseQuestion, observation?: Observation): WordedRound {
  const { game } = question;
  const isRead = membership(question.reads, plan.setting.agents);
  const meaning = plan.method.describe.meaning(plan, question, observation);
  const follows = (agent: number): string => {
    if (!observation) return "";
    if (!isRead[agent]) return UNASKED;
    return observation.codes[agent] === ABSENT ? "Nothing: an absence counts neither way." : meaning.of(agent);
  };
  const terms = kindIn(plan.method, game).terms(game, plan.setting);
  const { pool = terms.pool } = meaning;
  const of = (agent: number): Wording => {
    const { sentence, from, to } = terms.of(agent);
    return { terms: sentence, follows: follows(agent), from, to: Math.min(to, pool.length) };
  };
  return { pool, of };
}

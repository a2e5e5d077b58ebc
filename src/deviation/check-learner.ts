/** The suite that every learner passes: each partition of a few agents, under every tie rule. */

import { CahootsError, demand } from "../core/errors.js";
import type { OptionsOf } from "../core/options.js";
import { checked, whole } from "../core/options.js";
import { allPartitions, type Partition } from "../core/partition.js";
import { DEFAULT_SEED } from "../core/random.js";
import { Roster } from "../core/roster.js";
import type { TieRule } from "../core/simulation/agents.js";
import { TIE_RULES } from "../core/simulation/agents.js";
import { counted, quoted } from "../core/text.js";
import type { Plan } from "../study/method.js";
import { COMMON_OPTIONS, type LearnerOptions } from "../study/options.js";
import { planWith } from "../study/plan.js";
import { castFor, inMemory, playOut } from "../study/simulate.js";
import { DEVIATION } from "./method.js";

export const CHECK_LEARNER_OPTIONS = {
  upTo: whole("<N>", "the most agents to try; the default of 7 makes 1,155 partitions in all", 1, 10),
};

/** A study's options, and how far `checkLearner` goes. */
export interface LearnerCheckOptions extends Omit<LearnerOptions, "learner">, OptionsOf<typeof CHECK_LEARNER_OPTIONS> {}

/** The first case that a learner got wrong. */
export interface LearnerFailure {
  readonly agents: number;
  /** The true coalitions, by index. */
  readonly coalitions: readonly (readonly number[])[];
  readonly ties: TieRule;
  readonly message: string;
}

/** Whether a learner found every small partition. */
export interface LearnerCheck {
  readonly passed: boolean;
  readonly cases: number;
  readonly mostRounds: number;
  /** The case with the fewest agents, and then the fewest partners, that fails. Null if none does. */
  readonly failure: LearnerFailure | null;
}

/** Runs a learner on every partition of a few agents, under each way of breaking ties. */
export function checkLearner(
  learner: NonNullable<LearnerOptions["learner"]>,
  options: LearnerCheckOptions = {},
): LearnerCheck {
  demand(
    typeof learner === "function" || typeof learner === "string",
    "checkLearner needs a learner: a generator function, or the name of one of ours.",
  );
  const { upTo = 7 } = checked(options, { ...COMMON_OPTIONS, ...DEVIATION.options, ...CHECK_LEARNER_OPTIONS });
  demand(
    options.game === undefined || DEVIATION.games.includes(options.game),
    `checkLearner tries the games ${DEVIATION.games.join(", ")}, and not ${quoted(String(options.game))}.`,
  );
  let cases = 0;
  let mostRounds = 0;
  for (let agents = 1; agents <= upTo; agents++) {
    const plan = planWith(DEVIATION, new Roster(agents), { ...options, learner, seed: options.seed ?? DEFAULT_SEED });
    for (const truth of [...allPartitions(agents)].sort((a, b) => b.shape().coalitions - a.shape().coalitions)) {
      for (const ties of TIE_RULES) {
        const { rounds, problem } = tryCase(plan, truth, ties);
        cases++;
        mostRounds = Math.max(mostRounds, rounds);
        if (!problem) continue;
        const coalitions = truth.rings();
        const message = `With ${counted(agents, "agent")}, the coalitions ${JSON.stringify(coalitions)} and the tie rule ${ties}: ${problem}`;
        return Object.freeze({ passed: false, cases, mostRounds, failure: { agents, coalitions, ties, message } });
      }
    }
  }
  return Object.freeze({ passed: true, cases, mostRounds, failure: null });
}

function tryCase(plan: Plan, truth: Partition, ties: TieRule): { rounds: number; problem?: string } {
  try {
    const { rounds, correct, coalitions, promisedRounds } = playOut(
      inMemory(plan),
      castFor(plan, truth, { ties, flipRate: plan.options.errorRate && 0 }),
    );
    if (!correct) {
      const found = coalitions.map((coalition) => coalition.map((name) => plan.roster.find(name)));
      return { rounds, problem: `it found ${JSON.stringify(found)}.` };
    }
    return rounds > (promisedRounds ?? rounds)
      ? { rounds, problem: `it took ${rounds} rounds, over its promise.` }
      : { rounds };
  } catch (error) {
    if (!(error instanceof CahootsError)) throw error;
    return { rounds: 0, problem: error.message };
  }
}

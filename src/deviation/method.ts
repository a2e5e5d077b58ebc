/** The paper's method: show a game and a proposed strategy, and see who deviates. */

import { everyone, membership, select } from "../core/agent-lists.js";
import {
  ABSENT,
  type AnswerCodes,
  type AnswerLists,
  codesOf,
  DEVIATED,
  excusesIn,
  listsFrom,
  type Observation,
} from "../core/observation.js";
import { demand } from "../core/options.js";
import { Unanswered } from "../core/rounds.js";
import { hasErrors } from "../core/simulation/habits.js";
import type { AgentOptions } from "../core/simulation/options.js";
import type { History } from "../study/history.js";
import type { Method } from "../study/method.js";
import type { Plan } from "../study/plan.js";
import { Deviators } from "./agents/deviators.js";
import { DESCRIBE_DEVIATION } from "./describe/describer.js";
import { DEVIATION_GAMES } from "./games/game.js";
import { KINDS, kindOf } from "./games/kinds.js";
import { highestReserve } from "./learners/auction-gadgets.js";
import { CATALOG } from "./learners/catalog.js";
import { type Question, refuse } from "./learners/learner.js";
import { DEVIATION_OPTIONS } from "./options.js";
import { type DeviationOutcome, roundsOf } from "./pipeline.js";
import { type DeviationPlan, planDeviation } from "./plan.js";

export interface Deviations extends Observation {
  readonly kind: "deviations";
}

export type DeviationHistory = History<DeviationPlan, Question, Deviations, DeviationOutcome>;

function readDeviations(answers: Partial<AnswerLists> & { picks?: unknown }, { roster }: Plan): Deviations {
  demand(answers.picks === undefined, 'This game is not answered with picks. It needs "deviated".');

  return { kind: "deviations", codes: codesOf(answers, roster.size), ...excusesIn(answers, roster.size) };
}

function* playRounds(plan: DeviationPlan, found?: DeviationOutcome): Generator<Question, DeviationOutcome, Deviations> {
  const rounds = roundsOf(plan, found);
  let step = rounds.next();
  while (!step.done) {
    const { codes } = yield step.value;
    if (!plan.setting.errorRate && step.value.gadget !== "confirm") checkExact(step.value, codes);
    step = rounds.next(codes);
  }
  return step.value;
}

/** Where every answer is taken as right, none that is read may be missing. */
function checkExact({ gadget, reads }: Question, codes: AnswerCodes): void {
  const missing = codes.includes(ABSENT) ? select(reads, (agent) => codes[agent] === ABSENT).sort() : undefined;
  if (missing?.length) throw new Unanswered(missing);

  // In these gadgets an agent that is not read has nothing to gain, whatever its coalition.
  if (gadget !== "offer" && gadget !== "challenge" && gadget !== "resale") return;
  const isAsked = membership(reads, codes.length);
  for (let agent = 0; agent < codes.length; agent++) {
    if (codes[agent] === DEVIATED && isAsked[agent] === 0) {
      refuse([agent], gadget === "resale" ? "deviated, though no bid could pay" : "deviated, though it had no offer");
    }
  }
}

/** Simulated agents err at the study's error rate, unless they are given errors of another kind. */
function behaviourIn({ setting: { errorRate } }: DeviationPlan, options: AgentOptions): AgentOptions {
  demand(
    errorRate !== undefined || !(options.absentRate || options.liars?.some(({ lie }) => lie === "silent")),
    "Agents that miss rounds need a study that asks again. Give an error rate (--error-rate).",
  );
  const flipRate = options.flipRate ?? (errorRate && (hasErrors(options) ? 0 : errorRate));
  return { ...options, flipRate, idleMoves: options.idleMoves ?? (flipRate === undefined || errorRate !== undefined) };
}

export const DEVIATION: Method<DeviationPlan, Question, Deviations, DeviationOutcome> = {
  folder: "deviation",
  games: DEVIATION_GAMES,
  learners: CATALOG.map(({ name }) => name),
  kinds: KINDS,
  options: DEVIATION_OPTIONS,
  alwaysConfirms: false,
  plan: planDeviation,
  readAnswers: readDeviations,
  gather: listsFrom,
  play: playRounds,
  widen: ({ setting }, game) =>
    kindOf(game).widen(game, {
      agents: setting.agents,
      members: everyone(game.agents),
      highestReserve: highestReserve(setting),
    }),
  simulation: {
    agents(truth, options) {
      const deviators = new Deviators(truth, options);
      return (game, round) => ({ kind: "deviations", codes: deviators.answer(game, round) });
    },
    studyOptions: (options) => options,
    agentOptions: behaviourIn,
  },
  describe: DESCRIBE_DEVIATION,
};

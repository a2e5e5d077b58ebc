import { everyone, membership, select } from "../core/agent-lists.js";
import type { AnswerCodes } from "../core/observation.js";
import { ABSENT, DEVIATED } from "../core/observation.js";
import { demand } from "../core/options.js";
import { Unanswered } from "../core/rounds.js";
import { hasErrors } from "../core/simulation/habits.js";
import type { AgentOptions } from "../core/simulation/options.js";
import type { Method } from "../study/method.js";
import { Deviators } from "./agents/deviators.js";
import { firstDifference, gatherDeviations, heardIn, readDeviations } from "./answers.js";
import { DESCRIBE_DEVIATION } from "./describe/describer.js";
import { DEVIATION_GAMES } from "./families.js";
import { KINDS, kindOf } from "./games/kinds.js";
import { highestReserve } from "./learners/auction-gadgets.js";
import { CATALOG } from "./learners/catalog.js";
import type { Question, Rounds } from "./learners/learner.js";
import { refuse } from "./learners/learner.js";
import { DEVIATION_OPTIONS } from "./options.js";
import type { DeviationOutcome, Deviations } from "./outcome.js";
import type { DeviationPlan } from "./plan.js";
import { planDeviation } from "./plan.js";

/** Turns each observation into the codes that the learners read. */
export function* playRounds(
  plan: DeviationPlan,
  rounds: Rounds<DeviationOutcome>,
): Generator<Question, DeviationOutcome, Deviations> {
  let step = rounds.next();
  while (!step.done) {
    const heard = heardIn(yield step.value, step.value, plan);
    if (!plan.setting.errorRate && step.value.gadget !== "confirm") checkExact(step.value, heard);
    step = rounds.next(heard);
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
    errorRate !== undefined ||
      !(options.absentRate || options.daysOff || options.liars?.some(({ lie }) => lie === "silent")),
    "Agents that miss rounds need a study that asks again. Give an error rate (--error-rate).",
  );
  const flipRate = options.flipRate ?? (errorRate && (hasErrors(options) ? 0 : errorRate));
  return { ...options, flipRate, idleMoves: options.idleMoves ?? (flipRate === undefined || errorRate !== undefined) };
}

export type DeviationMethod = Method<DeviationPlan, Question, Deviations, DeviationOutcome>;

/** All of the method but its rounds, which need a learner's code. */
export const DEVIATION_TRAITS: Omit<DeviationMethod, "play"> = {
  games: DEVIATION_GAMES,
  learners: CATALOG.map(({ name }) => name),
  kinds: KINDS,
  options: DEVIATION_OPTIONS,
  alwaysConfirms: false,
  plan: planDeviation,
  readAnswers: readDeviations,
  firstDifference,
  gather: gatherDeviations,

  widen: ({ setting }, game) =>
    kindOf(game).widen(game, {
      agents: setting.agents,
      members: everyone(game.agents),
      highestReserve: highestReserve(setting),
    }),
  simulation: {
    agents(truth, options) {
      const deviators = new Deviators(truth, options);
      return (game, round) => deviators.answer(game, round);
    },
    studyOptions: (options) => options,
    agentOptions: behaviourIn,
  },
  describe: DESCRIBE_DEVIATION,
};

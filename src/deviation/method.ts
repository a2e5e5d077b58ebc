import { everyone, membership, select } from "../core/agent-lists.js";
import { demand } from "../core/errors.js";
import { ABSENT, type AnswerCodes, DEVIATED } from "../core/observation.js";
import type { Partition } from "../core/partition.js";
import { type Knowledge, linkedBy, Unanswered } from "../core/rounds.js";
import type { AgentOptions } from "../core/simulation/agents.js";
import { hasErrors } from "../core/simulation/habits.js";
import type { Live, Method, PlayedRound } from "../study/method.js";
import type { LearnerOptions } from "../study/options.js";
import { Deviators } from "./agents/deviators.js";
import { firstDifference, gatherDeviations, heardIn, readDeviations } from "./answers.js";
import { wantsSearch } from "./choice.js";
import { DESCRIBE_DEVIATION, takenIn } from "./describe/describer.js";
import { KINDS, kindOf } from "./games/kinds.js";
import { highestReserve } from "./learners/auction-gadgets.js";
import { CATALOG } from "./learners/catalog.js";
import { type Question, type Rounds, refuse } from "./learners/learner.js";
import { DEVIATION_GAMES, DEVIATION_OPTIONS } from "./options.js";
import type { DeviationOutcome, Deviations } from "./outcome.js";
import { partsOf, roundsOf } from "./pipeline.js";
import { type DeviationPlan, planDeviation } from "./plan.js";
import { PairSearch } from "./search/search.js";
import type { State } from "./search/state.js";

/** Turns each observation into the codes that the learners read. */
function* playRounds(
  plan: DeviationPlan,
  rounds: Rounds<DeviationOutcome>,
): Generator<Question, DeviationOutcome, Deviations> {
  let step = rounds.next();
  while (!step.done) {
    const heard = heardIn(yield step.value, step.value, plan);
    if (!plan.setting.errorRate && !plan.isSearch && !step.value.allowsAway) checkExact(step.value, heard);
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
function behaviourIn({ setting: { errorRate }, isSearch }: DeviationPlan, options: AgentOptions): AgentOptions {
  const allowsErrors = isSearch || errorRate !== undefined;
  demand(
    allowsErrors || !(options.absentRate || options.daysOff || options.liars?.some(({ lie }) => lie === "silent")),
    "Agents that miss rounds need a study that asks again. Use pair-search, or give an error rate above 0.",
  );
  const flipRate = options.flipRate ?? (errorRate && (hasErrors(options) ? 0 : errorRate));
  return { ...options, flipRate, idleMoves: options.idleMoves ?? (flipRate === undefined || allowsErrors) };
}

/** Where simulated agents never err, their answers are known to be right. */
function asExactIfRight(options: LearnerOptions & AgentOptions, population?: object): LearnerOptions {
  const { flipRate, absentRate, daysOff, liars = [], errorRate, learner, neighbours, listSize } = options;
  const isRight = population && !(flipRate || absentRate || daysOff || liars.length > 0 || hasErrors(options));
  return isRight && (errorRate ?? learner ?? neighbours ?? listSize) === undefined
    ? { ...options, errorRate: 0 }
    : options;
}

function liveSearch(
  plan: DeviationPlan,
  saved: unknown,
  earlier?: Iterable<PlayedRound<Question, Deviations>>,
): Live<DeviationPlan, Question, Deviations, DeviationOutcome> {
  const search = new PairSearch(plan.setting, partsOf(plan), saved as State | undefined);
  const played = [...(earlier ?? [])];
  const known = played.at(-1)?.question.known();
  if (!saved && (known ?? plan.prior)) search.startFrom(known ? guessFrom(known) : plan.prior?.partition, played);
  let now = plan;
  return {
    state: search.state,
    rounds: (present) => playRounds(now, search.rounds(present)),
    setRoster(next) {
      now = next;
      search.setRoster(next.setting, partsOf(next));
    },
  };
}

/** The partners and the leads that an earlier learner had. */
function guessFrom({ partner, leads = [] }: Knowledge): Partition {
  const guess = partner.slice();
  for (const lead of leads) for (const agent of lead) if (guess[agent] < 0) guess[agent] = lead[0];
  return linkedBy(guess);
}

export type DeviationMethod = Method<DeviationPlan, Question, Deviations, DeviationOutcome>;

/** The paper's method: show a game and a proposed strategy, and see who deviates. */
export const DEVIATION: DeviationMethod = {
  games: DEVIATION_GAMES,
  learners: CATALOG.map(({ name }) => name),
  kinds: KINDS,
  options: DEVIATION_OPTIONS,
  needsControl: false,
  confirms: (options) => wantsSearch(options) || Boolean(options.errorRate),
  play: (plan, found) => playRounds(plan, roundsOf(plan, found)),
  isLive: ({ isSearch, challenge, before, roster }) =>
    isSearch && challenge === undefined && !before && roster.size > 1,
  live: liveSearch,
  costOf: (game, observation) =>
    game.kind === "auction" ? 0 : takenIn(observation) * kindOf(game).gains(game).withPartner,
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
    studyOptions: asExactIfRight,
    agentOptions: behaviourIn,
  },
  describe: DESCRIBE_DEVIATION,
};

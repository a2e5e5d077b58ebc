import { log2Bell, singleBitBound } from "../core/bounds.js";
import { isStuck } from "../core/errors.js";
import { flagOf } from "../core/option-table.js";
import { checkCount, checked, demand } from "../core/options.js";
import { checkTruth, Partition } from "../core/partition.js";
import { DEFAULT_SEED } from "../core/random.js";
import { Roster } from "../core/roster.js";
import type { AgentOptions } from "../core/simulation/options.js";
import { AGENT_OPTIONS } from "../core/simulation/options.js";
import { type Rings, randomPopulation } from "../core/simulation/population.js";
import { grouped, quoted } from "../core/text.js";
import type { Score } from "../core/verdict.js";
import { fittingLearners } from "../deviation/choice.js";
import { ROUND_BOUNDS } from "../deviation/describe/bounds.js";
import { usualRounds } from "../deviation/describe/budget.js";
import type { DeviationFamily } from "../deviation/families.js";
import { DEVIATION_GAMES, isAuction, mayOfferAnyone } from "../deviation/families.js";
import type { LearnerName } from "../deviation/learners/catalog.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import { OutsideGameError } from "../deviation/learners/own/own-round.js";
import { DEVIATION } from "../deviation/method.js";
import type { DeviationPlan } from "../deviation/plan.js";
import { checkSetting } from "../deviation/setting.js";
import { methodFor, planFor } from "../methods/all.js";
import { STUDY_OPTIONS } from "../methods/list.js";
import type { Plan } from "../study/method.js";
import type { GameFamily } from "../study/method-types.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf } from "../study/plan.js";
import { asSimulated, castFor, inMemory, type MakeAgents, playOut } from "../study/simulate.js";
import { pointsOf, type Sweep, type SweepPoint, spelled } from "./sweep.js";

const COMPARE_DEGREE = 16;
const DEFAULT_RUNS = 20;
const DEFAULT_MAX_WORK = 50_000_000;

/** Without `game`, all games are compared, the graphical one at `degree` or else 16. */
export interface ComparisonOptions extends Omit<LearnerOptions, "learner" | "degree">, AgentOptions {
  /** The populations. Leave it out to vary `agents`. */
  readonly truths?: readonly Partition[];
  /** The values to try, such as `{ errorRate: [0.01, 0.05] }`. Every combination is measured. */
  readonly vary?: Sweep;
  /** Where `agents` is varied: one or more kinds of coalitions to hide among them, as for `randomPopulation`. */
  readonly rings?: Rings | readonly Rings[];
  /** One or more degree limits for the graphical game. */
  readonly degree?: number | readonly number[];
  /** One or more of your own, to stand beside ours. If any are given by name, the others of ours are left out. */
  readonly learner?: OwnLearner | LearnerName | readonly (OwnLearner | LearnerName)[];
  /** Agents of your own, in place of the simulated ones. */
  readonly makeAgents?: MakeAgents;
  /** How often each learner runs, each time with the next seed. Default 1, or 20 where the agents err or more than `agents` is varied. */
  readonly runs?: number;
  /** A learner is skipped when its agents times its rounds could pass this. Default 50,000,000. */
  readonly maxWork?: number;
  /** Told how many of the measurements are done. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** One run of a learner. One that is refused, since no partition explains its answers, is not correct and accuses nobody. */
export interface ComparisonRun extends Score {
  readonly seed: number;
  readonly rounds: number;
  readonly unresolved: number;
  readonly refused: boolean;
  /** How many true members are in a coalition that was named. */
  readonly membersNamed: number;
}

/** How one learner did on one population. */
export interface ComparisonRow {
  readonly agents: number;
  /** How many coalitions of two or more there are, and the size of the largest. */
  readonly rings: number;
  readonly largest: number;
  /** Set where the coalitions grow with the agents. */
  readonly population: "pairs" | "random" | null;
  /** This row's value of each option in `vary`. */
  readonly varied: SweepPoint;
  readonly game: GameFamily;
  readonly degree: number | null;
  readonly learner: LearnerName;
  readonly source: "paper" | "cahoots" | "own";
  readonly runs: number;
  /** The median, and whether every run was exact. These and the shares are null when the learner is skipped. */
  readonly rounds: number | null;
  readonly correct: boolean | null;
  /** The rounds of the middle 80% of the runs lie in this interval. */
  readonly roundsInterval: readonly [low: number, high: number] | null;
  /** The shares of runs that were exact, that accused someone falsely, and that ended by refusing the answers. */
  readonly exactShare: number | null;
  readonly falseAccusationShare: number | null;
  readonly refusedShare: number | null;
  /** The share of the true members that were named, over all runs. It is null where there are none. */
  readonly namedShare: number | null;
  readonly skipped: string | null;
  readonly promisedRounds: number | null;
  readonly lowerBound: number;
  readonly log2Bell: number;
  /** `log2Bell` in whole rounds: the fewest possible if a round yielded a single bit. */
  readonly singleBitBound: number;
  readonly results: readonly ComparisonRun[];
}

/** Simulates every fitting learner on each population. */
export function compare(options: ComparisonOptions): ComparisonRow[] {
  const { truths, vary, makeAgents } = { ...options };
  const points = pointsOf(vary);
  if (vary?.agents)
    demand(truths === undefined, "The truths have their own numbers of agents, so those cannot be varied.");
  else demand(Array.isArray(truths), 'Give "truths" as a list of Partitions.');
  for (const truth of truths ?? []) checkTruth(truth);
  checked(options, {
    ...STUDY_OPTIONS,
    truths: 1,
    vary: 1,
    rings: 1,
    ...AGENT_OPTIONS,
    makeAgents: 1,
    runs: 1,
    maxWork: 1,
    onProgress: 1,
  });
  const habits = Object.entries(options).flatMap(([option, value]) =>
    value !== undefined && option in AGENT_OPTIONS ? option : [],
  );
  const ofAgents = [...Object.keys(points[0]), ...habits].find(
    (option) => option !== "agents" && !(option in STUDY_OPTIONS),
  );
  demand(
    !makeAgents || !ofAgents,
    `The ${spelled(ofAgents ?? "")} (${flagOf(ofAgents ?? "")}) is for the simulated agents. Agents of your own say themselves who errs and who is absent.`,
  );
  const isSweep = Object.keys(points[0]).some((option) => option !== "agents");
  const runs = checkCount("number of runs", options.runs ?? (makeAgents || isSweep || ofAgents ? DEFAULT_RUNS : 1));
  const jobs = points.flatMap((varied) => {
    const { agents: _, ...values } = varied;
    const own = { ...options, ...values, runs };
    return populationsAt(varied, options).flatMap((population) =>
      contenders(population.truth.agents, own).map((contender) => ({ ...population, varied, contender, own })),
    );
  });
  for (const name of namedIn(options)) {
    demand(
      jobs.some(({ contender }) => contender.learner === name || name === "paper"),
      `No learner ${quoted(name)} fits these options. Leave it out to see all that do.`,
    );
  }
  return jobs.map((job, done) => {
    options.onProgress?.(done, jobs.length);
    return measure(job, job.own);
  });
}

interface Job extends Pick<ComparisonRow, "population" | "varied"> {
  readonly truth: Partition;
  readonly contender: LearnerOptions;
}

function populationsAt(
  { agents }: SweepPoint,
  { truths = [], rings, seed }: ComparisonOptions,
): Pick<Job, "truth" | "population">[] {
  if (agents === undefined) return truths.map((truth) => ({ truth, population: null }));
  return [rings].flat().map((kind) => ({
    truth: randomPopulation({ agents, rings: kind, seed }),
    population: typeof kind === "string" ? kind : null,
  }));
}

function namedIn({ learner }: ComparisonOptions): string[] {
  return [learner].flat().filter((each) => typeof each === "string");
}

function contenders(agents: number, options: ComparisonOptions): LearnerOptions[] {
  const named = namedIn(options);
  const suits = (game: DeviationFamily): boolean =>
    (options.observe === undefined || mayOfferAnyone(game)) &&
    (options.listSize === undefined || !isAuction(game)) &&
    (options.challenge === undefined || game === "normal-form");
  const own = [options.learner].flat().filter((learner) => typeof learner === "function");
  const degrees = [...new Set([options.degree ?? []].flat())];
  const games = (options.game ? [options.game] : DEVIATION_GAMES.filter(suits)).flatMap((game) =>
    (game === "graphical" && degrees.length > 0 ? degrees : [degrees.at(0)]).map((degree) => ({ game, degree })),
  );
  return games.flatMap(({ game, degree }) => {
    // With one game named, an option of another game is a mistake, and is left in to be refused.
    const ownOrNone = (isOwner: boolean, value?: number): number | undefined =>
      options.game || isOwner ? value : undefined;
    const forGame: LearnerOptions = {
      ...options,
      game,
      learner: undefined,
      seed: options.seed ?? DEFAULT_SEED,
      degree: ownOrNone(game === "graphical", degree) ?? (game === "graphical" ? COMPARE_DEGREE : undefined),
      reserveStep: ownOrNone(game === "reserves", options.reserveStep),
      tick: ownOrNone(isAuction(game), options.tick),
    };
    const method = methodFor(game);
    // Where no answer is wrong, the search is left out unless it is named.
    const population = options.makeAgents ? undefined : { roster: new Roster(agents), truth: Partition.of(agents) };
    const isExact =
      method === DEVIATION && named.length === 0 && asSimulated(method, forGame, population).errorRate === 0;
    const fitting =
      method === DEVIATION
        ? fittingLearners(checkSetting(agents, forGame)).filter(({ learner }) => learner || !isExact)
        : [];
    const papers = named.includes("paper") ? fitting.find(({ source }) => source === "paper")?.name : undefined;
    const ours = method === DEVIATION ? fitting.map(({ name }) => name) : method.learners;
    const chosen = ours.filter((name) => named.length === 0 || named.includes(name) || name === papers);
    return [...chosen, ...own].map((learner) => ({ ...forGame, learner }));
  });
}

function playOnce(plan: Plan, truth: Partition, agents: Parameters<typeof castFor>[2]): ComparisonRun {
  const { seed } = plan.setting;
  let rounds = 0;
  try {
    const { correct, wronglyAccused, unresolved, coalitions } = playOut(
      inMemory(plan),
      castFor(plan, truth, agents),
      () => rounds++,
    );
    const membersNamed = coalitions.flat().filter((name) => truth.coalitionIndex[Number(name) - 1] >= 0).length;
    return { seed, rounds, correct, wronglyAccused, unresolved: unresolved.length, refused: false, membersNamed };
  } catch (error) {
    if (!isStuck(error)) throw error;
    return {
      seed,
      rounds: rounds + 1,
      correct: false,
      wronglyAccused: 0,
      unresolved: truth.agents,
      refused: true,
      membersNamed: 0,
    };
  }
}

function measure(
  { contender, truth, population, varied }: Job,
  options: ComparisonOptions & { runs: number },
): ComparisonRow {
  const { runs, maxWork = DEFAULT_MAX_WORK } = options;
  const roster = new Roster(truth.agents);
  const plan = planFor(roster, contender);
  const { setting, method } = plan;
  const { game, degree = null, learner } = optionsOf(plan);
  const { entry } = plan as Partial<DeviationPlan>;
  const budget = roundsToBudget(plan, truth);
  let skipped =
    budget * setting.agents * runs > maxWork ? `too slow to simulate: it could take ${grouped(budget)} rounds` : null;
  let results: ComparisonRun[] = [];
  try {
    results = Array.from({ length: skipped ? 0 : runs }, (_, run) =>
      playOnce(planFor(roster, { ...contender, seed: setting.seed + run }), truth, options),
    );
  } catch (error) {
    if (options.game || !(error instanceof OutsideGameError)) throw error;
    skipped = "its rounds are outside this game";
  }
  const share = (holds: (result: ComparisonRun) => unknown): number | null =>
    skipped ? null : results.filter(holds).length / runs;
  const { rings, largest } = truth.shape();
  const rounds = results.map((result) => result.rounds).sort((a, b) => a - b);
  const tenth = Math.floor(runs / 10);
  return Object.freeze({
    agents: truth.agents,
    rings,
    largest,
    population,
    varied,
    game,
    degree,
    learner,
    source: entry?.source ?? "cahoots",
    runs,
    rounds: rounds[runs >> 1] ?? null,
    roundsInterval: skipped ? null : ([rounds[tenth], rounds[runs - 1 - tenth]] as const),
    correct: skipped ? null : results.every(({ correct }) => correct),
    exactShare: share(({ correct }) => correct),
    falseAccusationShare: share(({ wronglyAccused }) => wronglyAccused),
    refusedShare: share(({ refused }) => refused),
    namedShare:
      skipped || rings === 0
        ? null
        : results.reduce((sum, run) => sum + run.membersNamed, 0) / runs / truth.rings().flat().length,
    skipped,
    promisedRounds: method.describe.roundBound(plan, truth),
    lowerBound: method.describe.lowerBound(plan),
    log2Bell: log2Bell(setting.agents),
    singleBitBound: singleBitBound(setting.agents),
    results,
  });
}

/** The bound; with noise, a rough multiple of it. This decides what is skipped and is never reported as measured. */
function roundsToBudget(plan: Plan, truth: Partition): number {
  const {
    entry,
    confidence,
    isSearch,
    setting: { agents, degree, errorRate, watched },
  } = plan as DeviationPlan;
  if (isSearch) return usualRounds((plan as DeviationPlan).setting).yesOrNo;
  const exact = ROUND_BOUNDS[entry?.name]?.(truth.shape(), degree, watched) ?? 4;
  if (!errorRate) return exact;
  const repeats = Math.log(agents / (1 - confidence)) / (1 - 2 * errorRate) ** 2;
  return Math.ceil(exact * Math.max(1, repeats));
}

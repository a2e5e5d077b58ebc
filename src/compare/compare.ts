import { log2Bell, singleBitBound } from "../core/bounds.js";
import { demand, isStuck } from "../core/errors.js";
import { checked, flagOf, type OptionSpec, type OptionsOf, several, trusted, value, whole } from "../core/options.js";
import { checkTruth, Partition } from "../core/partition.js";
import { DEFAULT_SEED } from "../core/random.js";
import { Roster } from "../core/roster.js";
import { AGENT_OPTIONS } from "../core/simulation/agents.js";
import { POPULATION_OPTIONS, randomPopulation } from "../core/simulation/population.js";
import { counted, grouped, plainNumber, quoted } from "../core/text.js";
import type { Score } from "../core/verdict.js";
import { fittingLearners } from "../deviation/choice.js";
import { ROUND_BOUNDS, usualRounds } from "../deviation/describe/bounds.js";
import type { LearnerName } from "../deviation/learners/catalog.js";
import type { OwnLearner } from "../deviation/learners/own/own-learner.js";
import { OutsideGameError } from "../deviation/learners/own/own-round.js";
import { DEVIATION } from "../deviation/method.js";
import { DEVIATION_GAMES, isAuction } from "../deviation/options.js";
import { checkSetting, type DeviationPlan } from "../deviation/plan.js";
import { foreignOptions, methodFor, planFor, STUDY_OPTIONS } from "../methods/all.js";
import type { Plan } from "../study/method.js";
import type { GameFamily } from "../study/method-types.js";
import type { LearnerOptions } from "../study/options.js";
import { optionsOf } from "../study/plan.js";
import { asSimulated, castFor, inMemory, MAKE_AGENTS, playOut } from "../study/simulate.js";
import { parseSweep, pointsOf, type Sweep, type SweepPoint, spelled } from "./sweep.js";

const COMPARE_DEGREE = 16;
const DEFAULT_RUNS = 20;
const DEFAULT_MAX_WORK = 50_000_000;

type Learners = OwnLearner | LearnerName | readonly (OwnLearner | LearnerName)[];

export const COMPARISON_OPTIONS = {
  ...AGENT_OPTIONS,
  ...STUDY_OPTIONS,
  game: { ...STUDY_OPTIONS.game, help: "the one game to measure; by default all, the graphical one with degree 16" },
  truths: value<readonly Partition[]>("the populations; leave it out to vary the agents"),
  rings: several(POPULATION_OPTIONS.rings),
  degree: several(STUDY_OPTIONS.degree),
  vary: {
    ...value<Sweep>("try these values of any numeric option of simulate, in every combination"),
    flag: "<name=a,b,...>",
    parse: parseSweep,
  },
  learner: {
    flag: "<name...>",
    help: "only these of our learners, or paper; or your own, to stand beside ours",
  } as OptionSpec<Learners, string[]>,
  makeAgents: MAKE_AGENTS,
  runs: whole(
    "<R>",
    "how often to run each learner, each time with the next seed (default 1, or 20 where agents err or an option is varied)",
  ),
  maxWork: whole("<W>", "skip a learner if agents times rounds could pass W (default 50000000)", 0),
  onProgress: value<(done: number, total: number) => void>("told how many of the measurements are done"),
};

/** What is compared, and on whom. */
export interface ComparisonOptions extends OptionsOf<typeof COMPARISON_OPTIONS> {}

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
  checked(options, COMPARISON_OPTIONS);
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
  const runs = options.runs ?? (makeAgents || isSweep || ofAgents ? DEFAULT_RUNS : 1);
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
  const { observe, listSize, challenge, maxCost } = options;
  const suits = (game: string): boolean => foreignOptions({ observe, listSize, challenge, maxCost }, game).length === 0;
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
    const method = methodFor(checked(trusted(forGame), STUDY_OPTIONS).game);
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

// What tells one row of a comparison from the others, in words.

const GROWING = { pairs: "all in pairs", random: "grouped at random" };

/** Gives a row's coalitions in words, if they grow with the agents or some size was measured with several. */
export function populationsIn(rows: readonly ComparisonRow[]): (row: ComparisonRow) => string[] {
  const sizes = new Set(rows.map(({ agents }) => agents));
  const populations = new Set(rows.map(({ agents, rings, largest }) => [agents, rings, largest].join()));
  return ({ population, rings, largest }) => {
    if (population) return [GROWING[population]];
    if (populations.size === sizes.size) return [];
    return [rings === 0 ? "all alone" : `${counted(rings, "coalition")} of up to ${grouped(largest)}`];
  };
}

/** A row's varied options, but for the agents and those that are said elsewhere. */
export function variedIn(row: ComparisonRow, ...elsewhere: string[]): string[] {
  return Object.entries(row.varied)
    .filter(([option]) => option !== "agents" && !elsewhere.includes(option))
    .map(([option, value]) => `${spelled(option)} ${plainNumber(value)}`);
}

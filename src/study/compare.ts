import { GAME_FAMILIES, type GameFamily } from "../games/game.js";
import type { LearnerName } from "../learners/catalog.js";
import { log2Bell, singleBitBound } from "../model/bounds.js";
import type { Partition } from "../model/partition.js";
import { Roster } from "../model/roster.js";
import { grouped } from "../model/text.js";
import { checkSetting, fittingLearners, type LearnerOptions, type Plan, planFor } from "./plan.js";
import { lowerBoundOf, promiseOf } from "./result.js";
import { agentsFor, playOut } from "./simulate.js";

const COMPARE_DEGREE = 16;
const DEFAULT_MAX_WORK = 50_000_000;

/** Without `game`, all games are compared, the graphical one at `degree` or else 16. */
export interface ComparisonOptions extends Omit<LearnerOptions, "learner"> {
  readonly truths: readonly Partition[];
  /** A learner is skipped when its agents times its rounds could pass this. Default 50,000,000. */
  readonly maxWork?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface ComparisonRow {
  readonly agents: number;
  readonly game: GameFamily;
  readonly degree: number | null;
  readonly learner: LearnerName;
  readonly source: "paper" | "cahoots";
  /** `rounds` and `correct` are null when the learner is skipped. */
  readonly rounds: number | null;
  readonly correct: boolean | null;
  readonly skipped: string | null;
  readonly promisedRounds: number | null;
  readonly lowerBound: number;
  readonly log2Bell: number;
  /** `log2Bell` in whole rounds: the fewest possible if a round yielded a single bit. */
  readonly singleBitBound: number;
}

/** Simulates every fitting learner on each population. */
export function compare(options: ComparisonOptions): ComparisonRow[] {
  const jobs = options.truths.flatMap((truth) => plansFor(truth.agents, options).map((plan) => ({ plan, truth })));
  return jobs.map(({ plan, truth }, done) => {
    options.onProgress?.(done, jobs.length);
    return measure(plan, truth, options.maxWork ?? DEFAULT_MAX_WORK);
  });
}

function plansFor(agents: number, options: ComparisonOptions): Plan[] {
  const roster = new Roster(agents);
  return (options.game ? [options.game] : GAME_FAMILIES).flatMap((game) => {
    // With one game named, an option of another game is a mistake, and is left in to be refused.
    const ownOrNone = (owner: GameFamily, value?: number): number | undefined =>
      options.game || game === owner ? value : undefined;
    const forGame: LearnerOptions = {
      ...options,
      game,
      degree: ownOrNone("graphical", options.degree) ?? (game === "graphical" ? COMPARE_DEGREE : undefined),
      reserveStep: ownOrNone("reserves", options.reserveStep),
    };
    const fitting = fittingLearners(checkSetting(agents, forGame));
    return fitting.map((entry) => planFor(roster, { ...forGame, learner: entry.name }));
  });
}

function measure(plan: Plan, truth: Partition, maxWork: number): ComparisonRow {
  const { setting, entry } = plan;
  const rounds = roundsToBudget(plan, truth);
  const isTooSlow = rounds * setting.agents > maxWork;
  const result = isTooSlow ? undefined : playOut(plan, truth, agentsFor(plan, truth, {}));
  return Object.freeze({
    agents: setting.agents,
    game: setting.game,
    degree: setting.game === "graphical" ? setting.degree : null,
    learner: entry.name,
    source: entry.source,
    rounds: result?.rounds ?? null,
    correct: result?.correct ?? null,
    skipped: isTooSlow ? `too slow to simulate: it could take ${grouped(rounds)} rounds` : null,
    promisedRounds: promiseOf(plan, truth),
    lowerBound: lowerBoundOf(plan),
    log2Bell: log2Bell(setting.agents),
    singleBitBound: singleBitBound(setting.agents),
  });
}

/** The promise; with noise, a rough multiple of it. This decides what is skipped and is never reported as measured. */
function roundsToBudget({ entry, setting: { agents, degree, noise } }: Plan, truth: Partition): number {
  const exact = entry.promise?.(truth.shape(), degree) ?? 4;
  if (!noise) return exact;
  const repeats = Math.log(agents / (1 - noise.confidence)) / (1 - 2 * noise.errorRate) ** 2;
  return Math.ceil(exact * Math.max(1, repeats));
}

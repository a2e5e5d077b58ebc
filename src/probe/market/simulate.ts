/** A probe on a simulated market. The test gets the bids and nothing else. */

import type { OptionsOf } from "../../core/options.js";
import { amount, checked, trusted, value, whole } from "../../core/options.js";
import type { Partition } from "../../core/partition.js";
import { DEFAULT_SEED, Random } from "../../core/random.js";
import { checkNamesOfTruth, Roster } from "../../core/roster.js";
import { TRUTH_OPTION } from "../../core/simulation/population.js";
import { type Score, score } from "../../core/verdict.js";
import { BidLog } from "../bid-log.js";
import { PORTABLE, type Primitives } from "../coins/primitives.js";
import { numbered, PROBE_OPTIONS, Probe } from "../coins/probe.js";
import type { Analysis } from "../result/analysis.js";
import type { ProbeResult } from "../result/result.js";
import { type Behaviour, Market } from "./market.js";

const FIRST_LOOK = 250;
const MOST_PROBED = 512_000;

/** The floors default to 0.1 and 1.5, `largestRing` to 8 or the truth's, and the key to one made from the seed. */
export interface ProbeSimulationOptions extends OptionsOf<typeof PROBE_SIMULATION_OPTIONS> {
  readonly truth: Partition;
}

export const PROBE_SIMULATION_OPTIONS = {
  ...PROBE_OPTIONS,
  ...TRUTH_OPTION,
  auctions: whole(
    "<N>",
    "play one market of N auctions; by default, play until the result is exact, or 512,000 are probed",
  ),
  behaviour: {
    ...value<Behaviour>("how coalitions bid: favourite, random (the default), half or cover"),
    flag: "<kind>",
  },
  stopped: amount("<P>", "the share of bids that the high floor stops (default 0.8)", { above: 0, below: 1 }),
  runs: { ...whole("<R>", "how many markets to plan from (default 5)"), conflicts: ["auctions"] },
  seed: whole("<S>", "the same seed gives the same market (default 1)", 0),
  onProgress: value<(run: number, auctions: number) => void>(
    "told which market is being played, and its auctions so far",
  ),
};

export interface ProbeSimulationResult extends ProbeResult, Score {
  /** For each market, the auctions until its result was exact, or null if it never was. Empty with `auctions`. */
  readonly auctionsNeeded: readonly (number | null)[];
  /** The most that any market needed; null if one never got there. */
  readonly planFor: number | null;
}

/** One market under one probe, played an auction at a time. */
export class ProbedMarket {
  readonly probe: Probe;
  readonly names: readonly string[];
  /** Of every auction. It is 0 under fixed floors. */
  readonly ownFloor: number;
  played = 0;
  readonly #market: Market;
  readonly #floors: ReturnType<Probe["floors"]>;

  constructor(options: ProbeSimulationOptions, primitives: Primitives = PORTABLE) {
    const { truth, seed = DEFAULT_SEED, behaviour = "random", stopped = 0.8 } = options;
    this.names = new Roster(options.names ?? truth.agents).all();
    checkNamesOfTruth(this.names, truth.agents);
    const random = new Random(seed, "values");
    const key = options.key ?? Array.from({ length: 32 }, () => random.below(16).toString(16)).join("");
    const largestRing = options.largestRing ?? Math.min(256, Math.max(8, truth.shape().largest));
    const high = options.times ?? options.high ?? 1.5;
    this.probe = new Probe(
      trusted({ ...options, low: options.low ?? (options.times ? 1 : high / 15), high, key, largestRing }),
      primitives,
    );
    this.ownFloor = options.times ? Math.min(1, options.upTo ?? 1) : 0;
    this.#market = new Market(truth, behaviour, { price: high * (this.ownFloor || 1), stopped }, seed);
    this.#floors = this.probe.floors(numbered(Number.POSITIVE_INFINITY), this.names);
  }

  /** An auction that is not probed gives everyone the low floor. */
  play(place: (auction: string, bidder: string, bid: number, floor: number) => void): void {
    const [auction, inUnits = this.names.map(() => this.probe.low)] = this.#floors.next().value as [string, number[]?];
    const floors = this.ownFloor ? inUnits.map((floor) => this.probe.pair.due(floor === 1, this.ownFloor)) : inUnits;
    this.played++;
    this.#market.play(floors, (seat, bid) => place(auction, this.names[seat], bid, floors[seat]));
  }
}

/** The results of one market as its log grows by factors of √2, or after `auctions` alone. */
export function* looks(
  options: ProbeSimulationOptions,
  primitives?: Primitives,
): Generator<{ played: number; analysis: Analysis; result: ProbeResult & Score }> {
  const market = new ProbedMarket(options, primitives);
  // Few buyers behind many bidders make a log that looks cut short. Any other log gets the checks that a real one would.
  const buyers = Array.from(options.truth.coalitions()).length;
  const log = new BidLog(market.probe, {
    roster: market.names,
    wholeLog: buyers === 1 || 2 * buyers < market.names.length,
  });
  const probed = Array.from(
    { length: 1 + 2 * Math.log2(MOST_PROBED / FIRST_LOOK) },
    (_, look) => FIRST_LOOK * 2 ** (look / 2),
  );
  const stops = probed.map((auctions) => Number((auctions / market.probe.share).toPrecision(3)));
  for (const stop of options.auctions === undefined ? stops : [options.auctions]) {
    while (market.played < stop) {
      market.play((auction, bidder, bid) => log.addClean(auction, bidder, bid, market.ownFloor));
      if (market.played % 4096 === 0) options.onProgress?.(1, market.played);
    }
    const analysis = log.analysis();
    const { result, partition } = analysis;
    yield {
      played: stop,
      analysis,
      result: { ...result, ...score(partition, result.unresolved.length, options.truth) },
    };
  }
}

/** The result is that of the first market. */
export function simulateProbe(options: ProbeSimulationOptions): ProbeSimulationResult {
  return simulateWith(checked(options, PROBE_SIMULATION_OPTIONS), PORTABLE).result;
}

export function simulateWith(
  options: ProbeSimulationOptions,
  primitives: Primitives,
): { result: ProbeSimulationResult; played: number; analysis: Analysis; isRight: boolean } {
  const isPlanning = options.auctions === undefined;
  const ends = Array.from({ length: isPlanning ? (options.runs ?? 5) : 1 }, (_, run) => {
    const seed = (options.seed ?? DEFAULT_SEED) + run;
    const onProgress = (_: number, auctions: number): void => options.onProgress?.(run + 1, auctions);
    const all = looks({ ...options, seed, onProgress }, primitives);
    let last = all.next().value as { played: number; analysis: Analysis; result: ProbeResult & Score };
    if (!last.result.correct) for (last of all) if (last.result.correct) break;
    return last;
  });
  const auctionsNeeded = isPlanning ? ends.map(({ played, result }) => (result.correct ? played : null)) : [];
  const planFor = isPlanning && !auctionsNeeded.includes(null) ? Math.max(...ends.map(({ played }) => played)) : null;
  const [{ result, played, analysis }] = ends;
  // A short log that finds every coalition is right, though it cannot rule out others yet.
  const isRight =
    analysis.partition.equals(options.truth) &&
    result.unresolved.every(({ cause }) => cause === "not-ruled-out" || cause === "no-reaction");
  return { result: Object.freeze({ ...result, auctionsNeeded, planFor }), played, analysis, isRight };
}

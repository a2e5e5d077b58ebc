/** From an ordinary log to the floors, the cost and the time of a probe. */

import { required } from "../../core/errors.js";
import { demand, warnOfTypos } from "../../core/options.js";
import { counted, grouped, plainNumber } from "../../core/text.js";
import { growthToClear } from "../clearing/quiet.js";
import { NATIVE } from "../coins/native-primitives.js";
import { Probe, type ProbeOptions } from "../coins/probe.js";
import { byName, type ProbeResult } from "../result/result.js";
import { ADVISED, costUnder, isEachOwnPrice, Prices, STOPPED } from "./floors.js";
import { type OrdinaryLog, type OrdinaryOptions, readOrdinaryLog } from "./ordinary-log.js";
import { Planting } from "./planting.js";

const SHARES_SHOWN = [0.05, 0.2, 0.5, 1];
/** With no share given, the plan takes the smallest that is done in so many days. */
const PATIENCE = 14;
/** A planted coalition is given the auctions of so many days, within these bounds. */
const MOST_DAYS = 1000;
const LEAST_TRIED = 64_000;
const MOST_TRIED = 2_000_000;

/** What a plan is told. Whatever is left out comes from the log. */
export interface ProbePlanOptions
  extends OrdinaryOptions,
    Partial<Pick<ProbeOptions, "low" | "high" | "share" | "largestRing" | "confidence">> {
  /** How many auctions a day draw a bid. By default, from the log's times. */
  readonly perDay?: number;
}

/** One high floor, with its cost and its time. */
export interface FloorChoice {
  readonly high: number;
  /** The share of the bids that it stops. */
  readonly stopped: number;
  /** The shares of the revenue and of the sales that are lost in probed auctions. */
  readonly revenueLost: number;
  readonly salesLost: number;
  /** The probed auctions until a coalition of two is named, and one of `largestRing`. Null if that is over `mostTried`. */
  readonly pairAuctions: number | null;
  readonly auctions: number | null;
  /** The revenue that those cost, in the log's own units. */
  readonly money: number | null;
}

/** A probe's plan. Its own cost and time are those of the high floor that it advises. */
export interface ProbePlan extends FloorChoice, Pick<ProbeResult, "files" | "passedFiles" | "warnings"> {
  readonly low: number;
  readonly lowFrom: "given" | "logged floors" | "lowest bid";
  readonly share: number;
  readonly largestRing: number;
  /** The most auctions that a planted coalition was given. */
  readonly mostTried: number;
  /** From the lowest. The advised one is among them. */
  readonly choices: readonly FloorChoice[];
  /** Empty unless the auctions a day are known. */
  readonly schedule: readonly { readonly share: number; readonly days: number | null; readonly moneyPerDay: number }[];
  /** Bidders that would still have too few bids to be cleared by then. */
  readonly tooRare: readonly string[];
  readonly log: {
    readonly bidders: number;
    readonly auctions: number;
    readonly bids: number;
    readonly perDay: number | null;
  };
  /** It makes the probe. */
  readonly command: string;
}

/** Plans a probe from one or more logs that have none in them. The same log gives the same plan. */
export async function planProbe(paths: string | readonly string[], options: ProbePlanOptions = {}): Promise<ProbePlan> {
  warnOfTypos(options);
  const { largestRing = 8, confidence, onProgress } = options;
  demand(
    options.perDay === undefined || options.perDay > 0,
    `The auctions a day must be above 0, not ${options.perDay}.`,
  );
  const probeAt = (low: number, high: number, share = 1): Probe =>
    new Probe({ low, high, share, largestRing, confidence, key: "0".repeat(32) }, NATIVE);
  probeAt(options.low ?? 0, options.high ?? Number.MAX_VALUE, options.share);

  const log = await readOrdinaryLog(paths, { ...options, onProgress: (share) => onProgress?.(share / 2) });
  const { sorted, names } = log;
  const prices = new Prices(sorted, options.low ?? log.floor);
  const { low } = prices;
  const advised = options.high ?? prices.highFor(ADVISED);
  demand(
    advised !== undefined,
    "The log's bids are nearly all equal, so no floor stops some of them and lets others pass.",
  );
  const highs = new Set([advised, ...STOPPED.flatMap((share) => prices.highFor(share) ?? [])]);

  const logged = sorted.starts.length - 1;
  const bids = sorted.starts[logged];
  const bidsFrom = (price: number): number[] => {
    const counts = names.map(() => 0);
    for (let row = 0; row < bids; row++) if (sorted.amount[row] >= Math.fround(price)) counts[sorted.bidder[row]]++;
    return counts;
  };
  const [atLow, atHigh] = [low, advised].map(bidsFrom);
  const perDay = options.perDay ?? (log.days ? logged / log.days : null);
  const mostTried = Math.min(
    MOST_TRIED,
    Math.max(LEAST_TRIED, Number((MOST_DAYS * (perDay ?? MOST_TRIED)).toPrecision(2))),
  );
  const planting = new Planting(log, atLow, mostTried);
  const costs = new Map([...highs].map((high) => [high, costUnder(sorted, probeAt(low, high))]));
  const { revenue } = required(costs.get(advised));
  const choices = [...highs]
    .sort((a, b) => a - b)
    .map((high, rank): FloorChoice => {
      onProgress?.((1 + rank / highs.size) / 2);
      const probe = probeAt(low, high);
      const { revenueLost, salesLost } = required(costs.get(high));
      const pairAuctions = planting.auctionsFor(probe, 2);
      const largest =
        largestRing === 2 || pairAuctions === null ? pairAuctions : planting.auctionsFor(probe, largestRing);
      const auctions = largest && Math.max(largest, Number(pairAuctions));
      const money = auctions && (auctions * revenueLost * revenue) / logged;
      return { high, stopped: prices.stoppedBy(high), revenueLost, salesLost, pairAuctions, auctions, money };
    });
  const choice = choices.find(({ high }) => high === advised) as FloorChoice;

  const schedule = [...new Set([...SHARES_SHOWN, options.share ?? 1])]
    .sort((a, b) => a - b)
    .flatMap((share) =>
      perDay === null
        ? []
        : {
            share,
            days: choice.auctions && choice.auctions / (share * perDay),
            moneyPerDay: (share * perDay * choice.revenueLost * revenue) / logged,
          },
    );
  const share = options.share ?? schedule.find(({ days }) => days !== null && days <= PATIENCE)?.share ?? 1;

  const size = { bidders: names.length, probe: probeAt(low, advised) };
  const favoured = (1 - 2 ** -size.probe.coins.levels) / size.probe.coins.levels;
  const tooRare = names.filter((_, bidder) => {
    const sides = [(1 - favoured) * atHigh[bidder], favoured * atLow[bidder]];
    return growthToClear(size, sides) > (choice.auctions ?? mostTried) / logged;
  });
  const flags = [
    `--low ${plainNumber(low)} --high ${plainNumber(advised)} --share ${plainNumber(share)} --largest-ring ${largestRing}`,
  ];
  return {
    low,
    lowFrom: options.low !== undefined ? "given" : log.floor === undefined ? "lowest bid" : "logged floors",
    ...choice,
    share,
    largestRing,
    mostTried,
    choices,
    schedule,
    tooRare: tooRare.sort(byName),
    log: { bidders: names.length, auctions: logged, bids, perDay },
    command: [
      "cahoots probe init probe.json",
      ...flags,
      ...(confidence ? [`--confidence ${plainNumber(confidence)}`] : []),
    ].join(" "),
    files: log.files,
    passedFiles: log.passedFiles,
    warnings: [...log.warnings, ...doubtsOf(log, choice, perDay, mostTried)],
  };
}

function doubtsOf(
  { sorted }: OrdinaryLog,
  { auctions }: FloorChoice,
  perDay: number | null,
  mostTried: number,
): string[] {
  const years = perDay && (auctions ?? mostTried) / perDay / 365;
  return [
    isEachOwnPrice(sorted) &&
      "The auctions differ in price far more than the bids within one do, as tenders do. One high floor then stops all of an " +
        "auction's bids or none. And if the lowest bid wins, a floor means nothing, and this plan does not apply.",
    auctions === null &&
      `A planted coalition was not named within ${grouped(mostTried)} auctions. Try a smaller --largest-ring, or a higher floor.`,
    years &&
      years > 1 &&
      `With every auction probed, this would take ${auctions ? "about" : "over"} ${counted(Math.round(years), "year")}. The market is too small for a probe.`,
    sorted.starts.length < 500 && "The log has fewer than 500 auctions, so these figures are rough.",
  ].filter((doubt) => typeof doubt === "string");
}

/** From an ordinary log to the floors, the cost and the time of a probe. */

import { checked } from "../../core/options.js";
import { counted, grouped, plainNumber } from "../../core/text.js";
import { favouredShare, growthToClear } from "../clearing/quiet.js";
import { NATIVE } from "../coins/native-primitives.js";
import { Probe } from "../coins/probe.js";
import { byName, type ProbeResult } from "../result/result.js";
import { costUnder, type Design, designsFor, isEachOwnPrice, loweredBy } from "./floors.js";
import { type OrdinaryLog, PLAN_OPTIONS, type ProbePlanOptions, readOrdinaryLog } from "./ordinary-log.js";
import { Planting } from "./planting.js";

/** Some auctions are always left unprobed, so that the result can measure the cost against them. */
const MOST_SHARE = 0.8;
const SHARES_SHOWN = [0.05, 0.2, 0.5, MOST_SHARE];
/** With no share given, the plan takes the smallest that is done in so many days. */
const PATIENCE = 14;
/** A planted coalition is given the auctions of so many days, within these bounds. */
const MOST_DAYS = 1000;
const LEAST_TRIED = 64_000;
const MOST_TRIED = 2_000_000;

/** One high floor, with its cost and its time. */
export interface FloorChoice {
  /** With `times`, it is that. */
  readonly high: number;
  /** Set where the floors follow each auction's own. */
  readonly times?: number;
  readonly upTo?: number;
  /** The shares of the log's auctions, and of its spend, that such a probe can see. */
  readonly seen: { readonly auctions: number; readonly spend: number };
  /** The share of the bids that it stops. */
  readonly stopped: number;
  /** The share that is probed, of the auctions that it can see. */
  readonly share: number;
  /** The shares of the revenue and of the sales that are lost in probed auctions, if bidders learn to bid less. */
  readonly revenueLost: number;
  readonly salesLost: number;
  /** The share of the revenue that such bidders also take from the auctions that it sees, and does not probe. */
  readonly revenueLostUnprobed: number;
  /** `revenueLost`, if nobody learns. The other auctions then lose nothing. */
  readonly revenueLostUnlearned: number;
  /** The probed auctions until a coalition of two is named, and one of `largestRing`. Null if that is over `mostTried`. */
  readonly pairAuctions: number | null;
  readonly auctions: number | null;
  /** Null unless the auctions a day are known. */
  readonly days: number | null;
  /** The revenue that is lost by then if bidders learn, in the log's own units. */
  readonly money: number | null;
}

/** A probe's plan. Its own cost and time are those of the high floor that it advises. */
export interface ProbePlan extends FloorChoice, Pick<ProbeResult, "files" | "passedFiles" | "warnings"> {
  readonly low: number;
  readonly lowFrom: "given" | "logged floors" | "lowest bid";
  /** Bidders that never bid in the auctions that the probe can see. */
  readonly unseen: readonly string[];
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
  const { largestRing = 8, confidence, onProgress } = checked(options, PLAN_OPTIONS);
  const probeAt = (low: number, high: number, share = 1): Probe =>
    new Probe({ low, high, share, largestRing, confidence, key: "0".repeat(32) }, NATIVE);
  probeAt(options.low ?? 0, options.high ?? Number.MAX_VALUE, options.share);

  const log = await readOrdinaryLog(paths, { ...options, onProgress: (share) => onProgress?.(share / 2) });
  const { sorted, names } = log;
  const designs = designsFor(log, options);
  const { low } = designs[0].prices;
  const logged = sorted.starts.length - 1;
  const bids = sorted.starts[logged];
  const bidsFrom = ({ sorted: { starts, amount, bidder } }: Design, price: number): number[] => {
    const counts = names.map(() => 0);
    for (let row = 0; row < starts[starts.length - 1]; row++)
      if (amount[row] >= Math.fround(price)) counts[bidder[row]]++;
    return counts;
  };
  const perDay = options.perDay ?? (log.days ? logged / log.days : null);
  const mostTried = Math.min(
    MOST_TRIED,
    Math.max(LEAST_TRIED, Number((MOST_DAYS * (perDay ?? MOST_TRIED)).toPrecision(2))),
  );
  const allSpend = log.ownFloors && costUnder(sorted, probeAt(0, Number.MIN_VALUE)).revenue;
  const weighed = designs.map((design, rank) => {
    onProgress?.((1 + rank / designs.length) / 2);
    const { high, units, upTo, prices } = design;
    const probe = probeAt(low, high);
    const planting = new Planting({ sorted: design.sorted, names }, bidsFrom(design, low), mostTried);
    const pairAuctions = planting.auctionsFor(probe, 2);
    const largest =
      largestRing === 2 || pairAuctions === null ? pairAuctions : planting.auctionsFor(probe, largestRing);
    const auctions = largest && Math.max(largest, Number(pairAuctions));
    const covered = units?.length ?? logged;
    const stopped = prices.stoppedBy(high);
    const { revenue, revenueLost: revenueLostUnlearned } = costUnder(design.sorted, probe, units);
    const seen = { auctions: covered / logged, spend: units && allSpend ? Math.min(1, revenue / allSpend) : 1 };
    const daysAt = (share: number): number | null => auctions && perDay && auctions / (share * perDay * seen.auctions);
    const costAt = (
      share: number,
    ): Pick<FloorChoice, "revenueLost" | "salesLost" | "revenueLostUnprobed"> & { lostEach: number } => {
      const lowered = loweredBy(probeAt(low, high, share), stopped);
      const { revenueLost, salesLost } = costUnder(design.sorted, probe, units, lowered);
      const lostEach = ((share * revenueLost + (1 - share) * lowered) * revenue) / covered;
      return { revenueLost, salesLost, revenueLostUnprobed: lowered, lostEach };
    };
    const share = options.share ?? SHARES_SHOWN.find((each) => (daysAt(each) ?? Infinity) <= PATIENCE) ?? MOST_SHARE;
    const { lostEach, ...cost } = costAt(share);
    const money = auctions && (auctions / share) * lostEach;
    const choice: FloorChoice = {
      high,
      ...(units && { times: high, upTo }),
      seen,
      stopped,
      share,
      ...cost,
      revenueLostUnlearned,
      pairAuctions,
      auctions,
      days: daysAt(share),
      money,
    };
    return { design, choice, daysAt, costAt };
  });
  const cheapestFirst = weighed.toSorted(
    (a, b) => (a.choice.money ?? Number.MAX_VALUE) - (b.choice.money ?? Number.MAX_VALUE),
  );
  const { design, choice, daysAt, costAt } =
    cheapestFirst.find(({ choice: { days, auctions } }) => auctions && (days ?? 0) <= 2 * PATIENCE) ?? cheapestFirst[0];
  const choices = weighed.map((each) => each.choice);
  const advised = choice.high;
  const [atLow, atHigh] = [low, advised].map((price) => bidsFrom(design, price));
  const { share } = choice;
  const schedule = [...new Set(perDay === null ? [] : [...SHARES_SHOWN, share])]
    .sort((a, b) => a - b)
    .map((each) => ({
      share: each,
      days: daysAt(each),
      moneyPerDay: Number(perDay) * choice.seen.auctions * costAt(each).lostEach,
    }));

  const size = { bidders: names.length, probe: probeAt(low, advised) };
  const favoured = favouredShare(size.probe.coins.levels);
  const tooRare = names.filter((_, bidder) => {
    const sides = [(1 - favoured) * atHigh[bidder], favoured * atLow[bidder]];
    return growthToClear(size, sides) > (choice.auctions ?? mostTried) / (logged * choice.seen.auctions);
  });
  const flags = [
    choice.times === undefined
      ? `--low ${plainNumber(low)} --high ${plainNumber(advised)}`
      : `--times ${plainNumber(advised)}${choice.upTo ? ` --up-to ${plainNumber(choice.upTo)}` : ""}`,
    `--share ${plainNumber(share)} --largest-ring ${largestRing}`,
  ];
  return {
    low,
    lowFrom: options.low !== undefined ? "given" : log.floor === undefined ? "lowest bid" : "logged floors",
    ...choice,
    largestRing,
    mostTried,
    choices,
    schedule,
    tooRare: tooRare.sort(byName),
    unseen: names.filter((_, bidder) => atLow[bidder] === 0).sort(byName),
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
  { auctions, times, seen, share }: FloorChoice,
  perDay: number | null,
  mostTried: number,
): string[] {
  const years = perDay && (auctions ?? mostTried) / (perDay * seen.auctions) / 365;
  return [
    times === undefined &&
      isEachOwnPrice(sorted) &&
      "The auctions differ in price far more than the bids within one do, as tenders do. One high floor then stops all of an " +
        "auction's bids or none. And if the lowest bid wins, a floor means nothing, and this plan does not apply.",
    auctions === null &&
      `A planted coalition was not named within ${grouped(mostTried)} auctions. Try a smaller --largest-ring, or a higher floor.`,
    years &&
      years > 1 &&
      `With every auction probed, this would take ${auctions ? "about" : "over"} ${counted(Math.round(years), "year")}. The market is too small for a probe.`,
    share === 1 && "With --share 1 no auction is left unprobed, so the result cannot measure what the probe costs.",
    sorted.starts.length < 500 && "The log has fewer than 500 auctions, so these figures are rough.",
  ].filter((doubt) => typeof doubt === "string");
}

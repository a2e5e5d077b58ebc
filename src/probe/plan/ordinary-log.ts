/** A log with no probe in it, as a plan needs it. */

import { everyone } from "../../core/agent-lists.js";
import { demand } from "../../core/errors.js";
import { amount, type OptionsOf, text } from "../../core/options.js";
import { counted, plainNumber, quoted } from "../../core/text.js";
import { textsOf } from "../../core/verdict.js";
import { fileError, located } from "../../disk/system-error.js";
import { isNull } from "../../tables/cells.js";
import { BidLog } from "../bid-log.js";
import { NATIVE } from "../coins/native-primitives.js";
import { DESIGN_OPTIONS, Probe } from "../coins/probe.js";
import { findMarks, nameOfPart, refuseTopFew } from "../controls/marks.js";
import { doubled, type Sorted } from "../intake/bids.js";
import { BID_FILE_OPTIONS, readInto } from "../logs/bid-log-file.js";
import { lookAlikeWarnings } from "../result/analysis.js";
import type { ProbeResult } from "../result/result.js";

const TIME_HEADERS = ["time", "timestamp", "date"];
const REASON_HEADERS = ["BidRejectionReason", "rejection_reason"];
const MOST_FLOORS = 10_000;
const FEWEST_AUCTIONS = 20;
/** A bid this many times the 99th percentile is taken for a slip, and bids this many times their floors for micros. */
const WILD = 1000;
const MICROS = 1e4;
const DAY_MS = 86_400_000;
const EARLIEST = Date.UTC(1990, 0);

/** How a log with no probe in it is read. */
export interface OrdinaryOptions extends OptionsOf<typeof ORDINARY_OPTIONS> {}
/** The same, with whatever is fixed of the probe. */
export interface ProbePlanOptions extends OptionsOf<typeof PLAN_OPTIONS> {}

export const ORDINARY_OPTIONS = {
  ...BID_FILE_OPTIONS,
  ...{ roster: undefined, declared: undefined },
  floorColumn: text("<header>", BID_FILE_OPTIONS.floorColumn.help),
  timeColumn: text("<header>", 'the header over the times (default "time", "timestamp" or "date", if there is one)'),
  perDay: amount("<N>", "how many auctions a day draw a bid; by default, from the log's times", { above: 0 }),
};

export const PLAN_OPTIONS = { ...DESIGN_OPTIONS, ...ORDINARY_OPTIONS };

export interface OrdinaryLog extends Pick<ProbeResult, "files" | "passedFiles" | "warnings"> {
  readonly names: readonly string[];
  readonly sorted: Sorted;
  /** The floor that it logs most often. */
  readonly floor: number | undefined;
  /** By auction, and 0 where it has none. Undefined unless the floors differ. */
  readonly ownFloors: Float32Array | undefined;
  /** How long it covers. */
  readonly days: number | undefined;
}

export async function readOrdinaryLog(
  paths: string | readonly string[],
  options: ProbePlanOptions,
): Promise<OrdinaryLog> {
  // Its key tosses no coin that counts: the log is only filed by its auctions' tags.
  const probe = new Probe({ low: 0, high: Number.MIN_VALUE, key: "0".repeat(32) }, NATIVE);
  const log = new BidLog(probe);
  log.bids.floors = undefined;
  const floors = new Map<number, number>();
  let ownFloors = new Float32Array(1024);
  log.bids.onFloors = ({ floor, size, auction, run }) => {
    while (ownFloors.length < log.bids.auctions) ownFloors = doubled(ownFloors);
    for (let row = 0; row < size; row++)
      ownFloors[auction[run[row]]] = Math.max(ownFloors[auction[run[row]]], floor[row]);
    for (const each of floor.subarray(0, size))
      if (each > 0 && (floors.size < MOST_FLOORS || floors.has(each))) floors.set(each, (floors.get(each) ?? 0) + 1);
  };
  const span = new Span(options);
  const { timeColumn } = options;
  const timeColumns = (timeColumn ? [timeColumn] : TIME_HEADERS).map((header) => ({
    header,
    isOptional: !timeColumn,
    ...(timeColumn && { flag: "--time-column", alike: [/time|date/i] }),
  }));
  const columns = [...REASON_HEADERS.map((header) => ({ header, isOptional: true })), ...timeColumns];
  await readInto(log, paths, options, {
    columns,
    onRow(cells, file, line) {
      const time = cells.slice(-timeColumns.length).find(Boolean);
      if (time) span.add(time, `${cells[0]}\n${cells[1]}`, file, line);
      const blocked = cells
        .slice(-columns.length, -timeColumns.length)
        .findIndex((reason) => /block/i.test(reason ?? ""));
      return blocked < 0 ? undefined : `a bid that was blocked, as ${REASON_HEADERS[blocked]} says`;
    },
  });

  const sorted = log.bids.sorted();
  const bids = sorted.starts[sorted.starts.length - 1];
  demand(bids > 0, "The log has no bids. Check that the bid column holds the amounts.");
  const { names } = log.bids;
  demand(names.length > 1, "The log has only one bidder, so there is no coalition to plan for.");
  const auctions = sorted.starts.length - 1;
  demand(
    auctions >= FEWEST_AUCTIONS,
    `The log is too short to plan from: it has ${counted(auctions, "auction")}. Give at least some hundreds.`,
  );
  const wild = tameWildBids(sorted.amount.subarray(0, bids));
  const marked = { sorted, isLow: new Uint8Array(bids), probe, bidders: names.length };
  const parts = log.bids.parts();
  const marks = options.wholeLog ? [] : findMarks(marked, parts, false).filter(({ remedy }) => remedy === "leave-out");
  refuseTopFew(marks, parts);
  const lacking = marks
    .slice(0, 1)
    .map((mark) => `${nameOfPart(mark.part)} seems to hold ${mark.seen}. A probe needs every bid.`);
  const [[floor, rows] = [undefined, 0]] = [...floors].sort((a, b) => b[1] - a[1]);
  while (ownFloors.length < auctions) ownFloors = doubled(ownFloors);
  const floored = everyone(Math.min(auctions, 10_000)).filter((auction) => ownFloors[auction] > 0);
  const ratios = Float64Array.from(
    floored,
    (auction) => sorted.amount[sorted.starts[auction]] / ownFloors[auction],
  ).sort();
  const ratio = ratios[ratios.length >> 1] ?? 1;
  demand(
    options.low !== undefined || (ratio < MICROS && ratio > 1 / MICROS),
    `The ${ratio > 1 ? "bids are thousands of times their floors" : "floors are thousands of times the bids"}, so only one of the two seems to be in micros. Write both in one unit.`,
  );
  const differ =
    rows < 0.9 * [...floors.values()].reduce((sum, count) => sum + count, 0) &&
    2 * floored.length > Math.min(auctions, 10_000);
  return {
    names,
    sorted,
    floor,
    ownFloors: differ || (options.times !== undefined && floor) ? ownFloors.subarray(0, auctions) : undefined,
    days: span.days(),
    files: log.files,
    passedFiles: log.passedFiles,
    warnings: [...textsOf(log.warnings), ...lookAlikeWarnings(names), ...lacking, ...wild, ...span.warnings()],
  };
}

/** One slip would outweigh all the revenue. Such bids are lowered, in place. */
function tameWildBids(amounts: Float32Array): string[] {
  const step = Math.ceil(amounts.length / 100_000);
  const sample = amounts.filter((_, row) => row % step === 0).sort();
  const usual = sample[Math.floor(0.99 * (sample.length - 1))];
  const wild = amounts.filter((amount) => amount > WILD * usual);
  if (wild.length === 0) return [];
  for (const [row, amount] of amounts.entries()) if (amount > WILD * usual) amounts[row] = usual;
  return [
    `Far above all others: ${counted(wild.length, "bid")}, such as ${plainNumber(Number(wild[0].toPrecision(7)))}. The plan takes each for a slip, and counts it as an ordinary high bid.`,
  ];
}

class Span {
  #first = Number.POSITIVE_INFINITY;
  #last = Number.NEGATIVE_INFINITY;
  #hasHours = false;
  #isUnread = false;
  #latest = "";
  #time = 0;
  #unset = 0;
  readonly #firstBids = new Map<string, number>();
  readonly #repeated = new Set<string>();

  constructor(readonly options: OrdinaryOptions) {}

  /** `bid` names the row's auction and bidder. */
  add(text: string, bid: string, file: string, line: number): void {
    if (this.#isUnread || isNull(text)) return;
    if (text !== this.#latest) this.#time = millisecondsOf(text);
    this.#latest = text;
    const time = this.#time;
    if (time < EARLIEST || /^0+$/.test(text)) {
      this.#unset++;
      return;
    }
    const before = this.#firstBids.get(bid);
    if (before === undefined && this.#firstBids.size < 1000) this.#firstBids.set(bid, time);
    else if (before !== undefined && Math.abs(time - before) > DAY_MS / 24) this.#repeated.add(bid);
    if (Number.isNaN(time)) {
      const cause = `${quoted(text)} is no time such as 2026-03-01, 2026-03-01T12:00:00Z or 1772366400`;
      if (this.options.timeColumn) throw fileError(file, line, `${cause}. Mend it, or give --per-day.`);
      this.options.onNote?.(located(file, line, `${cause}, so the times are not used. Give --per-day for the days.`));
      this.#isUnread = true;
    }
    this.#hasHours ||= time % DAY_MS !== 0;
    this.#first = Math.min(this.#first, time);
    this.#last = Math.max(this.#last, time);
  }

  warnings(): string[] {
    demand(
      20 * this.#repeated.size <= this.#firstBids.size,
      "The same auction ids come again hours later, as when they start anew each day. Such auctions would be merged, and would get the same coins. Put the day into each id.",
    );
    return this.#unset > 0
      ? [`Passed over ${counted(this.#unset, "time")} from before 1990, as a clock that was not set gives.`]
      : [];
  }

  /** A date with no hour stands for its whole day. */
  days(): number | undefined {
    const days = (this.#last - this.#first) / DAY_MS + (this.#hasHours ? 0 : 1);
    return days > 0 ? days : undefined;
  }
}

/** Only forms with the year first are read, since 03/01 is a different day in different lands. */
function millisecondsOf(text: string): number {
  const [, year, month, day, rest] = /^((?:19|20)\d\d)[-/]?(\d\d)[-/]?(\d\d)(?:[ T-](\d.*))?$/.exec(text) ?? [];
  if (year)
    return Date.parse(
      `${year}-${month}-${day}${rest ? `T${rest.replace(/ ?UTC$| /, "").replace(/[+-]\d\d$/, "$&:00")}` : ""}`,
    );
  const [, seconds, fraction] = /^(\d{10})\.?(\d*)$/.exec(text) ?? [];
  return 1000 * Number(`${seconds}.${fraction}`);
}

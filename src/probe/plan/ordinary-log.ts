/** A log with no probe in it, as a plan needs it. */

import { demand } from "../../core/options.js";
import { quoted } from "../../core/text.js";
import { fileError, located } from "../../disk/system-error.js";
import { isNull } from "../../tables/cells.js";
import { BidLog } from "../bid-log.js";
import { NATIVE } from "../coins/native-primitives.js";
import { Probe } from "../coins/probe.js";
import { findMarks } from "../controls/marks.js";
import { nameOfPart, refuseTopFew } from "../controls/sound-part.js";
import type { Sorted } from "../intake/bids.js";
import { type BidLogFileOptions, readInto } from "../logs/bid-log-file.js";
import { lookAlikeWarnings } from "../result/analysis.js";
import type { ProbeResult } from "../result/result.js";

const TIME_HEADERS = ["time", "timestamp", "date"];
const MOST_FLOORS = 10_000;
const DAY_MS = 86_400_000;

/** How a log with no probe in it is read. */
export interface OrdinaryOptions extends Omit<BidLogFileOptions, "floorColumn" | "roster"> {
  /** Default `floor`, if the log has it. */
  readonly floorColumn?: string;
  /** By default `time`, `timestamp` or `date`, if the log has one. */
  readonly timeColumn?: string;
}

export interface OrdinaryLog extends Pick<ProbeResult, "files" | "passedFiles" | "warnings"> {
  readonly names: readonly string[];
  readonly sorted: Sorted;
  /** The floor that it logs most often. */
  readonly floor: number | undefined;
  /** How long it covers. */
  readonly days: number | undefined;
}

export async function readOrdinaryLog(
  paths: string | readonly string[],
  options: OrdinaryOptions,
): Promise<OrdinaryLog> {
  // Its key tosses no coin that counts: the log is only filed by its auctions' tags.
  const probe = new Probe({ low: 0, high: Number.MIN_VALUE, key: "0".repeat(32) }, NATIVE);
  const log = new BidLog(probe);
  const floors = new Map<number, number>();
  log.bids.onFloors = ({ floor, size }) => {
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
  await readInto(log, paths, options, { timeColumns, onTime: (time, file, line) => span.add(time, file, line) });

  const sorted = log.bids.sorted();
  const bids = sorted.starts[sorted.starts.length - 1];
  demand(bids > 0, "The log has no bids. Check that the bid column holds the amounts.");
  const { names } = log.bids;
  demand(names.length > 1, "The log has only one bidder, so there is no coalition to plan for.");
  const marked = { sorted, isLow: new Uint8Array(bids), probe, bidders: names.length };
  const parts = log.bids.parts();
  const marks = options.wholeLog ? [] : findMarks(marked, parts, false).filter(({ remedy }) => remedy === "leave-out");
  refuseTopFew(marks, parts);
  const lacking = marks
    .slice(0, 1)
    .map((mark) => `${nameOfPart(mark.part)} seems to hold ${mark.seen}. A probe needs every bid.`);
  const [[floor] = []] = [...floors].sort((a, b) => b[1] - a[1]);
  return {
    names,
    sorted,
    floor,
    days: span.days(),
    files: log.files,
    passedFiles: log.passedFiles,
    warnings: [...log.warnings, ...lookAlikeWarnings(names), ...lacking],
  };
}

class Span {
  #first = Number.POSITIVE_INFINITY;
  #last = Number.NEGATIVE_INFINITY;
  #hasHours = false;
  #isUnread = false;
  #latest = "";

  constructor(readonly options: OrdinaryOptions) {}

  add(text: string, file: string, line: number): void {
    if (text === this.#latest || this.#isUnread || isNull(text)) return;
    this.#latest = text;
    const time = millisecondsOf(text);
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

  /** A date with no hour stands for its whole day. */
  days(): number | undefined {
    const days = (this.#last - this.#first) / DAY_MS + (this.#hasHours ? 0 : 1);
    return days > 0 ? days : undefined;
  }
}

/** Only forms with the year first are read, since 03/01 is a different day in different lands. */
function millisecondsOf(text: string): number {
  const [, year, month, day, rest] = /^((?:19|20)\d\d)[-/]?(\d\d)[-/]?(\d\d)(?:[ T](\d.*))?$/.exec(text) ?? [];
  if (year)
    return Date.parse(
      `${year}-${month}-${day}${rest ? `T${rest.replace(/ ?UTC$| /, "").replace(/[+-]\d\d$/, "$&:00")}` : ""}`,
    );
  const [, seconds, fraction] = /^(\d{10})\.?(\d*)$/.exec(text) ?? [];
  return 1000 * Number(`${seconds}.${fraction}`);
}

import { statSync } from "node:fs";
import { basename } from "node:path";
import { MAX_LOG_BYTES } from "../../core/limits.js";
import { checked, type OptionsOf, text, value } from "../../core/options.js";
import { counted, listed, quoted } from "../../core/text.js";
import { fileError, located } from "../../disk/system-error.js";
import { READ_OPTIONS } from "../../tables/options.js";
import { whyNoPart } from "../../tables/parts.js";
import type { Column } from "../../tables/rows.js";
import { type Cells, readTable } from "../../tables/table.js";
import { BID_LOG_OPTIONS, BidLog } from "../bid-log.js";
import type { Probe } from "../coins/probe.js";
import { BidIntake } from "./bid-intake.js";
import { bidRows, NO_FLOORS } from "./bid-records.js";
import { plainLines } from "./plain-lines.js";

const AUCTION_ALIKE = [/(auction|tender|request|lot)[^a-z]?(id|key|no|number)?$/i, /^(oc|p|t)?id$/i, /auction/i];
const BIDDER = "(bidder|tenderer|seat|buyer|dsp|supplier|vendor|firm|partner|advertiser|adapter)s?";
const BIDDER_ALIKE = [
  new RegExp(`${BIDDER}[^a-z]?(name|code|id)?$`, "i"),
  new RegExp(`${BIDDER}.*(name|code|id)$`, "i"),
];
const BID_ALIKE = [/(^|\.)(bid[^a-z]?)?(cpm|price|amount)$/i, /(cpm|price|amount|value)/i, /bid$/i];

export const BID_FILE_OPTIONS = {
  auctionColumn: text("<header>", 'the header over the auction ids (default "auction")'),
  bidderColumn: text("<header>", 'the header over the bidders (default "bidder")'),
  bidColumn: text("<header>", 'the header over the amounts (default "bid")'),
  floorColumn: {
    ...value<string | false>('the header over the logged floors (default "floor", if there is one)'),
    flag: "<header>",
    off: "do not check logged floors, as when the coin sets a fee",
  },
  ...BID_LOG_OPTIONS,
  ...READ_OPTIONS,
  onProgress: value<(share: number) => void>("told the share of the work that is done"),
};

/** How the files of a bid log are read. */
export interface BidLogFileOptions extends OptionsOf<typeof BID_FILE_OPTIONS> {}

/** Reads one or more logs: files, archives or folders of parts. The path `-` is standard input. */
export async function readBidLog(
  paths: string | readonly string[],
  probe: Probe,
  options: BidLogFileOptions = {},
): Promise<BidLog> {
  const log = new BidLog(probe, checked(options, BID_FILE_OPTIONS));
  await readInto(log, paths, options);
  checkFloorsWereSent(log);
  const wrong = log.wrongFloors();
  if (wrong) throw fileError(wrong.file, wrong.line, wrong.message);
  return log;
}

/** What a plan reads of a log that has no probe in it, besides its bids. @internal */
export interface Ordinary {
  readonly columns: readonly Column[];
  /** Given all the cells of a row, with those columns last. It says why the row is no bid, if it is none. */
  onRow(cells: Cells, file: string, line: number): string | undefined;
}

/** @internal */
export async function readInto(
  log: BidLog,
  paths: string | readonly string[],
  options: BidLogFileOptions,
  ordinary?: Ordinary,
): Promise<void> {
  const listedBidders = log.bids.names.length;
  const given = [...new Set([paths].flat())];
  for (const [rank, path] of given.entries()) {
    // A shell's `parts/*` brings the folder's marks along.
    const cause = given.length > 1 && !/^\.\.?$/.test(basename(path)) && (whyNoPart(basename(path)) ?? whyEmpty(path));
    const onProgress = (share: number): void => options.onProgress?.((rank + share) / given.length);
    if (cause) log.passedFiles.push({ file: path, cause });
    else await readOne(path, log, { ...options, onProgress }, ordinary);
  }
  const extra = options.roster ? log.bids.names.slice(listedBidders) : [];
  if (extra.length > 0) {
    options.onNote?.(
      `The log has ${counted(extra.length, "bidder")} beyond the roster, tested too: ${listed(extra.map(quoted), 5)}.`,
    );
  }
}

/** Spark writes an empty file for a part that has no rows. Any other empty file may be an export that failed. */
function whyEmpty(path: string): string | undefined {
  return /^part-/.test(basename(path)) && statSync(path, { throwIfNoEntry: false })?.size === 0 ? "empty" : undefined;
}

/** The auction, the bidder, the bid, the floor and the own floor; and then the columns that may name the ad unit and the currency. */
function columnsOf(
  { auctionColumn, bidderColumn = "bidder", bidColumn, floorColumn }: BidLogFileOptions,
  { hasFloors, pair }: Probe,
): Column[] {
  const optional = (header: string): Column => ({ header, isOptional: true });
  const checksFloors = hasFloors && floorColumn !== false;
  // Where bids are nested, these fields stand beside the bidder's.
  const holder = /^[^.]*\./.exec(bidderColumn)?.[0] ?? "";
  return [
    { header: auctionColumn ?? "auction", flag: "--auction-column", holdsNames: true, alike: AUCTION_ALIKE },
    { header: bidderColumn, flag: "--bidder-column", holdsNames: true, alike: BIDDER_ALIKE },
    hasFloors ? { header: bidColumn ?? "bid", flag: "--bid-column", alike: BID_ALIKE } : optional("(no bid)"),
    checksFloors
      ? { header: floorColumn ?? "floor", flag: "--floor-column", isOptional: !floorColumn, alike: [/floor/i] }
      : optional("(no floor)"),
    checksFloors || pair.areRelative ? { header: "baseFloor", isOptional: checksFloors } : optional("(no own floor)"),
    ...["adUnitCode", "currency", "impid", "cur"].map((header) => optional(holder + header)),
    ...(holder ? ["adUnitCode", "currency"].map(optional) : []),
  ];
}

async function readOne(path: string, log: BidLog, options: BidLogFileOptions, ordinary?: Ordinary): Promise<void> {
  const own = columnsOf(options, log.probe);
  const columns = [...own, ...(ordinary?.columns ?? [])];
  const named = (pattern: RegExp): number[] =>
    [...own.keys()].filter((column) => column > 4 && pattern.test(own[column].header));
  const [ofUnit, ofCurrency] = [named(/(adUnitCode|impid)$/), named(/cur(rency)?$/)];
  const firstOf = (cells: Cells, places: number[]): string | undefined =>
    cells[places.find((place) => cells[place]) ?? -1];
  const [auctionField, bidderField] = columns.map(({ header }) => header);
  const hasPaths = columns.slice(0, 3).some(({ header }) => header.includes("."));
  let file: BidIntake | undefined;
  let bySeat: BidIntake | undefined;
  const onSeat = (): void => {
    if (bySeat === file) return;
    bySeat = file;
    const cure = `Outside Prebid Server that is often the advertiser. If so, log ${quoted(bidderField)} beside each response.`;
    file?.note(
      located(file.name, undefined, `each response's "seat" is taken as the bidder that was sent the floor. ${cure}`),
    );
  };
  const onAmbiguous = (bids: number): void =>
    file?.skip("another seat, which any of several aliases may have used", bids);
  const setting = {
    probe: log.probe,
    onAmbiguous,
    auctionField,
    bidderField,
    checksFloors: options.floorColumn !== false && !ordinary,
    onSeat,
  };
  await readTable(
    path,
    {
      ...options,
      columns,
      // Only probed bids count toward a limit, and those are counted as they come.
      limits: { rows: Number.POSITIVE_INFINITY, noun: "bids", bytes: MAX_LOG_BYTES },
      unnest: (record) => (hasPaths ? undefined : bidRows(record, setting)),
      policy: { rows: "events" },
      shortcut: (layout) => (file ? plainLines(layout, log.bids, file) : undefined),
      listen(note) {
        if (note.about === "file") {
          file?.finish();
          file = new BidIntake(note.name, log, { ...options, isOrdinary: ordinary !== undefined });
        } else if (note.about === "skipped-file") log.passedFiles.push({ file: note.name, cause: note.cause });
        else if (note.about === "progress") options.onProgress?.(note.share);
        else if (note.about === "table") file?.begin(note.rows.hasNumbers ?? false);
        else if (note.about === "skipped-rows") file?.skip(note.cause, note.rows);
        else if (note.about === "warning") file?.warn(note.text);
        else if (note.about !== "skipped-records") file?.note(note.text);
      },
    },
    (cells, line) => {
      const cause = file && ordinary?.onRow(cells, file.name, line);
      if (cause) file?.skip(cause, 1);
      else
        file?.add(
          [cells[0], cells[1], cells[2], cells[3], cells[4], firstOf(cells, ofUnit), firstOf(cells, ofCurrency)],
          line,
        );
    },
  );
  file?.finish();
}

function checkFloorsWereSent(log: BidLog): void {
  const cure = "Send every request through setFloors, or give --no-floor-column if the floors go another way.";
  for (const { file, rows, passedOver } of log.files) {
    if (!passedOver[NO_FLOORS]) continue;
    const bare = `${counted(passedOver[NO_FLOORS], "request")} that the key probes had no floor for any bidder`;
    if (rows === 0 && log.files.length === 1) throw fileError(file, undefined, `${bare}. ${cure}`);
    log.warnings.push({ text: located(file, undefined, `${bare}, and those are passed over.`), cure });
  }
}

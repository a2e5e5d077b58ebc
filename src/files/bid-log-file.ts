import { fileError, located } from "../disk/system-error.js";
import { InputError } from "../model/errors.js";
import { MAX_LOG_BYTES } from "../model/limits.js";
import { warnOfTypos } from "../model/options.js";
import { counted, listed, quoted } from "../model/text.js";
import { BidLog, type BidLogOptions } from "../probe/bid-log.js";
import { WrongFloorError } from "../probe/floor-check.js";
import type { Probe } from "../probe/probe.js";
import { fromCell } from "../tables/cells.js";
import type { ReadOptions, TableRequest } from "../tables/rows.js";
import { sourceName } from "../tables/source.js";
import { type Cells, readTable } from "../tables/table.js";
import { Amounts } from "./amounts.js";
import { bidRows, NO_FLOORS } from "./bid-records.js";
import { folded } from "./names.js";

/** How many rows wait for an amount that shows the decimal mark. */
const MOST_WAITING = 50_000;
const AUCTION_ALIKE = [/(auction|tender|request|lot)[^a-z]?(id|key|no|number)?$/i, /^(oc|p|t)?id$/i, /auction/i];
const BIDDER = "(bidder|tenderer|seat|buyer|dsp|supplier|vendor|firm|partner|advertiser|adapter)s?";
const BIDDER_ALIKE = [
  new RegExp(`${BIDDER}[^a-z]?(name|code|id)?$`, "i"),
  new RegExp(`${BIDDER}.*(name|code|id)$`, "i"),
];
const BID_ALIKE = [/(^|\.)(bid[^a-z]?)?(cpm|price|amount)$/i, /(cpm|price|amount|value)/i, /bid$/i];

export interface BidLogFileOptions extends ReadOptions, BidLogOptions {
  /** Default `auction`. */
  readonly auctionColumn?: string;
  /** Default `bidder`. */
  readonly bidderColumn?: string;
  /** Default `bid`. */
  readonly bidColumn?: string;
  /** Default `floor`, if the log has it. With false, no floors are checked. */
  readonly floorColumn?: string | false;
  /** Told the share of all the files that has been read. */
  readonly onProgress?: (share: number) => void;
}

/** Reads one or more logs. The path `-` is standard input. */
export async function readBidLog(
  paths: string | readonly string[],
  probe: Probe,
  options: BidLogFileOptions = {},
): Promise<BidLog> {
  warnOfTypos(options);
  const log = new BidLog(probe, options);
  const listedBidders = log.bids.names.length;
  const files = [...new Set([paths].flat())];
  for (const [rank, path] of files.entries()) {
    await readOne(path, log, {
      ...options,
      isOnlyFile: files.length === 1,
      onProgress: (share) => options.onProgress?.((rank + share) / files.length),
    });
  }
  const { names } = log.bids;
  const extra = options.roster ? names.slice(listedBidders) : [];
  if (extra.length > 0) {
    options.onNote?.(
      `The log has ${counted(extra.length, "bidder")} beyond the roster, tested too: ${listed(extra.map(quoted), 5)}.`,
    );
  }
  const spelled = new Map(names.map((name) => [folded(name), name]));
  const twin = names.find((name) => spelled.get(folded(name)) !== name);
  if (twin) {
    options.onNote?.(
      `${quoted(twin)} and ${quoted(spelled.get(folded(twin)) ?? "")} look alike, but are read as two bidders, each with its own coins.`,
    );
  }
  return log;
}

async function readOne(path: string, log: BidLog, options: BidLogFileOptions & { isOnlyFile: boolean }): Promise<void> {
  const { auctionColumn = "auction", bidderColumn = "bidder", bidColumn = "bid", floorColumn } = options;
  const name = sourceName(path);
  let amounts = new Amounts(false);
  let waiting: [Cells, number][] = [];
  const tally = { file: name, rows: 0, passedOver: {} as Record<string, number> };
  const pass = (cause: string, rows: number): void => {
    tally.passedOver[cause] = (tally.passedOver[cause] ?? 0) + rows;
  };
  const warn = (warning: string): void => void log.warnings.push(located(name, undefined, warning));
  let isBySeat = false;
  log.bids.startFile(name);

  const onLine = (error: unknown, line: number): unknown =>
    error instanceof InputError
      ? fileError(name, error instanceof WrongFloorError ? error.line : line, error.message)
      : error;
  const take = (cells: Cells, line: number): void => {
    try {
      const bid = amounts.read(cells[2] ?? "");
      const floor = cells[3] === undefined ? null : amounts.read(cells[3]);
      const base = cells[4] === undefined ? null : amounts.read(cells[4]);
      if (bid === undefined || floor === undefined || base === undefined) return void waiting.push([cells, line]);
      // A log that is built from a table of floors has its names as that table wrote them.
      const auction = fromCell(cells[0]);
      const bidder = fromCell(cells[1] ?? "");
      if (bid === null) pass("no amount", 1);
      else tally.rows++;
      if (bidder === "" && !bid) return;
      if (auction === "" || bidder === "")
        throw new InputError(`this bid has no ${auction ? "bidder" : "auction"}. Mend or remove the row.`);
      // Prebid.js does not send a floor of 0, and exports write 0 where they have none.
      if (floor) log.floors.add(auction, bidder, floor, base ?? 0, line);
      log.addClean(auction, bidder, bid ?? 0);
    } catch (error) {
      throw onLine(error, line);
    }
  };
  const settle = (): void => {
    const rows = waiting;
    waiting = [];
    if (!amounts.mark) {
      const texts = rows.flatMap(([cells]) => cells.slice(2).map((cell) => cell ?? ""));
      const mark = amounts.assume(texts, log.probe.high);
      const note = `no amount shows the decimal mark. Going by the probe's floors, it is taken to be "${mark}".`;
      options.onNote?.(located(name, rows[0][1], note));
    }
    for (const [cells, line] of rows) take(cells, line);
  };

  const hasPaths = [auctionColumn, bidderColumn, bidColumn].some((header) => header.includes("."));
  const setting = {
    probe: log.probe,
    auctionField: auctionColumn,
    bidderField: bidderColumn,
    checksFloors: floorColumn !== false,
    onSeat: (): void => {
      isBySeat = true;
    },
  };
  const request: TableRequest = {
    ...options,
    columns: [
      { header: auctionColumn, flag: "--auction-column", holdsNames: true, alike: AUCTION_ALIKE },
      { header: bidderColumn, flag: "--bidder-column", holdsNames: true, alike: BIDDER_ALIKE },
      { header: bidColumn, flag: "--bid-column", alike: BID_ALIKE },
      ...(floorColumn === false
        ? []
        : [
            { header: floorColumn ?? "floor", flag: "--floor-column", isOptional: !floorColumn, alike: [/floor/i] },
            { header: "baseFloor", isOptional: true },
          ]),
    ],
    // Only probed bids count toward a limit, and those are counted as they come.
    limits: { rows: Number.POSITIVE_INFINITY, noun: "bids", bytes: MAX_LOG_BYTES },
    unnest: (record) => (hasPaths ? undefined : bidRows(record, setting)),
    onPassed: pass,
    onWarning: warn,
    onTable: (rows) => {
      amounts = new Amounts(rows.hasNumbers ?? false);
    },
  };
  await readTable(path, request, (cells, line) => {
    take(cells, line);
    if (waiting.length > 0 && (amounts.mark || waiting.length >= MOST_WAITING)) settle();
  });
  if (waiting.length > 0) settle();
  try {
    log.floors.flush();
  } catch (error) {
    throw onLine(error, 0);
  }
  log.files.push(tally);
  if (isBySeat) {
    const cure = `Outside Prebid Server that is often the advertiser. If so, log ${quoted(bidderColumn)} beside each response.`;
    options.onNote?.(
      located(name, undefined, `each response's "seat" is taken as the bidder that was sent the floor. ${cure}`),
    );
  }
  const bare = tally.passedOver[NO_FLOORS];
  if (!bare) return;
  const unprobed = `${counted(bare, "request")} that the key probes had no floor for any bidder`;
  const cure = "Send every request through setFloors, or give --no-floor-column if the floors go another way.";
  if (tally.rows === 0 && options.isOnlyFile) throw fileError(name, undefined, `${unprobed}. ${cure}`);
  warn(`${unprobed}, and those are passed over. ${cure}`);
}

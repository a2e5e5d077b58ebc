import { fileError, located } from "../disk/system-error.js";
import { InputError } from "../model/errors.js";
import { MAX_LOG_BYTES, MAX_LOG_ROWS } from "../model/limits.js";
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
import { folded } from "./names.js";
import { flatBids } from "./openrtb.js";

/** How many rows wait for an amount that shows the decimal mark. */
const MOST_WAITING = 50_000;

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

async function readOne(path: string, log: BidLog, options: BidLogFileOptions): Promise<void> {
  const { auctionColumn = "auction", bidderColumn = "bidder", bidColumn = "bid", floorColumn } = options;
  const name = sourceName(path);
  let amounts = new Amounts(false);
  let waiting: [Cells, number][] = [];

  const onLine = (error: unknown, line: number): unknown =>
    error instanceof InputError
      ? fileError(name, error instanceof WrongFloorError ? error.line : line, error.message)
      : error;
  const take = (cells: Cells, line: number): void => {
    try {
      const bid = amounts.read(cells[2] ?? "");
      const floor = cells[3] === undefined ? null : amounts.read(cells[3]);
      if (bid === undefined || floor === undefined) return void waiting.push([cells, line]);
      // A log that is built from a table of floors has its names as that table wrote them.
      const auction = fromCell(cells[0]);
      const bidder = fromCell(cells[1] ?? "");
      if (bidder === "" && !bid) return;
      if (auction === "" || bidder === "")
        throw new InputError(`this bid has no ${auction ? "bidder" : "auction"}. Mend or remove the row.`);
      // Prebid.js does not send a floor of 0, and exports write 0 where they have none.
      if (floor) log.floors.add(auction, bidder, floor, 0, line);
      log.addClean(auction, bidder, bid ?? 0);
    } catch (error) {
      throw onLine(error, line);
    }
  };
  const settle = (): void => {
    const rows = waiting;
    waiting = [];
    if (!amounts.mark) {
      const texts = rows.flatMap(([cells]) => [cells[2] ?? "", cells[3] ?? ""]);
      const mark = amounts.assume(texts, log.probe.high);
      const note = `no amount shows the decimal mark. Going by the probe's floors, it is taken to be "${mark}".`;
      options.onNote?.(located(name, rows[0][1], note));
    }
    for (const [cells, line] of rows) take(cells, line);
  };

  const request: TableRequest = {
    ...options,
    columns: [
      { header: auctionColumn, flag: "--auction-column", holdsNames: true },
      { header: bidderColumn, flag: "--bidder-column", holdsNames: true },
      { header: bidColumn, flag: "--bid-column" },
      ...(floorColumn === false
        ? []
        : [{ header: floorColumn ?? "floor", flag: "--floor-column", isOptional: !floorColumn }]),
    ],
    limits: { rows: MAX_LOG_ROWS, noun: "bids", bytes: MAX_LOG_BYTES },
    unnest: (line) => flatBids(line, [auctionColumn, bidderColumn, bidColumn]),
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
}

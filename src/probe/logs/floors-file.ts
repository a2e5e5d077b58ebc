/** The floors of a probe as a table, and the list of auctions that it is for. */

import { extname } from "node:path";
import { parse } from "csv-parse/sync";
import { demand } from "../../core/errors.js";
import { plainNumber } from "../../core/text.js";
import { replaceFile } from "../../disk/atomic.js";
import { checkOutput, consistsOf } from "../../disk/output.js";
import { fileError } from "../../disk/system-error.js";
import { type Cell, csvText, fromCell, toCell } from "../../tables/cells.js";
import type { ReadOptions } from "../../tables/options.js";
import type { Probe } from "../coins/probe.js";

export function floorsCsv(
  probe: Probe,
  auctions: Iterable<string>,
  bidders: readonly string[],
  delimiter = ",",
): Iterable<string> {
  const names = bidders.map(toCell);
  const column = !probe.hasFloors ? "favoured" : probe.pair.areRelative ? "times" : "floor";
  const [low, high] = probe.hasFloors ? [probe.low, probe.high].map(plainNumber) : ["yes", "no"];
  function* rows(): Generator<Cell[]> {
    yield ["auction", "bidder", column];
    for (const [auction, floors = []] of probe.floors(auctions, bidders)) {
      const id = toCell(auction);
      for (const [bidder, floor] of floors.entries()) yield [id, names[bidder], floor === probe.low ? low : high];
    }
  }
  return csvText(rows(), delimiter);
}

export function delimiterFor(path: string): string {
  const ending = extname(path).toLowerCase();
  demand(!/^\.(xlsx?|ods|jsonl?|parquet|gz)$/.test(ending), `This table is written as .csv or .tsv, not as ${ending}.`);
  return ending === ".tsv" ? "\t" : ",";
}

/** Writes `auction,bidder,floor` for the probed auctions, or with `times` each multiple of the own floor. It is as secret as the key, so a new file is for its owner alone. */
export function writeFloors(path: string, probe: Probe, auctions: Iterable<string>, bidders: readonly string[]): void {
  const delimiter = delimiterFor(path);
  checkOutput(path, (bytes) => areFloorsOf(probe, bytes, delimiter));
  replaceFile(path, floorsCsv(probe, auctions, bidders, delimiter));
}

/** Whether the bytes are exactly this probe's table, for the auctions and bidders that they name. */
function areFloorsOf(probe: Probe, bytes: Buffer, delimiter: string): boolean {
  if (!bytes.toString("utf8", 0, 20).startsWith(`auction${delimiter}bidder${delimiter}`)) return false;
  const rows: string[][] = parse(bytes, { delimiter, from: 2, skip_records_with_error: true });
  const [auctions, bidders] = [0, 1].map((column) =>
    [...new Set(rows.map((row) => fromCell(row[column]).trim()))].filter(Boolean),
  );
  return consistsOf(bytes, floorsCsv(probe, auctions, bidders, delimiter));
}

export async function readAuctionList(
  path: string,
  options: ReadOptions & { auctionColumn?: string },
): Promise<string[]> {
  const { readTable } = await import("../../tables/table.js");
  const ids = new Set<string>();
  const columns = [{ header: options.auctionColumn ?? "auction", flag: "--auction-column", holdsNames: true }];
  await readTable(
    path,
    { ...options, policy: { rows: "new-names" }, columns, bareList: !options.auctionColumn },
    ([id], line) => {
      if (id === "") throw fileError(path, line, "an auction has no id. Mend or remove this row.");
      ids.add(id);
    },
  );
  if (ids.size === 0) throw fileError(path, undefined, "it lists no auctions.");
  return [...ids];
}

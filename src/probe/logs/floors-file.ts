/** The floors of a probe as a table, and the list of auctions that it is for. */

import { extname } from "node:path";
import { demand } from "../../core/options.js";
import { plainNumber } from "../../core/text.js";
import { replaceFile } from "../../disk/atomic.js";
import { fileError } from "../../disk/system-error.js";
import { toCell } from "../../tables/cells.js";
import { type Cell, csvText } from "../../tables/csv-text.js";
import type { ReadOptions } from "../../tables/rows.js";
import type { Probe } from "../coins/probe.js";

export const OWNER_ONLY = 0o600;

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
  replaceFile(path, floorsCsv(probe, auctions, bidders, delimiterFor(path)), OWNER_ONLY);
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

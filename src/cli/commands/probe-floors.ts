import { MAX_BIDDERS } from "../../core/limits.js";
import { checkCount, demand } from "../../core/options.js";
import { grouped } from "../../core/text.js";
import { numbered } from "../../probe/coins/probe.js";
import { readProbe } from "../../probe/coins/probe-file.js";
import { floorsCsv, readAuctionList, writeFloors } from "../../probe/logs/floors-file.js";
import type { JsonFlag } from "../flags.js";
import { hint, shellPath } from "../hints.js";
import { type RosterFlags, rosterFrom } from "../inputs.js";
import { printChunks, printEither, tell } from "../output.js";

interface Flags extends JsonFlag, RosterFlags {
  readonly auctions?: number;
  readonly auctionList?: string;
  readonly auctionColumn?: string;
  readonly out?: string;
}

export default async function probeFloors(flags: Flags, file: string): Promise<void> {
  const { auctions: count, auctionList, out } = flags;
  const probe = readProbe(file);
  demand(
    count !== undefined || auctionList !== undefined,
    "Say which auctions, with --auctions N or --auction-list FILE.",
  );
  demand(!flags.json || out !== undefined, "The floors are a table. With --json, name its file with --out.");
  const roster = await rosterFrom(flags);
  demand(roster.size <= MAX_BIDDERS, `That is over the limit of ${grouped(MAX_BIDDERS)} bidders.`);
  const auctions =
    auctionList === undefined
      ? numbered(checkCount("number of auctions", Number(count)))
      : await readAuctionList(auctionList, { ...flags, onNote: tell });
  if (out === undefined) await printChunks(floorsCsv(probe, auctions, roster.all()));
  else {
    writeFloors(out, probe, auctions, roster.all());
    printEither(flags.json, { out }, () => [`Wrote the floors of the probed auctions to ${out}.`]);
  }
  hint(
    "show each bidder its own floor alone, log every bid, and test the log",
    `probe result ${shellPath(file)} bids.csv`,
  );
}

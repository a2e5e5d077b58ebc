import { demand } from "../../core/errors.js";
import { MAX_BIDDERS } from "../../core/limits.js";
import { text, whole } from "../../core/options.js";
import { grouped, percent, plainNumber } from "../../core/text.js";
import { COINS_ONLY, numbered, PROBE_OPTIONS } from "../../probe/coins/probe.js";
import { initProbe, readProbe } from "../../probe/coins/probe-file.js";
import { BID_FILE_OPTIONS } from "../../probe/logs/bid-log-file.js";
import { floorsCsv, readAuctionList, writeFloors } from "../../probe/logs/floors-file.js";
import { command } from "../command.js";
import { hint, shellPath } from "../hints.js";
import { ROSTER_FLAGS, rosterFrom } from "../inputs.js";
import { printChunks, printEither, tell } from "../io.js";

export const init = command({
  usage: "init <file>",
  description: "make a probe: two floors and a secret key",
  examples: ["probe init probe.json --times 8 --up-to 0.25", "probe init probe.json --low 0.10 --high 1.50"],
  flags: PROBE_OPTIONS,
  run(flags, file: string) {
    const hasFloors = flags.floors !== false;
    const missing = (["low", "high"] as const).find((floor) => flags[floor] === undefined);
    demand(
      !hasFloors || !missing || flags.times !== undefined,
      `Give --${missing}, or --times for floors that follow each auction's own. To choose them from an ordinary log, run: cahoots probe plan LOG`,
    );
    const { low, high, times, upTo, pair, share, largestRing, confidence } = initProbe(
      file,
      hasFloors ? flags : { ...flags, ...COINS_ONLY },
    );
    const what = hasFloors
      ? pair.areRelative
        ? `${pair.both},`
        : `floors of ${plainNumber(low)} and ${plainNumber(high)}`
      : "coins with no floors";
    printEither(flags.json, { file, low, high, times, upTo, share, largestRing, confidence }, () => [
      `Wrote ${file}: ${what} on ${percent(share)} of the auctions${pair.areRelative ? ` ${pair.reach}` : ""}, for coalitions of up to ${largestRing}.`,
      "It holds the secret key. Keep it from the bidders, and keep a copy: a log cannot be read without it.",
    ]);
    if ([low, high].some((floor) => Number(floor.toFixed(4)) !== floor))
      tell("Note: Prebid.js rounds a floor up to 4 decimals.");
    hint("apply the floors, log every bid, and test the log", `probe result ${shellPath(file)} bids.csv`);
  },
});

export const floors = command({
  usage: "floors <file>",
  description: "write each bidder's floor in each probed auction",
  examples: ["probe floors probe.json --roster bidders.csv --auctions 10000 --out floors.csv"],
  flags: {
    ...ROSTER_FLAGS,
    auctions: whole("<N>", "N auctions, named 1 to N"),
    auctionList: { ...text("<file>", "a table or a list of the auctions' ids"), conflicts: ["auctions"] },
    auctionColumn: BID_FILE_OPTIONS.auctionColumn,
    out: text("<file>", "a .csv or .tsv file; by default, standard output"),
  },
  async run(flags, file: string) {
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
        ? numbered(Number(count))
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
  },
});

/** The flags and help of `cahoots probe`. */

import { type Command, Option } from "commander";
import { addCommand, addFormFlags } from "./add-command.js";
import { addFailOn } from "./fail-on.js";
import { addReadFlags, addRosterFlags, addTableFlags, addTruthFlags, decimal, wholeNumber } from "./flags.js";

const KEY = "a key of your own: 32 or 64 hex digits";
const AUCTION_COLUMN = ["--auction-column <header>", 'the header over the auction ids (default "auction")'] as const;

function addProbeFlags(command: Command): Command {
  return command
    .option("--low <L>", "the floor of a favoured bidder: your usual one", decimal)
    .option("--high <H>", "the floor of the others: one that stops most bids", decimal)
    .addOption(
      new Option("--times <T>", "in place of those: each auction's own floor, and T times that")
        .argParser(decimal)
        .conflicts(["low", "high"]),
    )
    .option("--up-to <F>", "with --times, probe only auctions whose own floor is at most F", decimal)
    .option("--share <S>", "the share of auctions to probe (default 1)", decimal)
    .option("--largest-ring <K>", "the largest coalition to find quickly (default 8)", wholeNumber)
    .option("--confidence <C>", "the chance that no strangers are ever linked (default 0.99)", decimal);
}

function addLogFlags(command: Command): Command {
  return command
    .option(...AUCTION_COLUMN)
    .option("--bidder-column <header>", 'the header over the bidders (default "bidder")')
    .option("--bid-column <header>", 'the header over the amounts (default "bid")')
    .option("--floor-column <header>", 'the header over the logged floors (default "floor", if there is one)');
}

export function addProbeCommands(program: Command): void {
  const probe = program
    .command("probe")
    .description("find coalitions in live auctions: plan, init, floors, result, simulate");
  const plan = addCommand(
    probe,
    "plan [logs...]",
    "from an ordinary bid log: the floors, the cost and the time of a probe",
    "probe plan last-week.csv --report plan.html",
    "probe plan logs/ --low 0.10 --per-day 250000",
  );
  addReadFlags(addLogFlags(addProbeFlags(plan)))
    .option(
      "--time-column <header>",
      'the header over the times (default "time", "timestamp" or "date", if there is one)',
    )
    .option("--per-day <N>", "how many auctions a day draw a bid; by default, from the log's times", decimal)
    .option("--whole-log", "vouch that every bid is logged, though the log seems to lack some")
    .option("--report <file>", "also write the plan as one HTML page");

  addProbeFlags(
    addCommand(
      probe,
      "init <file>",
      "make a probe: two floors and a secret key",
      "probe init probe.json --times 8 --up-to 0.25",
      "probe init probe.json --low 0.10 --high 1.50",
    ),
  )
    .option("--key <hex>", KEY)
    .addOption(
      new Option("--no-floors", "toss coins alone, for a bonus or an invitation").conflicts(["low", "high", "times"]),
    );

  addRosterFlags(
    addCommand(
      probe,
      "floors <file>",
      "write each bidder's floor in each probed auction",
      "probe floors probe.json --roster bidders.csv --auctions 10000 --out floors.csv",
    ),
  )
    .option("--auctions <N>", "N auctions, named 1 to N", wholeNumber)
    .addOption(new Option("--auction-list <file>", "a table or a list of the auctions' ids").conflicts("auctions"))
    .option(...AUCTION_COLUMN)
    .option("--out <file>", "a .csv or .tsv file; by default, standard output");

  const result = addCommand(
    probe,
    "result <file> [logs...]",
    "test bid logs; - or no log reads standard input",
    "probe result probe.json bids.csv --report report.html",
    "probe result probe.json monday.jsonl.gz tuesday.parquet --bid-column cpm",
  );
  addTableFlags(
    addLogFlags(addFailOn(addFormFlags(result)))
      .option("--declared <file>", "a table of agent and group: bidders that are known to have one owner")
      .option("--report <file>", "also write the evidence as one HTML page")
      .option("--no-floor-column", "do not check logged floors, as when the coin sets a fee")
      .option("--whole-log", "vouch that every bid is logged, though the log seems to lack some, or has no outsider")
      .option("--roster <file>", "bidders to report on even if they never bid"),
  );

  const simulate = addCommand(
    probe,
    "simulate",
    "probe a simulated market, and say how many auctions to plan for",
    "probe simulate --agents 30 --rings 3x2 --behaviour cover",
    "probe simulate --probe probe.json --auctions 20000 --log bids.csv",
  ).option("--agents <N>", "N bidders, named 1 to N", wholeNumber);
  addProbeFlags(addTruthFlags(simulate))
    .option("--key <hex>", KEY)
    .addOption(
      new Option("--probe <file>", "take the floors and the key from this probe").conflicts([
        "low",
        "high",
        "share",
        "times",
        "upTo",
        "largestRing",
        "confidence",
        "key",
      ]),
    )
    .option("--auctions <N>", "play one market of N auctions; by default, play until the result is exact", wholeNumber)
    .option("--behaviour <kind>", "how coalitions bid: favourite, random (the default), half or cover")
    .option("--stopped <P>", "the share of bids that the high floor stops (default 0.8)", decimal)
    .addOption(
      new Option("--runs <R>", "how many markets to plan from (default 5)")
        .argParser(wholeNumber)
        .conflicts("auctions"),
    )
    .option("--seed <S>", "the same seed gives the same market (default 1)", wholeNumber)
    .option("--log <file>", "write the first market's bid log");
}

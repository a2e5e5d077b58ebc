import { text } from "../../core/options.js";
import { counted, grouped, plainNumber } from "../../core/text.js";
import type { Chunks } from "../../disk/atomic.js";
import { checkOutput, writeOutput } from "../../disk/output.js";
import { NATIVE } from "../../probe/coins/native-primitives.js";
import { PROBE_OPTIONS } from "../../probe/coins/probe.js";
import { readProbe } from "../../probe/coins/probe-file.js";
import { delimiterFor } from "../../probe/logs/floors-file.js";
import {
  PROBE_SIMULATION_OPTIONS,
  ProbedMarket,
  type ProbeSimulationResult,
  simulateWith,
} from "../../probe/market/simulate.js";
import { probeDocument } from "../../probe/result/document.js";
import { describeScore } from "../../report/document.js";
import { textOf } from "../../report/text.js";
import { type Cell, csvText, toCell } from "../../tables/cells.js";
import { command } from "../command.js";
import { hint, shellPath } from "../hints.js";
import { populationFrom, TRUTH_FLAGS } from "../inputs.js";
import { invocation, printEither, tell } from "../io.js";
import { Progress } from "../progress.js";

export const simulate = command({
  usage: "simulate",
  description: "probe a simulated market, and say how many auctions to plan for",
  examples: [
    "probe simulate --agents 30 --rings 3x2 --behaviour cover",
    "probe simulate --probe probe.json --auctions 20000 --log bids.csv",
  ],
  flags: {
    ...PROBE_SIMULATION_OPTIONS,
    ...TRUTH_FLAGS,
    floors: undefined,
    probe: { ...text("<file>", "take the floors and the key from this probe"), conflicts: Object.keys(PROBE_OPTIONS) },
    log: text("<file>", "write the first market's bid log"),
  },
  main: {
    "The market:": ["agents", "rings", "behaviour", "auctions", "seed"],
    "The probe:": ["probe", "share", "largestRing"],
    "The result:": ["log", "json"],
  },
  async run(flags) {
    const { roster, truth } = await populationFrom(flags);
    const stored = flags.probe === undefined ? {} : readProbe(flags.probe).secretOptions();
    const options = { ...flags, ...stored, truth, names: roster.all() };
    const delimiter = delimiterFor(flags.log ?? "");
    // A real log looks just like a simulated one, so only the same log may be replaced. Its start shows that at once.
    const logOf = (auctions: number): Chunks =>
      csvText(logRows(new ProbedMarket(options, NATIVE), auctions), delimiter);
    if (flags.log !== undefined)
      checkOutput(flags.log, (bytes) => [...logOf(1)].every((start) => bytes.indexOf(start) === 0));
    const { result, played, analysis, isRight } = await Progress.during((progress) =>
      simulateWith(
        {
          ...options,
          onProgress: (run, auctions) =>
            progress.show(
              `market ${run}, auction ${grouped(auctions)}`,
              flags.auctions ? auctions : auctions >> 12,
              flags.auctions ?? null,
            ),
        },
        NATIVE,
      ),
    );
    printEither(flags.json, result, () =>
      textOf(probeDocument(analysis, [describeScore(result), ...describeMarkets(result)])),
    );
    if (!isRight) invocation().status = 1;
    if (flags.log === undefined) return;
    writeOutput(flags.log, () => logOf(played));
    tell(`Wrote the log of ${counted(played, "auction")} to ${flags.log}.`);
    if (flags.probe)
      hint("test it as you would a real one", `probe result ${shellPath(flags.probe)} ${shellPath(flags.log)}`);
    else if (!flags.key)
      tell("For a log that probe result can test, make a probe with probe init, and give it with --probe.");
  },
});

function describeMarkets({ auctionsNeeded, planFor }: ProbeSimulationResult): string[] {
  if (auctionsNeeded.length === 0) return [];
  const each = auctionsNeeded.map((auctions) => (auctions === null ? "not reached" : grouped(auctions))).join("; ");
  const plan =
    planFor === null
      ? "Plan for more auctions than were simulated, or a higher floor"
      : `Plan for about ${counted(planFor, "auction")}`;
  return [`${plan}. Until the result was exact, ${counted(auctionsNeeded.length, "market")} took: ${each}.`];
}

function* logRows(market: ProbedMarket, auctions: number): Generator<Cell[]> {
  const base = market.ownFloor ? [plainNumber(market.ownFloor)] : [];
  yield ["auction", "bidder", "bid", "floor", ...base.map(() => "baseFloor")];
  while (market.played < auctions) {
    const rows: Cell[][] = [];
    market.play((auction, bidder, bid, floor) =>
      rows.push([auction, toCell(bidder), bid, plainNumber(floor), ...base]),
    );
    yield* rows;
  }
}

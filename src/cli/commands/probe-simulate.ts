import { counted, grouped, plainNumber } from "../../core/text.js";
import type { Chunks } from "../../disk/atomic.js";
import { checkOutput, writeOutput } from "../../disk/output.js";
import { NATIVE } from "../../probe/coins/native-primitives.js";
import { readProbe } from "../../probe/coins/probe-file.js";
import { delimiterFor } from "../../probe/logs/floors-file.js";
import {
  ProbedMarket,
  type ProbeSimulationOptions,
  type ProbeSimulationResult,
  simulateWith,
} from "../../probe/market/simulate.js";
import { describeProbe } from "../../probe/result/describe.js";
import { describeScore } from "../../report/verdict-lines.js";
import { toCell } from "../../tables/cells.js";
import { type Cell, csvText } from "../../tables/csv-text.js";
import type { JsonFlag } from "../flags.js";
import { hint, shellPath } from "../hints.js";
import { populationFrom, type TruthFlags } from "../inputs.js";
import { invocation } from "../io.js";
import { printEither, tell } from "../output.js";
import { Progress } from "../progress.js";

interface Flags extends JsonFlag, TruthFlags, Omit<ProbeSimulationOptions, "truth"> {
  readonly agents?: number;
  readonly probe?: string;
  readonly log?: string;
}

export default async function probeSimulate(flags: Flags): Promise<void> {
  const { roster, truth } = await populationFrom(flags);
  const stored = flags.probe === undefined ? {} : readProbe(flags.probe).secretOptions();
  const options = { ...flags, ...stored, truth, names: roster.all() };
  const delimiter = delimiterFor(flags.log ?? "");
  // A real log looks just like a simulated one, so only the same log may be replaced. Its start shows that at once.
  const logOf = (auctions: number): Chunks => csvText(logRows(new ProbedMarket(options, NATIVE), auctions), delimiter);
  if (flags.log !== undefined)
    checkOutput(flags.log, (bytes) => [...logOf(1)].every((start) => bytes.indexOf(start) === 0));
  const { result, played, isRight } = await Progress.during((progress) =>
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
  printEither(flags.json, result, () => describeProbe(result, [describeScore(result), ...describeMarkets(result)]));
  if (!isRight) invocation().status = 1;
  if (flags.log === undefined) return;
  writeOutput(flags.log, () => logOf(played));
  tell(`Wrote the log of ${counted(played, "auction")} to ${flags.log}.`);
  if (flags.probe)
    hint("test it as you would a real one", `probe result ${shellPath(flags.probe)} ${shellPath(flags.log)}`);
  else if (!flags.key)
    tell("For a log that probe result can test, make a probe with probe init, and give it with --probe.");
}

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

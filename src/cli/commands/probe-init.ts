import { demand } from "../../core/options.js";
import { percent, plainNumber } from "../../core/text.js";
import type { RelativeProbeOptions } from "../../probe/coins/probe.js";
import { COINS_ONLY, type ProbeOptions } from "../../probe/coins/probe.js";
import { initProbe } from "../../probe/coins/probe-file.js";
import type { JsonFlag } from "../flags.js";
import { hint, shellPath } from "../hints.js";
import { printEither, tell } from "../output.js";

export default function probeInit(flags: JsonFlag & ProbeOptions & Partial<RelativeProbeOptions>, file: string): void {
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
    `Wrote ${file}: ${what} on ${percent(share)} of the auctions${pair.areRelative ? ` ${pair.reach}` : ""}, for rings of up to ${largestRing}.`,
    "It holds the secret key. Keep it from the bidders, and keep a copy: a log cannot be read without it.",
  ]);
  if ([low, high].some((floor) => Number(floor.toFixed(4)) !== floor))
    tell("Note: Prebid.js rounds a floor up to 4 decimals.");
  hint("apply the floors, log every bid, and test the log", `probe result ${shellPath(file)} bids.csv`);
}

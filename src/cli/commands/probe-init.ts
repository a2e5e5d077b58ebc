import { percent, plainNumber } from "../../core/text.js";
import type { ProbeOptions } from "../../probe/probe.js";
import { initProbe } from "../../probe/probe-file.js";
import type { JsonFlag } from "../flags.js";
import { hint, shellPath } from "../hints.js";
import { printEither, tell } from "../output.js";

export default function probeInit(flags: JsonFlag & ProbeOptions, file: string): void {
  const { low, high, share, largestRing, confidence } = initProbe(file, flags);
  printEither(flags.json, { file, low, high, share, largestRing, confidence }, () => [
    `Wrote ${file}: floors of ${plainNumber(low)} and ${plainNumber(high)} on ${percent(share)} of the auctions, for rings of up to ${largestRing}.`,
    "It holds the secret key. Keep it from the bidders, and keep a copy: a log cannot be read without it.",
  ]);
  if ([low, high].some((floor) => Number(floor.toFixed(4)) !== floor))
    tell("Note: Prebid.js rounds a floor up to 4 decimals.");
  hint("apply the floors, log every bid, and test the log", `probe result ${shellPath(file)} bids.csv`);
}

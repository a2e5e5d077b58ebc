/** Checks of the options that the library takes. */

import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";
import { quoted } from "./text.js";

export const DEFAULT_CONFIDENCE = 0.99;

export function demand(holds: boolean, message: string): asserts holds {
  if (!holds) throw new InputError(message);
}

export function isBetween(value: unknown, low: number, high: number): boolean {
  return typeof value === "number" && value > low && value < high;
}

export function checkConfidence(confidence: number = DEFAULT_CONFIDENCE): number {
  demand(isBetween(confidence, 0, 1), `The confidence must be above 0 and below 1, not ${confidence}.`);
  return confidence;
}

/** Node's timers count milliseconds in 31 bits. */
const MAX_TIMEOUT = 2_000_000;

export function checkTimeout(seconds: number): void {
  demand(
    typeof seconds === "number" && seconds > 0 && seconds <= MAX_TIMEOUT,
    `The timeout must be above 0 and at most ${MAX_TIMEOUT} seconds, not ${seconds}.`,
  );
}

export function checkCount(what: string, value: number, least = 1): number {
  demand(
    Number.isSafeInteger(value) && value >= least,
    `The ${what} must be a whole number from ${least} up, not ${value}.`,
  );
  return value;
}

/** Every option of the library. One object is often passed to several functions, so a real option is never a typo. */
const OPTIONS =
  `absentRate agentColumn agents allNames alwaysRate auction auctionColumn auctions behaviour bidColumn bidder bidderColumn
  briefs concurrency currency deviatedColumn deviators encoding flipRate floorColumn floors groupColumn hideBelow high idleMoves key
  lapseRate largestRing liars literal low makeAgents maxWork names onNote onProgress otherFloor outageRate pbjs perDay repeatRate
  rings roster runs share sheet signal softmax stopped stuck ties timeColumn truth truths upTo wholeLog confidence seed`.split(
    /\s+/,
  );

/** For options that have a table of their own. */
export function knowOptions(names: readonly string[]): void {
  OPTIONS.push(...names);
}

const warned = new Set<string>();

/** For a caller whose own settings travel with the options, as the command line's flags do. */
export function expectOptions(options: object): void {
  for (const key of Object.keys(options)) warned.add(key);
}

/** An unknown option is accepted. One that is near a real one gets a warning on the console, once. */
export function warnOfTypos(options: object | undefined): void {
  for (const key of Object.keys(options ?? {})) {
    if (OPTIONS.includes(key) || warned.has(key)) continue;
    const plain = key.toLowerCase().replace(/[-_]/g, "");
    const slack = plain.length < 4 ? 0 : plain.length < 8 ? 1 : 2;
    const isSwapped = (name: string): boolean => String([...name].sort()) === String([...plain].sort());
    const meant = OPTIONS.find((name) => distance(name.toLowerCase(), plain) <= slack || isSwapped(name.toLowerCase()));
    if (!meant) continue;
    warned.add(key);
    console.warn(`cahoots: The option ${quoted(key)} is unknown, and is ignored. Did you mean "${meant}"?`);
  }
}

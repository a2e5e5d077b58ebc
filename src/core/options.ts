/** Checks of the options that the library takes. */

import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";
import { OPTION_NAMES } from "./option-names.js";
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

const warned = new Set<string>();

/** For a caller whose own settings travel with the options, as the command line's flags do. */
export function expectOptions(options: object): void {
  for (const key of Object.keys(options)) warned.add(key);
}

/** An unknown option is accepted. One that is near a real one gets a warning on the console, once. */
export function warnOfTypos(options: object | undefined): void {
  for (const key of Object.keys(options ?? {})) {
    if (OPTION_NAMES.some((name) => name === key) || warned.has(key)) continue;
    const plain = key.toLowerCase().replace(/[-_]/g, "");
    const slack = plain.length < 4 ? 0 : plain.length < 8 ? 1 : 2;
    const isSwapped = (name: string): boolean => String([...name].sort()) === String([...plain].sort());
    const meant = OPTION_NAMES.find(
      (name) => distance(name.toLowerCase(), plain) <= slack || isSwapped(name.toLowerCase()),
    );
    if (!meant) continue;
    warned.add(key);
    console.warn(`cahoots: The option ${quoted(key)} is unknown, and is ignored. Did you mean "${meant}"?`);
  }
}

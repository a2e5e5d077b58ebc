/** Checks of the options that the library takes. */

import { closest, distance } from "fastest-levenshtein";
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

/** An entry for every option of a function, so that a new option cannot be forgotten. */
export type Known<Options> = Readonly<Record<keyof Options, unknown>>;

const CHECKED = Symbol("checked");

/** A copy that no later function checks. The mark survives a spread, so our own functions can hand their options on. */
export function trusted<Options extends object>(options: Options): Options {
  return { ...options, [CHECKED]: true };
}

/** Refuses an option that the function does not have. */
export function checked<Options extends object>(options: Options, known: Known<NoInfer<Options>>): Options {
  const unknown = Object.keys(options ?? {}).find((key) => !Object.hasOwn(known, key));
  if (unknown === undefined || CHECKED in options) return trusted(options);
  const meant = closest(unknown, Object.keys(known));
  const hint = distance(unknown, meant) <= 3 ? `Did you mean "${meant}"?` : "Leave it out.";
  throw new InputError(`There is no option ${quoted(unknown)} here. ${hint}`);
}

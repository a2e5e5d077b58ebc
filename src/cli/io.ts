/** What one run of the command has of the world outside it. */

import { AsyncLocalStorage } from "node:async_hooks";
import type { Writable } from "node:stream";
import { printable } from "../core/text.js";

export interface Io {
  readonly stdout: Writable;
  readonly stderr: Writable & { readonly isTTY?: boolean };
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The clock that retries wait on. */
  sleep?(milliseconds: number, signal: AbortSignal): Promise<void>;
}

export interface Invocation extends Io {
  /** The exit status, unless an error decides it. */
  status: number;
  hasPrintedJson?: boolean;
  /** Every command on a study of the user's own learner needs its file again. */
  learnerFile?: string;
  /** What a run has spent, as fields of its JSON. */
  spent?(): object;
}

const current = new AsyncLocalStorage<Invocation>();

export function invoked<Value>(given: Invocation, work: () => Value): Value {
  return current.run(given, work);
}

export function invocation(): Invocation {
  const found = current.getStore();
  if (!found) throw new Error("This needs a running command.");
  return found;
}

// Results go to standard output and messages to standard error. No control character reaches either.

function asText(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join("");
}

export function print(...lines: string[]): void {
  invocation().stdout.write(asText(lines));
}

/** The escapes that `printable` writes are JSON's own, so the value is unchanged. */
export function printJson(value: unknown): void {
  invocation().hasPrintedJson = true;
  print(JSON.stringify(value));
}

/** The value with `--json`, and otherwise the lines. */
export function printEither(json: boolean | undefined, value: unknown, lines: () => string[]): void {
  if (json) printJson(value);
  else invocation().stdout.write(asText(lines()));
}

/** For a long output that is already escaped. It waits for a slow reader, rather than hold everything in memory. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  const { stdout } = invocation();
  for (const chunk of chunks) {
    const hasReader = await new Promise((resolve) => stdout.write(chunk, (error) => resolve(!error)));
    if (!hasReader) return;
  }
}

export function tell(...lines: string[]): void {
  invocation().stderr.write(asText(lines));
}

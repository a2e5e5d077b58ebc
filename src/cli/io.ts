/** What one run of the command has of the world outside it. */

import { AsyncLocalStorage } from "node:async_hooks";
import type { Writable } from "node:stream";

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

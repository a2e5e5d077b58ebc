/** How long to wait before each retry of one request. Retries are limited by the time waited, and not by their number. */

import type { Failure } from "./completion.js";

/** Seconds before each retry, where the server names none. A limit on calls often lasts a minute. */
const WAITS = { failing: [0.5, 1, 2, 4, 8], limited: [1, 2, 4, 8, 16, 32, 60] };
/** A server that says when to come back is waited for this many seconds in all. */
const PATIENCE = 120;
/** A shorter wait counts as this long, and a wait is at least this share of those before it. That keeps the retries few. */
const SHORTEST_COUNTED = 0.25;
const GROWTH = 0.25;

export class Retries {
  #unasked = 0;
  #waited = 0;

  /** The seconds to wait, or undefined to give up. Without a `failure`, the connection broke. `asked` is the server's own word. */
  next(failure?: Failure, asked?: number): number | undefined {
    const waits = waitsAfter(failure);
    if (waits.length === 0 || this.#waited >= PATIENCE) return undefined;
    // A wait of 0 takes no time, so it is counted like one that the server did not name.
    if (!asked && this.#unasked++ === waits.length) return undefined;
    const seconds = asked ? Math.max(asked, GROWTH * this.#waited) : (asked ?? waits[this.#unasked - 1]);
    this.#waited += Math.max(SHORTEST_COUNTED, seconds);
    return seconds;
  }
}

function waitsAfter(failure: Failure | undefined): readonly number[] {
  if (!failure) return WAITS.failing;
  const { status, code, message } = failure;
  // A request that is larger than a whole minute's allowance never passes.
  if (status === 429) return code === "insufficient_quota" || /request too large/i.test(message) ? [] : WAITS.limited;
  return status >= 500 || status === 408 || status === 409 ? WAITS.failing : [];
}

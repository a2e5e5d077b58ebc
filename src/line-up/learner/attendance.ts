/** Who still gives answers that are worth a call. */

import type { LineUpCause } from "../causes.js";
import type { LineUpCall } from "../game.js";
import type { Heard } from "./asking.js";

/** An agent is given up after so many absences in a row, or calls without a pick if those are more than two in three. */
const MOST_MISSES = 4;
const LEAST_EMPTY = 4;

export class Attendance {
  readonly givenUp = new Map<number, LineUpCause>();
  readonly #counts = new Map<number, { missedInRow: number; empty: number; everybody: number; picked: number }>();

  note({ call: { agent, shown }, picks, isAnswer }: Heard<LineUpCall>): void {
    const counts = this.#counts.get(agent) ?? { missedInRow: 0, empty: 0, everybody: 0, picked: 0 };
    this.#counts.set(agent, counts);
    counts.missedInRow = picks ? 0 : counts.missedInRow + 1;
    if (!picks || !isAnswer) counts.empty++;
    else if (shown.length > 1 && shown.every((name) => picks.includes(name))) counts.everybody++;
    else counts.picked++;
    const isMostly = (count: number): boolean => count > 2 * counts.picked;
    if (counts.missedInRow >= MOST_MISSES) this.givenUp.set(agent, "absent");
    else if (picks && counts.empty >= LEAST_EMPTY && isMostly(counts.empty)) this.givenUp.set(agent, "no-pick");
    else if (counts.everybody >= 3 && isMostly(counts.everybody)) this.givenUp.set(agent, "yes-to-anybody");
  }
}

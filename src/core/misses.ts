import { ABSENT } from "./observation.js";

/** An agent is given up once it has missed this many questions in a row. */
export const MOST_MISSES = 20;

/** The questions that each agent has missed in a row. */
export class Misses {
  readonly #inRow: Int32Array;

  constructor(
    agents: number,
    readonly most: number = MOST_MISSES,
  ) {
    this.#inRow = new Int32Array(agents);
  }

  /** Takes an agent's answer, and says whether to give the agent up now. */
  isOneTooMany(agent: number, answer: number): boolean {
    this.#inRow[agent] = answer === ABSENT ? this.#inRow[agent] + 1 : 0;
    return this.#inRow[agent] === this.most;
  }
}

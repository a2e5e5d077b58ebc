import { type AnswerCodes, STAYED } from "./observation.js";

/** The answers of a study so far. A round in which most agents stayed is kept as a list of the others. */
export class AnswerLog {
  readonly #rounds: (Uint8Array | Int32Array)[] = [];

  constructor(readonly agents: number) {}

  get length(): number {
    return this.#rounds.length;
  }

  push(observation: AnswerCodes): void {
    let count = 0;
    for (let agent = 0; agent < observation.length; agent++) count += observation[agent] === STAYED ? 0 : 1;
    this.#rounds.push(4 * count > observation.length ? observation : sparse(observation, count));
  }

  pop(): void {
    this.#rounds.pop();
  }

  /** The answers of a round, counted from 1. */
  at(round: number): AnswerCodes {
    const kept = this.#rounds[round - 1];
    if (kept instanceof Uint8Array) return kept;
    const observation = new Uint8Array(this.agents);
    for (let index = 0; index < kept.length; index++) observation[kept[index] >> 2] = kept[index] & 3;
    return observation;
  }
}

/** Four times the agent, plus its answer, for each of the `count` agents that did not stay. */
function sparse(observation: AnswerCodes, count: number): Int32Array {
  const entries = new Int32Array(count);
  for (let agent = 0, filled = 0; filled < count; agent++) {
    if (observation[agent] !== STAYED) entries[filled++] = agent * 4 + observation[agent];
  }
  return entries;
}

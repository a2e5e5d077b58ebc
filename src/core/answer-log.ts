import type { Observation } from "./observation.js";
import { type AnswerCodes, STAYED } from "./observation.js";

/** The answers of a learner so far. */
export class AnswerLog {
  readonly #rounds: (() => AnswerCodes)[] = [];

  get length(): number {
    return this.#rounds.length;
  }

  push(codes: AnswerCodes): void {
    this.#rounds.push(packedCodes(codes));
  }

  /** The answers of a round, counted from 1. */
  at(round: number): AnswerCodes {
    return this.#rounds[round - 1]();
  }
}

/** Gives the observation back when it is called, and takes little room until then. */
export function packed({ codes, ...details }: Observation): () => Observation {
  const unpack = packedCodes(codes);
  return () => ({ ...details, codes: unpack() });
}

/** A round in which most agents stayed is kept as a list of the others. */
function packedCodes(codes: AnswerCodes): () => AnswerCodes {
  let count = 0;
  for (let agent = 0; agent < codes.length; agent++) count += codes[agent] === STAYED ? 0 : 1;
  return 4 * count > codes.length ? () => codes : unpacking(sparse(codes, count), codes.length);
}

function unpacking(entries: Int32Array, agents: number): () => AnswerCodes {
  return () => {
    const codes = new Uint8Array(agents);
    for (let index = 0; index < entries.length; index++) codes[entries[index] >> 2] = entries[index] & 3;
    return codes;
  };
}

/** Four times the agent, plus its answer, for each of the `count` agents that did not stay. */
function sparse(observation: AnswerCodes, count: number): Int32Array {
  const entries = new Int32Array(count);
  for (let agent = 0, filled = 0; filled < count; agent++) {
    if (observation[agent] !== STAYED) entries[filled++] = agent * 4 + observation[agent];
  }
  return entries;
}

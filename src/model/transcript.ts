import { type Observation, STAYED } from "./observation.js";

/** The observations of a study so far. A round in which most agents stayed is kept as a list of the others. */
export class Transcript {
  readonly #rounds: (Uint8Array | Int32Array)[] = [];

  constructor(readonly agents: number) {}

  get length(): number {
    return this.#rounds.length;
  }

  push(observation: Observation): void {
    const most = observation.length >> 2;
    const entries: number[] = [];
    for (let agent = 0; agent < observation.length && entries.length <= most; agent++) {
      if (observation[agent] !== STAYED) entries.push(agent * 4 + observation[agent]);
    }
    this.#rounds.push(entries.length > most ? observation : Int32Array.from(entries));
  }

  pop(): void {
    this.#rounds.pop();
  }

  /** The observation of a round, counted from 1. */
  at(round: number): Observation {
    const kept = this.#rounds[round - 1];
    if (kept instanceof Uint8Array) return kept;
    const observation = new Uint8Array(this.agents);
    for (let index = 0; index < kept.length; index++) observation[kept[index] >> 2] = kept[index] & 3;
    return observation;
  }
}

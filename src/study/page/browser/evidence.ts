import type { PageData } from "../page-data.js";

/** One agent in one round. `set` is the agents that the sentences are about, unless the page leaves them out. */
export interface Entry {
  readonly terms: string;
  readonly follows: string;
  readonly answer: "stayed" | "deviated" | "absent";
  readonly isAsked: boolean;
  readonly said: string | undefined;
  readonly set: { pool: ArrayLike<number>; from: number; to: number; self: number } | undefined;
}

/** The page's packed data, read on demand. */
export class PageEvidence {
  readonly #lists = new Map<number, Int32Array>();

  constructor(readonly data: PageData) {}

  static async unpack(base64: string): Promise<PageEvidence> {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return new PageEvidence(await new Response(unzipped).json());
  }

  list(id: number): Int32Array {
    let values = this.#lists.get(id);
    if (!values) {
      values = Int32Array.from(JSON.parse(`[${this.data.lists[id]}]`));
      for (let index = 1; index < values.length; index++) values[index] += values[index - 1];
      this.#lists.set(id, values);
    }
    return values;
  }

  name(agent: number): string {
    return this.data.names ? this.data.names[agent] : String(agent + 1);
  }

  /** The agent's place among those whose evidence the page holds, or -1. */
  rowOf(agent: number): number {
    return this.list(this.data.shown).indexOf(agent);
  }

  /** `round` counts from 0. */
  entry(round: number, row: number): Entry {
    const { pool, terms, from, to, outcome, said } = this.data.rounds[round];
    const at = (id: number): number => this.list(id)[row];
    const follows = Math.floor(at(outcome) / 3);
    return {
      terms: this.data.sentences[at(terms)],
      follows: this.data.sentences[follows],
      answer: (["stayed", "deviated", "absent"] as const)[at(outcome) % 3],
      isAsked: follows !== this.data.unasked,
      said: this.data.sentences[said[at(this.data.shown)]],
      set:
        pool < 0 || at(from) < 0
          ? undefined
          : { pool: this.list(pool), from: at(from), to: at(to), self: at(this.data.shown) },
    };
  }
}

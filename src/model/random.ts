import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** One seed feeds a separate stream for each purpose. Stored studies replay `learner`, so its number is fixed. */
const STREAMS = { learner: 1, population: 2, values: 3, ties: 4, noise: 5, liars: 6 } as const;

export const DEFAULT_SEED = 1;

export class Random {
  readonly #generator: ReturnType<typeof xoroshiro128plusFromState>;

  constructor(seed: number, stream: keyof typeof STREAMS, round = 0) {
    this.#generator = xoroshiro128plusFromState([seed | 0, Math.floor(seed / 2 ** 32), STREAMS[stream], round]);
    // A state of small numbers gives poor first draws; a jump leaves them behind.
    this.#generator.jump();
  }

  /** A whole number in `[0, count)`. */
  below(count: number): number {
    return uniformInt(this.#generator, 0, count - 1);
  }

  /** A number in `[0, 1)`. */
  fraction(): number {
    return uniformFloat64(this.#generator);
  }

  chance(probability: number): boolean {
    return probability > 0 && this.fraction() < probability;
  }

  /** `count` of the items, in random order. */
  sample(items: Int32Array, count: number = items.length): Int32Array {
    const order = items.slice();
    for (let place = 0; place < count; place++) {
      const pick = place + this.below(order.length - place);
      const item = order[pick];
      order[pick] = order[place];
      order[place] = item;
    }
    return order.subarray(0, count);
  }
}

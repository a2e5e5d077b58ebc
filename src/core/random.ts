import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** One seed feeds a separate stream for each purpose. Stored studies replay them, so their numbers are fixed. */
const STREAMS = {
  learner: 1,
  population: 2,
  values: 3,
  ties: 4,
  noise: 5,
  liars: 6,
  market: 7,
  confirm: 8,
  habits: 9,
  briefs: 10,
  restart: 11,
  shifts: 12,
} as const;

export const DEFAULT_SEED = 1;

/**
 * The generator is linear, so streams started from plain counters would depend on each other, and the noise of
 * different rounds would come in clumps. Multiplying by a large odd number and folding breaks that.
 */
function scramble(word: number): number {
  let bits = word | 0;
  for (let pass = 0; pass < 3; pass++) bits = Math.imul(bits ^ (bits >>> 15), 0x9e3779b1);
  return bits;
}

export class Random {
  readonly #generator: ReturnType<typeof xoroshiro128plusFromState>;

  constructor(seed: number, stream: keyof typeof STREAMS, round = 0) {
    let mixed = 0;
    const words = [seed | 0, Math.floor(seed / 2 ** 32), STREAMS[stream], round].map((word) => {
      mixed = scramble(mixed + word + 1);
      return mixed;
    });
    this.#generator = xoroshiro128plusFromState(words);
    // Nearby rounds start from states that share three words; a jump spreads the difference over all four.
    this.#generator.jump();
  }

  /** A whole number in `[0, count)`. */
  below(count: number): number {
    return uniformInt(this.#generator, 0, count - 1);
  }

  /** A seed for another stream. */
  seed(): number {
    return this.below(2 ** 31);
  }

  /** A number in `[0, 1)`. */
  fraction(): number {
    return uniformFloat64(this.#generator);
  }

  /** From the standard normal distribution. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.fraction())) * Math.cos(2 * Math.PI * this.fraction());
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

/** A seed that nobody can foresee, from 53 secure bits. */
export function secretSeed(): number {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return (high >>> 11) * 2 ** 32 + low;
}

type Part = number | string | null | ArrayLike<number>;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** A quick 32-bit mark that tells lists of numbers apart. It is not secure, and is never stored. */
export function fingerprint(parts: readonly Part[], salt = 0): number {
  let mark = salt | 0;
  const add = (value: number): void => {
    float[0] = value;
    for (const word of words) {
      mark = Math.imul(mark ^ word, 0x9e3779b1);
      mark ^= mark >>> 15;
    }
  };
  for (const part of parts) {
    if (part === null || typeof part === "number") add(part ?? -1);
    else {
      add(part.length);
      for (let index = 0; index < part.length; index++)
        add(typeof part === "string" ? part.charCodeAt(index) : part[index]);
    }
  }
  return mark >>> 0;
}

import { bytesToHex, randomBytes } from "@noble/hashes/utils.js";
import { lg } from "../../core/bounds.js";
import { MAX_BIDDERS } from "../../core/limits.js";
import type { Known } from "../../core/options.js";
import { checkConfidence, checked, demand } from "../../core/options.js";
import { cleanName } from "../../core/roster.js";
import { Coins, favour, type Tags } from "./coins.js";
import { Floors } from "./floors.js";
import { PORTABLE, type Primitives } from "./primitives.js";

const SCHEME = 1;
const MOST_RING = 256;
const BATCH_BLOCKS = 1 << 14;

/** Taking part counts as a bid of 1, which meets either of these floors. */
export const COINS_ONLY = { low: 0, high: 1, floors: false };

/** The two floors of a probe, and how its coins are tossed. */
export interface ProbeOptions {
  /** The floor of a favoured bidder. */
  readonly low: number;
  /** The floor of the others. */
  readonly high: number;
  /** The share of auctions to probe. Default 1. */
  readonly share?: number;
  /** Larger rings are found too, but slowly. Default 8. */
  readonly largestRing?: number;
  /** The chance that no strangers are ever linked. Default 0.99. */
  readonly confidence?: number;
  /** 32 or 64 hex digits. By default, drawn from a secure source. */
  readonly key?: string;
  /** False where the coin sets something else, such as a bonus. Its log then needs no amounts. `Probe.withoutFloors` sets it. */
  readonly floors?: boolean;
  /** The version of the coins, as a probe's file states it. */
  readonly scheme?: number;
}

/** A probe whose floors follow each auction's own. */
export interface RelativeProbeOptions extends Omit<ProbeOptions, "low" | "high" | "floors"> {
  /** A favoured bidder gets the auction's own floor, and the others this many times that. */
  readonly times: number;
  /** Only auctions whose own floor is at most this are probed. */
  readonly upTo?: number;
}

export const PROBE_OPTIONS: Known<ProbeOptions & RelativeProbeOptions> = {
  low: 1,
  high: 1,
  times: 1,
  upTo: 1,
  share: 1,
  largestRing: 1,
  confidence: 1,
  key: 1,
  floors: 1,
  scheme: 1,
};

/** Private floors for ordinary auctions, from a secret key. A probe's file, parsed, is a valid set of options. */
export class Probe {
  /** With `times`, these two are in units of the auction's own floor: 1, and `times`. */
  readonly low: number;
  readonly high: number;
  /** Undefined for fixed floors. */
  readonly times: number | undefined;
  readonly upTo: number | undefined;
  /** @internal */
  readonly pair: Floors;
  readonly share: number;
  readonly largestRing: number;
  readonly confidence: number;
  /** False for a probe that only tosses coins. */
  readonly hasFloors: boolean;
  /** @internal */
  readonly coins: Coins;
  readonly #key: string;
  /** A platform asks for all the floors of one auction in turn, and for the same bidders in every auction. */
  readonly #latest = { id: undefined as string | number | undefined, tag: new Int32Array(2), level: -1 };
  readonly #bidderTags = new Map<string | number, Tags>();

  constructor(options: ProbeOptions | RelativeProbeOptions);
  /** @internal */
  constructor(options: ProbeOptions | RelativeProbeOptions, primitives: Primitives);
  constructor(options: Partial<ProbeOptions & RelativeProbeOptions>, primitives: Primitives = PORTABLE) {
    // A probe's file also says what it is.
    checked<object>(options, { ...PROBE_OPTIONS, kind: 1, format: 1 });
    const { share = 1, largestRing = 8, scheme = SCHEME, key = bytesToHex(randomBytes(16)) } = options;
    demand(scheme === SCHEME, `This release has no scheme ${scheme} of the coins. Upgrade cahoots.`);
    this.pair = new Floors(options);
    demand(
      typeof share === "number" && share > 0 && share <= 1,
      `The share must be above 0 and at most 1, not ${share}.`,
    );
    const isRing = Number.isInteger(largestRing) && largestRing >= 2 && largestRing <= MOST_RING;
    demand(isRing, `The largest ring must be a whole number from 2 to ${MOST_RING}, not ${largestRing}.`);
    demand(typeof key === "string" && /^([0-9a-f]{32}){1,2}$/i.test(key), "The key must be 32 or 64 hex digits.");
    this.hasFloors = options.floors !== false;
    this.low = this.pair.low;
    this.high = this.pair.high;
    this.times = options.times;
    this.upTo = options.upTo;
    this.share = share;
    this.largestRing = largestRing;
    this.confidence = checkConfidence(options.confidence);
    this.#key = key.toLowerCase();
    this.coins = new Coins(this.#key, share, lg(largestRing), primitives);
  }

  /** A probe whose `coin` decides something else than a floor. Each row of its log says only that an agent took part. */
  static withoutFloors(options: Omit<ProbeOptions, "low" | "high" | "floors"> = {}): Probe {
    return new Probe({ ...options, ...COINS_ONLY });
  }

  /** The options that give this probe again. They hold the key. */
  secretOptions(): Required<Omit<ProbeOptions, "floors">> &
    Pick<ProbeOptions, "floors"> &
    Partial<Pick<RelativeProbeOptions, "times" | "upTo">> {
    const { low, high, share, largestRing, confidence } = this;
    return {
      scheme: SCHEME,
      key: this.#key,
      low,
      high,
      share,
      largestRing,
      confidence,
      ...(!this.hasFloors && { floors: false }),
      ...(this.times !== undefined && { times: this.times }),
      ...(this.upTo !== undefined && { upTo: this.upTo }),
    };
  }

  /** @internal What tells its pages from another probe's. It holds the key, so it is only ever hashed. */
  get identity(): string {
    return `probe ${this.#key}`;
  }

  /** 0 if the auction is not probed. At level l, each bidder is favoured once in 2^l auctions. */
  level(auction: string | number): number {
    const latest = this.#latest;
    if (auction !== latest.id || latest.level < 0) {
      const tag = this.coins.tagOf(idOf(auction, "auction"));
      latest.tag[0] = tag[0];
      latest.tag[1] = tag[1];
      latest.level = this.coins.levelOf(tag);
      latest.id = auction;
    }
    return latest.level;
  }

  /** Whether the bidder is favoured in this auction, or undefined if the auction is not probed. */
  coin(auction: string | number, bidder: string | number): boolean | undefined {
    const level = this.level(auction);
    const tag = this.#bidderTags.get(bidder) ?? this.#learnTag(bidder);
    return level === 0 ? undefined : this.coins.favours(this.#latest.tag, tag, level);
  }

  #learnTag(bidder: string | number): Tags {
    const tag = this.coins.tagOf(idOf(bidder, "bidder")).slice();
    if (this.#bidderTags.size >= MAX_BIDDERS) this.#bidderTags.clear();
    this.#bidderTags.set(bidder, tag);
    return tag;
  }

  /**
   * The bidder's floor, or undefined if the auction is not probed. `ownFloor` is the auction's floor without the probe, and
   * must be fixed before any coin is seen. With `times`, an auction that has none is not probed.
   */
  floor(auction: string | number, bidder: string | number, ownFloor?: number | null): number | undefined {
    const own = ownFloor ?? 0;
    demand(
      typeof own === "number" && own >= 0 && own < Infinity,
      `An own floor must be a number from 0 up, not ${own}.`,
    );
    const coin = this.coin(auction, bidder);
    return coin === undefined || (this.pair.areRelative && this.pair.unitOf(own) === 0)
      ? undefined
      : this.pair.due(coin, own);
  }

  /** Each auction with every bidder's floor, or with undefined if it is not probed. Many at once are faster this way. With `times`, they are multiples of the own floor. */
  *floors(auctions: Iterable<string>, bidders: readonly string[]): Generator<[string, number[] | undefined]> {
    const bidderTags = this.coins.tagsOf(bidders.map((bidder) => idOf(bidder, "bidder")));
    for (const batch of batches(auctions, Math.ceil(BATCH_BLOCKS / bidders.length))) {
      const tags = this.coins.tagsOf(batch.map((auction) => idOf(auction, "auction")));
      const levels = this.coins.levelsOf(tags);
      const tossed = this.coins.toss(tags, bidderTags);
      for (const [rank, level] of levels.entries()) {
        const floorOf = (_: string, bidder: number): number =>
          favour(tossed, rank * bidders.length + bidder, level) ? this.low : this.high;
        yield [batch[rank], level === 0 ? undefined : bidders.map(floorOf)];
      }
    }
  }
}

export function idOf(id: string | number, what: string): string {
  const text = typeof id === "string" ? cleanName(id) : Number.isSafeInteger(id) ? String(id) : "";
  demand(text !== "", `The ${what} needs an id: some text, or a whole number.`);
  return text;
}

/** The ids 1 to `last`. */
export function* numbered(last: number): Generator<string> {
  for (let id = 1; id <= last; id++) yield String(id);
}

function* batches<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** How a sentence says that a bidder is favoured by its coin. */
export function favouredWords({ hasFloors }: Pick<Probe, "hasFloors">): { has: string; had: string } {
  return hasFloors
    ? { has: "has the low floor", had: "had the low floor" }
    : { has: "is favoured", had: "was favoured" };
}

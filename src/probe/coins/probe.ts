import { bytesToHex, randomBytes } from "@noble/hashes/utils.js";
import { lg } from "../../core/bounds.js";
import { demand } from "../../core/errors.js";
import { MAX_BIDDERS } from "../../core/limits.js";
import {
  amount,
  checked,
  DEFAULT_CONFIDENCE,
  type OptionsOf,
  SHARED_OPTIONS,
  value,
  whole,
} from "../../core/options.js";
import { cleanName } from "../../core/roster.js";
import { Coins, favour, type Tags } from "./coins.js";
import { Floors } from "./floors.js";
import { PORTABLE, type Primitives } from "./primitives.js";

const SCHEME = 1;
const MOST_RING = 256;
const BATCH_BLOCKS = 1 << 14;

/** Taking part counts as a bid of 1, which meets either of these floors. */
export const COINS_ONLY = { low: 0, high: 1, floors: false };

export const DESIGN_OPTIONS = {
  low: amount("<L>", "the floor of a favoured bidder: your usual one", { from: 0 }),
  high: amount("<H>", "the floor of the others: one that stops most bids", { above: 0 }),
  times: {
    ...amount("<T>", "in place of those: each auction's own floor, and T times that", { above: 1 }),
    conflicts: ["low", "high"],
  },
  upTo: amount("<F>", "with such floors, probe only auctions whose own floor is at most F", { above: 0 }),
  share: amount("<S>", "the share of auctions to probe (default 1)", { above: 0, to: 1 }),
  largestRing: whole("<K>", "the largest coalition to find quickly; larger ones take longer (default 8)", 2, MOST_RING),
  confidence: SHARED_OPTIONS.confidence,
};

export const PROBE_OPTIONS = {
  ...DESIGN_OPTIONS,
  key: {
    ...value<string>(
      "a key of your own; by default, one from a secure source",
      "32 or 64 hex digits",
      (key) => typeof key === "string" && /^([0-9a-f]{32}){1,2}$/i.test(key),
    ),
    flag: "<hex>",
  },
  floors: {
    ...value<boolean>("false where the coin sets something else than a floor, so that the log needs no amounts"),
    off: "toss coins alone, for a bonus or an invitation",
    conflicts: ["low", "high", "times"],
  },
  scheme: value<number>("the version of the coins, as a probe's file states it"),
  // A probe's file also says what it is.
  kind: value<string>(""),
  format: value<number>(""),
};
export interface AnyProbeOptions extends OptionsOf<typeof PROBE_OPTIONS> {}
type Needed<Key extends keyof AnyProbeOptions> = Required<Pick<AnyProbeOptions, Key>>;

/** The two floors of a probe, and how its coins are tossed. */
export interface ProbeOptions
  extends Omit<AnyProbeOptions, "times" | "upTo" | "low" | "high">,
    Needed<"low" | "high"> {}

/** A probe whose floors follow each auction's own. */
export interface RelativeProbeOptions
  extends Omit<AnyProbeOptions, "low" | "high" | "floors" | "times">,
    Needed<"times"> {}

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
  constructor(options: AnyProbeOptions, primitives: Primitives);
  constructor(options: AnyProbeOptions, primitives: Primitives = PORTABLE) {
    checked(options, PROBE_OPTIONS);
    const { share = 1, largestRing = 8, scheme = SCHEME, key = bytesToHex(randomBytes(16)) } = options;
    demand(scheme === SCHEME, `This release has no scheme ${scheme} of the coins. Upgrade cahoots.`);
    this.pair = new Floors(options);
    this.hasFloors = options.floors !== false;
    this.low = this.pair.low;
    this.high = this.pair.high;
    this.times = options.times;
    this.upTo = options.upTo;
    this.share = share;
    this.largestRing = largestRing;
    this.confidence = options.confidence ?? DEFAULT_CONFIDENCE;
    this.#key = key.toLowerCase();
    this.coins = new Coins(this.#key, share, lg(largestRing), primitives);
  }

  /** A probe whose `coin` decides something else than a floor. Each row of its log says only that an agent took part. */
  static withoutFloors(options: Omit<ProbeOptions, "low" | "high" | "floors"> = {}): Probe {
    return new Probe({ ...options, ...COINS_ONLY });
  }

  /** The options that give this probe again. They hold the key. */
  secretOptions(): AnyProbeOptions & Needed<"low" | "high" | "key" | "share" | "largestRing"> {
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

/**
 * Scheme 1 of the coins, which docs/proofs/probe.md gives with test vectors. Stored probes rest on it, so it never
 * changes. A tag is the first 8 bytes of a text's SHA-256. A block is an auction's tag and then a bidder's, or zeros.
 */

import { hexToBytes } from "@noble/hashes/utils.js";
import { type BlockCipher, blockCipher, type Primitives } from "./primitives.js";

/** Tags as pairs of words, in the machine's byte order, so that they are copied into blocks unchanged. */
export type Tags = Int32Array;

export class Coins {
  readonly #encrypt: (blocks: Uint8Array) => Uint8Array;
  readonly #encryptOne: BlockCipher;
  readonly #primitives: Primitives;
  #blocks = new Int32Array();
  readonly #tag = new Int32Array(2);
  readonly #tagBytes = new Uint8Array(this.#tag.buffer);

  constructor(
    key: string,
    readonly share: number,
    readonly levels: number,
    primitives: Primitives,
  ) {
    this.#primitives = primitives;
    this.#encrypt = primitives.aes(hexToBytes(key));
    this.#encryptOne = blockCipher(hexToBytes(key));
  }

  /** The next call overwrites it. */
  tagOf(text: string): Tags {
    this.#primitives.sha256(text, this.#tagBytes);
    return this.#tag;
  }

  tagsOf(texts: readonly string[]): Tags {
    const tags = new Int32Array(2 * texts.length);
    for (const [rank, text] of texts.entries()) tags.set(this.tagOf(text), 2 * rank);
    return tags;
  }

  /** An auction's level, or 0 if it is not probed. */
  levelOf(auction: Tags): number {
    const drawn = this.#encryptOne(auction[0], auction[1], 0, 0);
    return this.#level(drawn[0], drawn[1]);
  }

  /** The same for many auctions. */
  levelsOf(auctions: Tags): Uint8Array {
    const drawn = this.toss(auctions, new Int32Array(2));
    const view = new DataView(drawn.buffer, drawn.byteOffset, drawn.byteLength);
    const levels = new Uint8Array(auctions.length / 2);
    for (let rank = 0; rank < levels.length; rank++)
      levels[rank] = this.#level(view.getUint32(16 * rank), view.getUint32(16 * rank + 4));
    return levels;
  }

  /** For each auction, the number from 0 to 1 that must be below the share for it to be probed. */
  lotsOf(auctions: Tags): Float64Array {
    const drawn = this.toss(auctions, new Int32Array(2));
    const view = new DataView(drawn.buffer, drawn.byteOffset, drawn.byteLength);
    const lots = new Float64Array(auctions.length / 2);
    for (let rank = 0; rank < lots.length; rank++) lots[rank] = view.getUint32(16 * rank) / 2 ** 32;
    return lots;
  }

  #level(forShare: number, forLevel: number): number {
    return forShare < this.share * 2 ** 32 ? 1 + (forLevel % this.levels) : 0;
  }

  /** One bidder's coin in one probed auction. */
  favours(auction: Tags, bidder: Tags, level: number): boolean {
    return this.#encryptOne(auction[0], auction[1], bidder[0], bidder[1])[0] >>> (32 - level) === 0;
  }

  /** A block for each auction and bidder, the bidders changing fastest. Read it with `favour`. */
  toss(auctions: Tags, bidders: Tags): Uint8Array {
    if (this.#blocks.length < auctions.length * bidders.length)
      this.#blocks = new Int32Array(auctions.length * bidders.length);
    const blocks = this.#blocks.subarray(0, auctions.length * bidders.length);
    for (let auction = 0, at = 0; auction < auctions.length; auction += 2) {
      for (let bidder = 0; bidder < bidders.length; bidder += 2) {
        blocks[at++] = auctions[auction];
        blocks[at++] = auctions[auction + 1];
        blocks[at++] = bidders[bidder];
        blocks[at++] = bidders[bidder + 1];
      }
    }
    return this.tossBlocks(blocks);
  }

  tossBlocks(blocks: Tags): Uint8Array {
    return this.#encrypt(new Uint8Array(blocks.buffer, blocks.byteOffset, blocks.byteLength));
  }
}

/** 1 if the block's first `level` bits are zeros, and else 0. It has no branch, since a coin cannot be predicted. There are at most 8 levels. */
export function favour(tossed: Uint8Array, block: number, level: number): number {
  return ((tossed[16 * block] >> (8 - level)) - 1) >>> 31;
}

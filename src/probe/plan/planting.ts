/**
 * How long a probe takes, by trying it. One of the log's bidders is turned into a coalition: the same bids, under any of
 * several names, and under one with the low floor where the high one would stop them. The log's auctions are then drawn at random, and get the real test.
 */

import { Random } from "../../core/random.js";
import { favour } from "../coins/coins.js";
import type { Probe } from "../coins/probe.js";
import { Control } from "../controls/control.js";
import { nameCoalitions } from "../controls/naming.js";
import { Bids } from "../intake/bids.js";
import { byText } from "../result/result.js";
import { Counts } from "../test/counts.js";
import { findLinks, logThreshold } from "../test/linking.js";
import type { OrdinaryLog } from "./ordinary-log.js";

/** The planted bidders stand at these shares of all bids, counted from the least active bidder. */
const PLACES = [0.1, 0.15, 0.25, 0.35, 0.5, 0.65, 0.8];
/** The most active others are the control. More would only take longer to play. */
const MOST_OUTSIDERS = 12;
const FIRST_LOOK = 250;

const BATCH_AUCTIONS = 512;

export class Planting {
  /** From the least active. */
  readonly #bidders: number[];
  readonly #planted: number[];

  constructor(
    readonly log: Pick<OrdinaryLog, "sorted" | "names">,
    bidsOf: readonly number[],
    readonly mostTried: number,
  ) {
    this.#bidders = [...bidsOf.keys()].filter((bidder) => bidsOf[bidder] > 0);
    this.#bidders.sort((a, b) => bidsOf[a] - bidsOf[b] || byText(log.names[a], log.names[b]));
    const all = bidsOf.reduce((sum, bids) => sum + bids);
    let below = 0;
    const upTo = this.#bidders.map((bidder) => {
      below += bidsOf[bidder];
      return below / all;
    });
    this.#planted = PLACES.map((place) => this.#bidders[upTo.findIndex((share) => share >= place)]);
  }

  /** The probed auctions by which every planted coalition of this size is named whole; null if that is too many to play. */
  auctionsFor(probe: Probe, size: number): number | null {
    let look = 0;
    const auctionsAt = (): number => Number((FIRST_LOOK * 2 ** (look / 2)).toPrecision(2));
    for (const [seed, buyer] of this.#planted.entries()) {
      const isNamedBy = this.#market(probe, buyer, size, seed);
      while (!isNamedBy(auctionsAt())) {
        look++;
        if (auctionsAt() > this.mostTried) return null;
      }
    }
    return auctionsAt();
  }

  #market(probe: Probe, buyer: number, size: number, seed: number): (auctions: number) => boolean {
    const { starts, bidder, amount } = this.log.sorted;
    const outsiders = this.#bidders.filter((each) => each !== buyer).slice(-MOST_OUTSIDERS);
    const seatOf = Int32Array.from(this.log.names, (_, each) =>
      outsiders.includes(each) ? size + outsiders.indexOf(each) : -1,
    );
    const seats = size + outsiders.length;
    const bids = new Bids(probe.coins);
    for (let seat = 0; seat < seats; seat++) bids.bidderOf(`${seed} ${seat}`);
    const random = new Random(seed, "market");
    const floors = Float32Array.of(probe.high, probe.low);
    const lucky = new Int32Array(size + 1);
    const tags = new Int32Array(2 * BATCH_AUCTIONS);
    const seatTags = bids.bidderTags.subarray(0, 2 * seats);
    let played = 0;

    const play = (count: number): void => {
      for (let word = 0; word < 2 * count; word++) tags[word] = random.below(2 ** 31);
      const drawn = tags.subarray(0, 2 * count);
      const levels = probe.coins.levelsOf(drawn);
      const tossed = probe.coins.toss(drawn, seatTags);
      for (let each = 0; each < count; each++) {
        const auction = random.below(starts.length - 1);
        bids.begin(tags[2 * each], tags[2 * each + 1]);
        for (let row = starts[auction]; row < starts[auction + 1]; row++) {
          let seat = seatOf[bidder[row]];
          if (bidder[row] === buyer) {
            let able = 0;
            for (let name = 0; name < size; name++) {
              lucky[able] = name;
              able += favour(tossed, each * seats + name, levels[each]);
            }
            seat = able > 0 && amount[row] < floors[0] ? lucky[random.below(able)] : random.below(size);
          }
          if (seat >= 0 && amount[row] >= floors[favour(tossed, each * seats + seat, levels[each])])
            bids.place(seat, amount[row]);
        }
      }
      played += count;
    };

    const whole = { bidders: this.log.names.length + size - 1, probe };
    return (auctions) => {
      while (played < auctions) play(Math.min(BATCH_AUCTIONS, auctions - played));
      const counts = new Counts(probe, bids, bids.sorted());
      // A link must be as strong as the whole market asks.
      const surcharge = (tested: number): number => logThreshold(whole, tested) - logThreshold(counts, tested);
      const { found, partition } = findLinks(counts, () => true, surcharge);
      const isWhole = (coalitions: number[][]): boolean =>
        coalitions.some((coalition) => coalition.filter((seat) => seat < size).length === size);
      return (
        isWhole(partition.rings()) &&
        isWhole(nameCoalitions(new Control(counts, bids, partition), found, false).partition.rings())
      );
    };
  }
}

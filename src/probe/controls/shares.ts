/**
 * Whether the log ran at a smaller share than the probe now has, as when a probe is ramped up. An auction is probed if its
 * lot is below the share. So the floors and the bids follow the coins up to some lot and no further, and that may change along the log.
 */

import { cleanNumber, counted, percent, printable } from "../../core/text.js";
import type { Probe } from "../coins/probe.js";
import { type Bids, onlyBids } from "../intake/bids.js";
import { FITS, type FloorCheck, UNCHECKED } from "../intake/floor-check.js";
import type { Totals } from "../intake/unprobed.js";
import { Counts, HIGH_POINT } from "../test/counts.js";
import { Excess } from "../test/excess.js";

/** The shares that can be seen: 0.01%, 0.015% and so on. The last stands for the probe's own. */
const SHARES = [
  ...[1e-4, 1e-3, 1e-2, 1e-1].flatMap((unit) =>
    [1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 7.5, 8, 9].map((each) => cleanNumber(each * unit)),
  ),
  1,
];
const MOST_BLOCKS = 128;
/** How many places there are at which the share could be said to change, in a log of any length. */
const PLACES = MOST_BLOCKS * 26;
/** The strengths of the reaction that are tried, and what a change of share must gain, as a log-likelihood. */
const REACTION_STRENGTHS = [2, 1, 0.5, 0.25];
const SWITCH = 15;
/** In standard deviations. */
const CLEAR = 4.5;
/** Logged floors fit the key by luck in at most about this share of the auctions that were not probed. */
const LUCK = 0.3;
const BATCH_AUCTIONS = 1 << 14;

/** The blocks `[from, to)`, and their share's place in `SHARES`. */
interface Stretch {
  readonly from: number;
  to: number;
  readonly rank: number;
}

export interface Shares {
  /** In the order of the log. */
  readonly shares: readonly number[];
  /** By auction: 1 if the key would probe it, but it was not. */
  readonly isUnprobed: Uint8Array;
  /** The logarithm of the factor by which a link's wealth must be higher, since these auctions were chosen by the data. */
  readonly surcharge: number;
}

/** Undefined if the whole log has the probe's share, as far as can be seen. */
function findShares(counts: Counts, log: Bids, floors: FloorCheck): Shares | undefined {
  if (log.auctions === 0) return undefined;
  const size = 2 ** Math.max(3, Math.ceil(Math.log2(log.auctions / MOST_BLOCKS)));
  const ranks = ranksOf(log);
  const cells = reactions(counts, floors.states, ranks, size);
  const own = SHARES.findIndex((share) => share >= counts.probe.share);
  const [best] = REACTION_STRENGTHS.map((pull) => likeliest(cells, pull, own)).sort((a, b) => b.score - a.score);
  const stretches = joined(
    best.stretches.map((stretch) => (isClear(cells, stretch) ? stretch : { ...stretch, rank: own })),
  );
  if (stretches.every(({ rank }) => rank === own)) return undefined;

  // A change lies somewhere in the two blocks round it, so both get the smaller share.
  const byBlock = stretches.flatMap(({ from, to, rank }) => Array<number>(to - from).fill(rank));
  const safe = byBlock.map((_, block) => Math.min(...byBlock.slice(Math.max(0, block - 1), block + 2)));
  return {
    shares: stretches.map(({ rank }) => (rank === own ? counts.probe.share : SHARES[rank])),
    isUnprobed: ranks.map((rank, auction) => Number(rank > safe[Math.floor(auction / size)])),
    surcharge: Math.log(100 / PLACES) + stretches.length * Math.log(2 * SHARES.length * PLACES),
  };
}

/** For each auction, the first of the shares that probes it. */
function ranksOf({ auctions, tags, coins }: Bids): Uint8Array {
  const ranks = new Uint8Array(auctions);
  for (let from = 0; from < auctions; from += BATCH_AUCTIONS) {
    const lots = coins.lotsOf(tags.subarray(2 * from, 2 * Math.min(auctions, from + BATCH_AUCTIONS)));
    for (let each = 0; each < lots.length; each++) {
      let rank = SHARES.length - 1;
      while (rank > 0 && lots[each] < SHARES[rank - 1]) rank--;
      ranks[from + each] = rank;
    }
  }
  return ranks;
}

/** By block and rank: how much more than by chance the cheap bids had the low floor, and the logged floors fit. */
function reactions(
  { sorted, levels, isLow, points }: Counts,
  states: Uint8Array,
  ranks: Uint8Array,
  size: number,
): Excess[][] {
  const { starts } = sorted;
  return Array.from({ length: Math.ceil(ranks.length / size) }, (_, block) => {
    const cells = SHARES.map(() => new Excess());
    const from = block * size;
    const to = Math.min(ranks.length, (block + 1) * size);
    const hasFloors = states.subarray(from, to).some((state) => state !== UNCHECKED);
    for (let auction = from; auction < to; auction++) {
      let cheap = 0;
      let low = 0;
      for (let row = starts[auction]; row < starts[auction + 1]; row++) {
        const isCheap = (points[row] - HIGH_POINT) >>> 31;
        cheap += isCheap;
        low += isCheap & isLow[row];
      }
      const cell = cells[ranks[auction]];
      if (cheap > 0) cell.add(low / cheap, 1 / (1 << levels[auction]), cheap);
      if (hasFloors) cell.add(Number(states[auction] === FITS), LUCK);
    }
    return cells;
  });
}

/** Viterbi's search for the shares that best split the auctions into those that react with this `pull`, and those that do not. */
function likeliest(cells: readonly Excess[][], pull: number, own: number): { score: number; stretches: Stretch[] } {
  let paths = SHARES.slice(0, own + 1).map((_, rank) => ({
    score: rank === own ? 0 : -SWITCH / 3,
    ranks: [] as number[],
  }));
  const bestOf = (): (typeof paths)[0] => paths.reduce((best, path) => (path.score >= best.score ? path : best));
  for (const block of cells) {
    const best = bestOf();
    let gain = 0;
    paths = paths.map((path, rank) => {
      gain += pull * block[rank].excess - (pull * pull * block[rank].variance) / 2;
      const before = path.score >= best.score - SWITCH ? path : { ...best, score: best.score - SWITCH };
      return { score: before.score + gain, ranks: [...before.ranks, rank] };
    });
  }
  const { score, ranks } = bestOf();
  return { score, stretches: joined(ranks.map((rank, from) => ({ from, to: from + 1, rank }))) };
}

function joined(stretches: readonly Stretch[]): Stretch[] {
  const longer: Stretch[] = [];
  for (const stretch of stretches) {
    const last = longer.at(-1);
    if (last?.rank === stretch.rank) last.to = stretch.to;
    else longer.push({ ...stretch });
  }
  return longer;
}

function isClear(cells: readonly Excess[][], { from, to, rank }: Stretch): boolean {
  const blocks = cells.slice(from, to);
  const kept = Excess.sum(blocks.flatMap((block) => block.slice(0, rank + 1)));
  const dropped = Excess.sum(blocks.flatMap((block) => block.slice(rank + 1)));
  return kept.deviations() >= CLEAR && dropped.fallsShortOf(kept, CLEAR);
}

function shareWarning({ shares, isUnprobed }: Shares, share: number): string {
  const left = counted(
    isUnprobed.reduce((sum, each) => sum + each, 0),
    "auction",
  );
  return (
    `The log was probed at a share of ${shares.map(percent).join(", then ")}, and this probe's is ${percent(share)}. ` +
    `So ${left} that its key would probe are counted as unprobed, and a link needs somewhat more bids.`
  );
}

// The auctions of a log that really were probed, counted, and the totals of the others.

export interface ProbedPart {
  readonly counts: Counts;
  readonly probed: Totals;
  readonly unprobed: Totals;
  /** Undefined if it changed along the log. */
  readonly share: number | undefined;
  readonly surcharge: number;
  readonly wrong: ReturnType<FloorCheck["wrongAmong"]>;
  readonly warnings: readonly string[];
}

export function probedPart(probe: Probe, log: Bids, floors: FloorCheck): ProbedPart {
  const all = new Counts(probe, log, log.sorted());
  const unprobed = log.unprobed.totals();
  const changed = findShares(all, log, floors);
  const wrong = floors.wrongAmong((auction) => !changed?.isUnprobed[auction]);
  const warnings = wrong.first
    ? [
        `The test leaves out ${counted(wrong.auctions.length, "auction")} with a floor that the key does not give. ` +
          `The first is in ${printable(wrong.first.file)}, line ${wrong.first.line}: ${wrong.first.message}`,
      ]
    : [];
  if (!changed) return { counts: all, probed: all.probed, unprobed, share: probe.share, surcharge: 0, wrong, warnings };

  const { isUnprobed, shares, surcharge } = changed;
  const counts = new Counts(
    probe,
    log,
    onlyBids(all.sorted, (auction) => !isUnprobed[auction]),
  );
  const probed = { ...counts.probed };
  const { starts, amount } = all.sorted;
  for (let auction = 0; auction < log.auctions; auction++) {
    if (!isUnprobed[auction]) continue;
    const top = Math.max(0, ...amount.subarray(starts[auction], starts[auction + 1])) * log.units[auction];
    probed.auctions--;
    unprobed.auctions++;
    unprobed.bids += starts[auction + 1] - starts[auction];
    unprobed.sum += top;
    unprobed.squares += top * top;
  }
  const share = shares.length === 1 ? shares[0] : undefined;
  return {
    counts,
    probed,
    unprobed,
    share,
    surcharge,
    wrong,
    warnings: [shareWarning(changed, probe.share), ...warnings],
  };
}

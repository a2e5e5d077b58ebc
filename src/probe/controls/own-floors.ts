/** Whether bids react to the bidders' own floors. Where they do not, the coins are not those that the bidders got. */

import { listed, quoted } from "../../core/text.js";
import { type Warning, warningsOf } from "../../core/verdict.js";
import type { Part } from "../intake/bids.js";
import { BANDS, type Counts } from "../test/counts.js";
import { Excess } from "../test/excess.js";

/** For each file, the first ids that were read from it. */
export type Samples = Map<string, { auction: string; bidder: string }>;

const CAUSES =
  "Either the floors were not applied, or the log's auction ids and bidder names do not match those that the coins got";

export function floorWarnings(counts: Counts, parts: readonly Part[], samples: Samples): Warning[] {
  const causes = (file: string): string => {
    const sample = samples.get(file);
    return sample ? `${CAUSES} (it has ${quoted(sample.auction)} and ${quoted(sample.bidder)})` : CAUSES;
  };
  if (counts.probed.auctions === 0)
    return warningsOf("no-reaction", ["None of these auctions is probed under this key, so the log shows nothing."]);
  const deaf = deafParts(counts, parts).flatMap(({ files }) => files);
  if (deaf.length > 0) {
    return warningsOf("floors", [
      `The bids in ${listed(deaf, 5)} do not react to the bidders' own floors, as those in the other files do. ` +
        `${causes(deaf[0])}. Those bids can hide a link, so mend them or leave them out.`,
    ]);
  }
  if (reactsToOwnFloor(counts)) return [];
  const files = [...samples.keys()];
  return warningsOf("no-reaction", [
    `The bids ${files.length > 0 ? `in ${listed(files, 5)} ` : ""}do not react to the bidders' own floors. ${causes(files[0])}, or the log is too short. ` +
      "Until that is mended, finding no link shows nothing.",
  ]);
}

function isClear({ excess, variance }: Excess, deviations: number): boolean {
  return variance > 4 && excess * excess > deviations * deviations * variance;
}

/** Whether the bids, all together or of any one bidder, clearly depend on the bidder's own coin. */
function reactsToOwnFloor(counts: Counts): boolean {
  const pooled = Array.from({ length: BANDS + 1 }, () => new Excess());
  for (let bidder = 0; bidder < counts.bidders; bidder++) {
    const own = new Excess();
    for (let stratum = 0; stratum < counts.strata; stratum++) {
      const chance = counts.chance(stratum);
      for (let band = 0; band < BANDS; band++) {
        const bids = counts.bids[counts.cell(bidder, stratum, band)];
        for (const sums of [own, pooled[band], pooled[BANDS]]) sums.add(stratum & 1, chance, bids);
      }
    }
    if (isClear(own, 6)) return true;
  }
  return pooled.some((sums) => isClear(sums, 4));
}

/** The parts that hardly react, and clearly less than those that do. The low floor draws more bids, above all cheap ones. */
function deafParts({ sorted: { starts, amount }, levels, isLow, probe }: Counts, parts: readonly Part[]): Part[] {
  if (parts.length < 2) return [];

  const deafIn = (below: number): Part[] => {
    const seen = parts.map(({ from, to }) => {
      const sums = new Excess();
      for (let auction = from; auction < to; auction++) {
        const chance = 1 / (1 << levels[auction]);
        for (let row = starts[auction]; row < starts[auction + 1]; row++) {
          if (amount[row] < below) sums.add(isLow[row], chance);
        }
      }
      return sums;
    });
    const sound = Excess.sum(seen.filter((sums) => sums.deviations() >= 3));
    if (sound.deviations() < 4) return [];
    return parts.filter((_, rank) => seen[rank].deviations() < 3 && seen[rank].fallsShortOf(sound, 4));
  };
  return [...new Set([...deafIn(Number.POSITIVE_INFINITY), ...deafIn(Math.fround(probe.high))])];
}

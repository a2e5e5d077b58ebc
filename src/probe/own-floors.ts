/** Whether bids react to the bidders' own floors. Where they do not, the coins are not those that the bidders got. */

import { listed } from "../model/text.js";
import type { Part } from "./bids.js";
import { BANDS, type Counts } from "./counts.js";

/** How many more bids than chance were placed at the low floor. */
interface Excess {
  excess: number;
  variance: number;
}

const CAUSES =
  "Either the floors were not applied, or the log's auction ids and bidder names do not match those that the coins got";

export function floorWarnings(counts: Counts, parts: readonly Part[]): string[] {
  if (counts.probed.auctions === 0)
    return ["None of these auctions is probed under this key, so the log shows nothing."];
  const deaf = deafParts(counts, parts).flatMap(({ files }) => files);
  if (deaf.length > 0) {
    return [
      `The bids in ${listed(deaf, 5)} do not react to the bidders' own floors, as those in the other files do. ` +
        `${CAUSES}. Those bids can hide a link, so mend them or leave them out.`,
    ];
  }
  if (reactsToOwnFloor(counts)) return [];
  return [
    `The bids do not react to the bidders' own floors. ${CAUSES}, or the log is too short. ` +
      "Until that is mended, finding no link shows nothing.",
  ];
}

function isClear({ excess, variance }: Excess, deviations: number): boolean {
  return variance > 4 && excess * excess > deviations * deviations * variance;
}

/** Whether the bids, all together or of any one bidder, clearly depend on the bidder's own coin. */
function reactsToOwnFloor(counts: Counts): boolean {
  const pooled = Array.from({ length: BANDS + 1 }, () => ({ excess: 0, variance: 0 }));
  for (let bidder = 0; bidder < counts.bidders; bidder++) {
    const own = { excess: 0, variance: 0 };
    for (let stratum = 0; stratum < counts.strata; stratum++) {
      const chance = counts.chance(stratum);
      for (let band = 0; band < BANDS; band++) {
        const bids = counts.bids[counts.cell(bidder, stratum, band)];
        for (const sums of [own, pooled[band], pooled[BANDS]]) {
          sums.excess += bids * ((stratum & 1) - chance);
          sums.variance += bids * chance * (1 - chance);
        }
      }
    }
    if (isClear(own, 6)) return true;
  }
  return pooled.some((sums) => isClear(sums, 4));
}

/** The parts that have the bids to react as the plainest part does, and hardly react. */
function deafParts({ sorted: { starts }, levels, isLow }: Counts, parts: readonly Part[]): Part[] {
  if (parts.length < 2) return [];
  const seen = parts.map(({ from, to }) => {
    const sums = { excess: 0, variance: 0 };
    for (let auction = from; auction < to; auction++) {
      const chance = 1 / (1 << levels[auction]);
      for (let row = starts[auction]; row < starts[auction + 1]; row++) {
        sums.excess += isLow[row] - chance;
        sums.variance += chance * (1 - chance);
      }
    }
    return sums;
  });
  const deviations = ({ excess, variance }: Excess): number => excess / Math.sqrt(variance || 1);
  const plainest = seen.reduce((best, sums) => (deviations(sums) > deviations(best) ? sums : best));
  if (deviations(plainest) < 6) return [];
  const due = ({ variance }: Excess): number => (plainest.excess / plainest.variance) * Math.sqrt(variance);
  return parts.filter((_, rank) => due(seen[rank]) > 6 && deviations(seen[rank]) < Math.min(3, due(seen[rank]) / 3));
}

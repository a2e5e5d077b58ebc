/** Signs that a log is not what the test assumes. */

import { InputError } from "../model/errors.js";
import { counted, grouped } from "../model/text.js";
import type { Sorted } from "./bids.js";
import { BANDS, type Counts } from "./counts.js";

const MOST_KEPT = 10;

/**
 * Refuses a log whose auctions stop short at a few bids. In a whole log the auctions thin out gradually as the bids
 * grow, so those with k - 1 and k bids say how many to expect with more.
 */
export function checkWhole({ starts }: Sorted, bidders: number): void {
  const withBids = new Int32Array(bidders + 1);
  for (let auction = 1; auction < starts.length; auction++) withBids[starts[auction] - starts[auction - 1]]++;
  let beyond = starts.length - 1 - withBids[0];
  // Where nearly all bidders bid, the number of buyers makes an edge of its own.
  for (let kept = 1; kept <= MOST_KEPT && kept < bidders && (kept <= 3 || 2 * kept <= bidders); kept++) {
    beyond -= withBids[kept];
    const ratio = kept === 1 ? 0.5 : ((withBids[kept] / (withBids[kept - 1] + 1)) * kept) / (kept + 1);
    const expected = withBids[kept] * Math.min(1, ratio);
    if (expected < 16 || beyond > expected / 50) continue;
    throw new InputError(
      `The log seems to hold only ${kept === 1 ? "the winners" : `the top ${kept} bids of each auction`}: ` +
        `${counted(withBids[kept], "auction")} have exactly ${counted(kept, "bid")}, and ${grouped(beyond)} have more. ` +
        "Who is in such a log depends on the others' floors, so strangers would be linked. " +
        "Log every bid, or give --whole-log if this is every bid.",
    );
  }
}

/** Whether the bids, all together or of any one bidder, clearly depend on the bidder's own coin. */
export function reactsToOwnFloor(counts: Counts): boolean {
  const pooled = Array.from({ length: BANDS + 1 }, () => ({ excess: 0, variance: 0 }));
  const isClear = ({ excess, variance }: (typeof pooled)[0], deviations: number): boolean =>
    variance > 4 && excess * excess > deviations * deviations * variance;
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

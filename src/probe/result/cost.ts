/** What a probe cost, measured against the auctions that it left alone. */

import type { Totals } from "../intake/unprobed.js";
import type { ProbeCost } from "./result.js";

/** An auction that lost all its bids may be missing from the log, so totals are compared, each scaled by its share. */
export function costOf(probed: Totals, unprobed: Totals, share: number): ProbeCost | null {
  if (Math.min(probed.auctions, unprobed.auctions) < 30 || unprobed.sum === 0) return null;
  const ratio = probed.sum / share / (unprobed.sum / (1 - share));
  const margin =
    (2 * Math.hypot(Math.sqrt(probed.squares) / share, (ratio * Math.sqrt(unprobed.squares)) / (1 - share))) /
    (unprobed.sum / (1 - share));
  const points = (value: number): string => (100 * Math.abs(value)).toFixed(1);
  const statement =
    `Top bids in probed auctions were ${points(ratio - 1)}% ${ratio < 1 ? "lower" : "higher"} than in the others, ` +
    `give or take ${points(margin)} points.`;
  return { topBidChange: ratio - 1, margin, statement };
}

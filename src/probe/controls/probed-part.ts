/** The auctions of a log that really were probed, counted, and the totals of the others. */

import { counted, printable } from "../../core/text.js";
import type { Probe } from "../coins/probe.js";
import { type Bids, onlyBids } from "../intake/bids.js";
import type { FloorCheck } from "../intake/floor-check.js";
import type { Totals } from "../intake/unprobed.js";
import { Counts } from "../test/counts.js";
import { findShares, shareWarning } from "./shares.js";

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

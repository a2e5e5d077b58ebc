/**
 * Whether a file's ids are as the coins got them, or as a tool has changed them: `201.0` may have been `201`. Under the
 * wrong spelling the coins are unrelated to the bids, so the logged floors tell, or else the bidders' reactions to their own.
 */

import { asUuid, plainId } from "../../core/ids.js";
import type { Probe } from "../coins/probe.js";
import { Excess } from "../test/excess.js";
import type { BidRow } from "./bid-units.js";

export interface Spelling {
  auction(id: string): string;
  bidder(name: string): string;
}

const asWritten = (id: string): string => id;
export const AS_WRITTEN: Spelling = { auction: asWritten, bidder: asWritten };

const SPELLINGS: readonly Spelling[] = [asWritten, plainId, asUuid].flatMap((auction, rank) =>
  [asWritten, plainId].map((bidder, own) => (rank + own === 0 ? AS_WRITTEN : { auction, bidder })),
);

/** In standard deviations. Chance gives this about 3 times in a million. */
const CLEAR = 4.5;
/** So many logged floors that all fit show a spelling. */
const FLOORS_ENOUGH = 24;

/** Undefined if the rows do not tell. With `isAll`, there are no more, and any floors that fit will do. */
export function spellingOf(rows: readonly BidRow[], probe: Probe, isAll: boolean): Spelling | undefined {
  const changes = (spelling: Spelling): string =>
    rows
      .slice(0, 200)
      .map(({ auction, bidder }) => `${spelling.auction(auction)} ${spelling.bidder(bidder)}`)
      .join();
  const distinct = [...new Map(SPELLINGS.toReversed().map((each) => [changes(each), each])).values()];
  const tried = SPELLINGS.filter((each) => distinct.includes(each)).map((spelling) => ({
    spelling,
    ...fitOf(rows, probe, spelling),
  }));
  const byFloors = tried.find(({ floors, wrongFloors }) => wrongFloors === 0 && floors >= (isAll ? 1 : FLOORS_ENOUGH));
  const [best] = tried.toSorted((a, b) => b.reaction - a.reaction);
  return byFloors?.spelling ?? (best.reaction >= CLEAR ? best.spelling : undefined);
}

function fitOf(
  rows: readonly BidRow[],
  probe: Probe,
  spelling: Spelling,
): { floors: number; wrongFloors: number; reaction: number } {
  let floors = 0;
  let wrongFloors = 0;
  // The low floor draws more bids, and above all bids under the high one.
  const [all, cheap] = [0, 1].map(() => new Excess());
  for (const { auction, bidder, bid, floor, base } of rows) {
    const id = spelling.auction(auction);
    const isLow = probe.coin(id, spelling.bidder(bidder));
    const unit = probe.pair.unitOf(base);
    if (isLow === undefined || unit === 0) continue;
    if (floor > 0) floors++;
    if (floor > 0 && Math.abs(floor - probe.pair.due(isLow, base)) > (unit * (probe.high - probe.low)) / 3)
      wrongFloors++;
    const chance = 2 ** -probe.level(id);
    for (const sums of bid === 0 ? [] : bid < unit * probe.high ? [all, cheap] : [all]) sums.add(Number(isLow), chance);
  }
  const reaction = Math.max(all.deviations(1), cheap.deviations(1));
  return { floors, wrongFloors, reaction };
}

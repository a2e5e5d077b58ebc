/** The probes that a plan weighs. Each is a pair of floors, on a part of the log in its own units. */

import { demand } from "../../core/options.js";
import type { Sorted } from "../intake/bids.js";
import { Prices, STOPPED } from "./floors.js";
import type { OrdinaryLog } from "./ordinary-log.js";

/** Where floors differ, these shares of the auctions are tried, from the cheapest; with high floors that stop these shares of the bids. */
const CHEAPEST = [0.15, 0.4, 1];
const STOPPED_BY_MULTIPLE = [0.65, 0.8, 0.9];

export interface Design {
  readonly sorted: Sorted;
  /** By auction: the money that one unit is worth. Undefined under fixed floors. */
  readonly units?: Float32Array;
  readonly prices: Prices;
  readonly high: number;
  readonly upTo?: number;
}

const ALL_EQUAL = "The log's bids are nearly all equal, so no floor stops some of them and lets others pass.";

export function designsFor(
  log: OrdinaryLog,
  given: Partial<Record<"low" | "high" | "times" | "upTo", number>>,
): Design[] {
  const { sorted, ownFloors } = log;
  demand(
    ownFloors !== undefined || (given.times ?? given.upTo) === undefined,
    "Floors that follow the auction's own need a log with those. Name its column with --floor-column.",
  );
  if (ownFloors && (given.low ?? given.high) === undefined) return relativeDesigns(sorted, ownFloors, given);
  const prices = new Prices(sorted, given.low ?? log.floor);
  const highs =
    given.high === undefined ? new Set(STOPPED.flatMap((share) => prices.highFor(share) ?? [])) : [given.high];
  const designs = Array.from(highs, (high) => ({ sorted, prices, high }));
  demand(designs.length > 0, ALL_EQUAL);
  return designs;
}

function relativeDesigns(
  whole: Sorted,
  ownFloors: Float32Array,
  { times, upTo }: { times?: number; upTo?: number },
): Design[] {
  const rising = ownFloors.filter((floor) => floor > 0).sort();
  const limits = CHEAPEST.map((share) => rising[Math.floor(share * rising.length)]).map((floor) =>
    floor < rising[rising.length - 1] ? Number(floor.toPrecision(6)) : undefined,
  );
  const designs = [...new Set(upTo === undefined ? limits : [upTo])].flatMap((limit) => {
    const { sorted, units } = inUnits(whole, ownFloors, Math.fround(limit ?? Infinity));
    demand(units.length > 0, `No auction of the log has a floor of at most ${limit}.`);
    const prices = new Prices(sorted, 1);
    const multiples =
      times === undefined
        ? STOPPED_BY_MULTIPLE.flatMap((share) => prices.highFor(share) ?? []).map((high) => Number(high.toPrecision(2)))
        : [times];
    return [...new Set(multiples)]
      .filter((high) => high > 1)
      .map((high) => ({ sorted, units, prices, high, upTo: limit }));
  });
  demand(designs.length > 0, ALL_EQUAL);
  return designs;
}

/** The auctions whose own floor is at most the limit, with each bid as a multiple of that floor. */
function inUnits(
  { starts, bidder, amount }: Sorted,
  ownFloors: Float32Array,
  limit: number,
): { sorted: Sorted; units: Float32Array } {
  const kept = [...ownFloors.keys()].filter((auction) => ownFloors[auction] > 0 && ownFloors[auction] <= limit);
  const sorted = { starts: new Int32Array(kept.length + 1), bidder: bidder.slice(), amount: amount.slice() };
  let at = 0;
  for (const [rank, auction] of kept.entries()) {
    for (let row = starts[auction]; row < starts[auction + 1]; row++, at++) {
      sorted.bidder[at] = bidder[row];
      sorted.amount[at] = amount[row] / ownFloors[auction];
    }
    sorted.starts[rank + 1] = at;
  }
  return { sorted, units: Float32Array.from(kept, (auction) => ownFloors[auction]) };
}

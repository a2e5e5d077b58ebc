/** The unit of a file's amounts. Ad servers often log micros: a million to the dollar. */

import { grouped, plainNumber } from "../../core/text.js";
import type { Floors } from "../coins/floors.js";
import type { Probe } from "../coins/probe.js";

/** One row of a bid log, with its amounts read. */
export interface BidRow {
  readonly auction: string;
  readonly bidder: string;
  readonly bid: number;
  readonly hasAmount: boolean;
  /** 0 where the log has none. */
  readonly floor: number;
  readonly base: number;
  /** Which of the auction's ad units it is for, where the log says. */
  readonly adUnit: string | undefined;
  /** In capitals, as its column or its amount names it. */
  readonly currency: string | undefined;
  readonly line: number;
}

const UNITS = [1, 1e6, 1e3, 1e2, 1e9, 1e-3];
/** With no floors to go by, bids this far above the probe's high floor are taken to be micros. */
const FAR_ABOVE = 1e4;

export interface Units {
  /** How many of the file's units make one of the probe's. */
  readonly bid: number;
  readonly floor: number;
  readonly note?: string;
}

export function unitsOf(rows: readonly BidRow[], { low, high, pair }: Probe): Units {
  if (pair.areRelative) return relativeUnits(rows, pair);
  const fits = (unit: number): boolean =>
    rows.some(({ floor }) => floor && [low, high].some((each) => Math.abs(floor / unit - each) <= 2e-3 * each));
  const floor = UNITS.find(fits);
  const bids = rows.flatMap(({ bid }) => (bid > 0 ? [bid] : [])).sort((a, b) => a - b);
  const above = (bids[bids.length >> 1] ?? high) / high;
  const isNear = (unit: number): boolean => Math.abs(Math.log(above / unit)) < Math.abs(Math.log(above));
  const bid =
    floor !== undefined && floor !== 1 && isNear(floor) ? floor : above >= FAR_ABOVE && above <= 1e8 ? 1e6 : 1;
  const unit = bid === 1 ? (floor ?? 1) : bid;
  const what = bid === 1 ? "floors" : bid === floor ? "amounts" : "bids";
  const how = unit === 1e6 ? "micros" : "another unit";
  const note = `the ${what} are taken to be in ${how}: ${unit < 1 ? plainNumber(unit) : grouped(unit)} of them make 1 of the probe's floors.`;
  return { bid, floor: floor ?? 1, note: unit === 1 ? undefined : note };
}

/** Bids are judged against their own floors, so the unit matters only where the two differ, or for the limit on the own floor. */
function relativeUnits(rows: readonly BidRow[], { upTo }: Floors): Units {
  const floored = rows.filter(({ bid, base }) => bid > 0 && base > 0);
  const middle = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] ?? 1;
  const floor = upTo !== undefined && middle(floored.map(({ base }) => base / upTo)) >= 10 * FAR_ABOVE ? 1e6 : 1;
  const bid = middle(floored.map((row) => row.bid / row.base)) * floor >= FAR_ABOVE ? 1e6 : 1;
  const what = bid === floor ? "amounts" : bid === 1 ? "floors" : "bids";
  return {
    bid,
    floor,
    note: bid * floor === 1 ? undefined : `the ${what} are taken to be in micros: 1,000,000 of them make 1.`,
  };
}

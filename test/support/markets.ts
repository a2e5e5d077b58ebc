import { BidLog, Partition, Probe } from "../../dist/index.js";
import { ProbedMarket } from "../../dist/probe/market/simulate.js";
import { BANDS, Counts } from "../../dist/probe/test/counts.js";

export const KEY = "000102030405060708090a0b0c0d0e0f";

/** A market's probe and every bid in it. By default, 12 bidders of which two are one buyer. */
export function marketBids(auctions, options = {}) {
  const truth = Partition.of(12, [[0, 5]]);
  const market = new ProbedMarket({ truth, behaviour: "favourite", low: 0.1, high: 1.5, key: KEY, ...options });
  const bids = [];
  while (market.played < auctions)
    market.play((auction, bidder, bid, floor) => bids.push({ auction, bidder, bid, floor }));
  return { probe: market.probe, bids };
}

export function resultFor(probe, bids, options) {
  const log = new BidLog(probe, options);
  for (const bid of bids) log.add(bid);
  return log.result();
}

/** The `kept` highest bids of each auction. */
export function topBids(bids, kept) {
  const seen = new Map();
  const isKept = ({ auction }) => seen.set(auction, (seen.get(auction) ?? 0) + 1).get(auction) <= kept;
  return bids.toSorted((a, b) => b.bid - a.bid).filter(isKept);
}

/** The counts of two bidders, of which the first has, in each stratum, so many bids and so many with the second favoured. */
export function countsOf(strata) {
  const bids = new Int32Array(2 * strata.length * BANDS);
  const favoured = new Int32Array(2 * bids.length);
  for (const [stratum, [count, heads]] of strata.entries()) {
    bids[stratum * BANDS] = count;
    favoured[2 * stratum * BANDS + 1] = heads;
  }
  const probe = new Probe({ low: 0.1, high: 1.5, key: KEY, largestRing: 2 ** (strata.length / 2) });
  return Object.assign(Object.create(Counts.prototype), {
    bidders: 2,
    strata: strata.length,
    cuts: [[], []],
    bids,
    favoured,
    probe,
  });
}

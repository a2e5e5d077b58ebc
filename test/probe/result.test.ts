import { expect, test } from "vitest";
import { Random } from "../../dist/core/random.js";
import { BidLog, Partition, Probe, simulateProbe } from "../../dist/index.js";
import { BEHAVIOURS } from "../../dist/probe/market/market.js";
import { KEY, marketBids, resultFor, topBids } from "../support/markets.js";
import { range, swept } from "../support/populations.js";

const { probe, bids } = marketBids(3000);
const whole = resultFor(probe, bids);

test.each(swept(BEHAVIOURS.slice(0, 1), BEHAVIOURS))("rings that bid as %s are found exactly", (behaviour) => {
  const truth = Partition.of(10, [
    [0, 3, 4],
    [7, 8],
  ]);
  const result = simulateProbe({ truth, behaviour, runs: 1 });
  expect(result).toMatchObject({
    correct: true,
    coalitions: [
      ["1", "4", "5"],
      ["8", "9"],
    ],
    warnings: [],
  });
  expect(result.planFor).toBe(result.auctionsNeeded[0]);
});

test("strangers are not linked, though they bid together, copy each other's values or never meet", () => {
  for (const seed of range(20)) {
    const keyed = new Probe({ low: 0.1, high: 1.5, key: seed.toString(16).padStart(32, "0") });
    const log = new BidLog(keyed, { wholeLog: true });
    for (const [auction, floors] of keyed.floors(range(1500).map(String), ["0", "1", "2", "3"])) {
      const value = 0.2 + ((Number(auction) * 7919) % 200) / 100;
      for (const bidder of auction % 2 ? [0, 1] : [2, 3])
        if (value >= floors[bidder]) log.add({ auction, bidder, bid: value });
    }
    expect(log.result().links).toEqual([]);
  }
});

test("a link's sentence holds counts that anyone with the key can check", () => {
  expect(whole.coalitions).toEqual([["1", "6"]]);
  for (const { bidder, reactsTo, ownFloor, from, below, sentence, ...link } of whole.links) {
    const isOwn = ({ floor }) => !ownFloor || floor === probe[ownFloor];
    const counted = bids.filter(
      (bid) => bid.bidder === bidder && isOwn(bid) && bid.bid >= (from ?? 0) && bid.bid < (below ?? 1e9),
    );
    const favoured = counted.filter(({ auction }) => probe.coin(auction, reactsTo[0])).length;
    expect(link.bids).toEqual(counted.length);
    expect(link.favoured).toEqual(favoured);
    expect(link.expected).toBeCloseTo(counted.reduce((sum, { auction }) => sum + 2 ** -probe.level(auction), 0));
    expect(sentence).toContain(`${reactsTo[0]} had the low floor in ${favoured}; chance would give`);
  }
  expect(JSON.stringify(whole)).not.toContain(KEY);
});

test("the order of the bids, repeats and lower second bids change nothing", () => {
  const lower = bids.map((bid) => ({ ...bid, bid: bid.bid / 2 }));
  expect(resultFor(probe, [...lower, ...bids.toReversed(), ...bids])).toEqual(whole);
});

test.each([
  [1, /only the winners/],
  [2, /only the top 2 bids/],
])("a log of the top %i bids is refused, unless it is vouched for", (kept, message) => {
  const market = marketBids(3000, { truth: Partition.of(30) });
  expect(() => resultFor(market.probe, topBids(market.bids, kept))).toThrow(message);
  expect(resultFor(market.probe, topBids(market.bids, kept), { wholeLog: true }).agents).toBe(30);
});

test("floors that contradict the key are refused; without floors, the wrong key gives a warning", () => {
  const other = new Probe({ low: 0.1, high: 1.5, key: "f".repeat(32) });
  expect(() => resultFor(other, bids)).toThrow(/but the key gives/);
  const result = resultFor(
    other,
    bids.map(({ floor: _, ...bid }) => bid),
  );
  expect(result.links).toEqual([]);
  expect(result.warnings[0]).toMatch(/floors were not applied/);
});

test("a bidder with too few bids is unresolved, with the traffic that would help", () => {
  const { bids } = marketBids(24_000);
  const rare = range(5).map((auction) => ({ auction: auction + 1, bidder: "rare", bid: 2 }));
  const result = resultFor(probe, [...bids, ...rare]);
  expect(result.unresolved).toContainEqual(expect.objectContaining({ agent: "rare", cause: "few-bids" }));
  expect(result.moreAuctions).toBeGreaterThan(3000);
  // The wait is for the spend, so a bidder with none does not lengthen it.
  expect(result.moreAuctions).toBeLessThan(1.2 * resultFor(probe, bids).moreAuctions);
});

test("the cost in top bids is given only beside unprobed auctions", () => {
  expect(whole.cost).toBeNull();
  const half = marketBids(20_000, { share: 0.5 });
  const tops = topBids(half.bids, 1);
  const total = (isProbed) =>
    tops.reduce((sum, top) => sum + (half.probe.level(top.auction) > 0 === isProbed ? top.bid : 0), 0);
  expect(resultFor(half.probe, half.bids).cost.topBidChange).toBeCloseTo(total(true) / total(false) - 1, 4);
});

test("bidders past the limit, and a log with no bid, are refused", () => {
  expect(() =>
    resultFor(
      probe,
      range(1001).map((bidder) => ({ auction: 1, bidder, bid: 1 })),
    ),
  ).toThrow(/1,000 bidders/);
  expect(() => resultFor(probe, [{ auction: 1, bidder: 1, bid: 0 }])).toThrow(/no bids/);
});

test("a quiet bidder is unresolved until its clearing is earned, and the wait that is given is about enough", () => {
  const young = resultFor(probe, marketBids(1500, { behaviour: "random" }).bids);
  expect(young).toMatchObject({ coalitions: [], quiet: { bounds: [], statement: "" } });
  expect(new Set(young.unresolved.map(({ cause }) => cause))).toContain("not-ruled-out");
  expect(young.unresolved).toHaveLength(12);
  const later = resultFor(probe, marketBids(1500 + young.moreAuctions, { behaviour: "random" }).bids);
  expect(later.coalitions).toEqual([["1", "6"]]);
  expect(later.unresolved.length).toBeLessThan(3);
  expect(later.quiet.statement).toMatch(/bids less often by (a fifth|a sixth|an eighth) or more.*strict rota/);
});

test("no bound is below the true fall", () => {
  const log = new BidLog(probe);
  const random = new Random(1, "market");
  for (const [auction, floors] of probe.floors(range(150_000).map(String), ["a", "b", "c"])) {
    for (const [rank, bidder] of ["a", "b", "c"].entries()) {
      const rate = bidder === "a" && floors[1] === probe.low ? 0.5 * 0.94 : 0.5;
      const bid = 0.2 + 1.7 * random.fraction();
      if (random.chance(rate) && bid >= floors[rank]) log.add({ auction, bidder, bid });
    }
  }
  const falls = (name) => log.result().quiet.bounds.flatMap(({ bidder, fall }) => (bidder === name ? fall : []));
  expect(falls("a")).toHaveLength(2);
  expect(Math.min(...falls("a"))).toBeGreaterThan(0.06);
  expect(Math.max(...falls("c"))).toBeLessThanOrEqual(0.2);
});

test("unprobed auctions are counted past the sample, among many bidders and with repeats", () => {
  const log = new BidLog(new Probe({ low: 0.1, high: 1.5, key: KEY, share: 0.001 }), { wholeLog: true });
  for (const auction of range(70_000))
    for (const bidder of [0, 0, 1 + (auction % 90)]) log.add({ auction, bidder, bid: 2 });
  expect(log.result()).toMatchObject({ auctions: 70_000, bids: 140_000 });
});

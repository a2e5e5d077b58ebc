import { expect, test } from "vitest";
import { BidLog, Partition, Probe } from "../../dist/index.js";
import { readBidLog } from "../../dist/node.js";
import { logEvidence, suspectsOf } from "../../dist/probe/test/evidence.js";
import { workspace } from "../support/command.js";
import { KEY, marketBids } from "../support/markets.js";

const truth = Partition.of(12, [
  [0, 1, 2],
  [3, 4],
]);

test.each([1, 2, 3, 4, 5, 6])("no name is taken back as market %i goes on", (seed) => {
  const { probe, bids } = marketBids(3000, { truth, behaviour: "random", key: undefined, seed });
  const log = new BidLog(probe);
  let [named, look] = [[], 100];
  for (const bid of bids) {
    if (bid.auction > look) {
      const now = log.result().coalitions.flat();
      expect(now).toEqual(expect.arrayContaining(named));
      [named, look] = [now, look + 100];
    }
    log.add(bid);
  }
  expect(named.length).toBeGreaterThanOrEqual(2);
});

test("a link that only the first rows show is taken back by the others", () => {
  const { probe, bids } = marketBids(6000, { truth: Partition.of(12) });
  const misleading = new Set(
    bids
      .filter(
        ({ auction, bidder }) => ["1", "2"].includes(bidder) && probe.coin(auction, 3 - bidder) && auction % 4 > 0,
      )
      .map(({ auction }) => auction),
  );
  const log = new BidLog(probe);
  for (const bid of bids.filter(({ auction, bidder }) => bidder > 2 || !misleading.has(auction))) log.add(bid);
  expect(log.result().coalitions).toEqual([["1", "2"]]);
  for (const bid of bids) log.add(bid);
  expect(log.result().coalitions).toEqual([]);
});

test("the quick look at all pairs drops none that could pass", () => {
  const { probe, bids } = marketBids(500, { truth });
  const log = new BidLog(probe);
  for (const bid of bids) log.add(bid);
  const { counts } = log.analysis();
  const all = [...Array(12).keys()];
  for (const bidder of all)
    expect(suspectsOf(counts, bidder, 5)).toEqual(
      all.filter((other) => other !== bidder && logEvidence(counts, bidder, [other], 5) > -Infinity),
    );
});

test("the money lost counts every ad unit of an auction", async () => {
  const { probe, bids } = marketBids(2000, { share: 0.5 });
  const lostIn = async (units) => {
    const rows = bids.flatMap(({ auction, bidder, bid }) =>
      units.map((unit) => `${auction},${bidder},${bid},${unit}\n`),
    );
    return (
      await readBidLog(workspace().write("log.csv", `auction,bidder,bid,adUnitCode\n${rows.join("")}`), probe)
    ).result().spend.lost;
  };
  expect((await lostIn(["top", "side", "foot"])) / (await lostIn(["top"]))).toBeCloseTo(3, 3);
});

test("an option that a probe does not have is refused", () => {
  expect(() => new Probe({ times: 5, up_to: 0.1, key: KEY })).toThrow(/"up_to".*"upTo"/);
  expect(() => new BidLog(new Probe({ times: 5 }), { share: 1 })).toThrow(/no option "share"/);
});

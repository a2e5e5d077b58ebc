import { describe, expect, test } from "vitest";
import { Partition, Probe } from "../../dist/index.js";
import { planProbe } from "../../dist/node.js";
import { Market } from "../../dist/probe/market/market.js";
import { workspace } from "../support/command.js";
import { KEY, marketBids, resultFor, topBids } from "../support/markets.js";

const truth = Partition.of(8, [[0, 5]]);
const market = new Market(truth, "random", { price: 1.5, stopped: 0.8 }, 1);
const week = Array.from({ length: 7000 }, (_, rank) => {
  const bids = [];
  const time = new Date(Date.UTC(2026, 2, 1) + rank * 86_400).toISOString();
  market.play(Array(8).fill(0.1), (seat, bid) =>
    bids.push({ auction: rank + 1, bidder: seat + 1, bid: Math.ceil(20 * bid) / 20, time }),
  );
  return rank === 3 ? [...bids, { ...bids[0], auction: 4, bidder: "rare", bid: 1, time }] : bids;
}).flat();
const csv = (bids) =>
  [Object.keys(bids[0]), ...bids.map(Object.values)].map((cells) => `${cells.join(",")}\n`).join("");
const planOf = (bids, options) => planProbe(workspace().write("week.csv", csv(bids)), { largestRing: 2, ...options });

test("a plan's floors, cost and time come true", async () => {
  const plan = await planOf(week, { low: 0.1 });
  expect(Math.round(100 * plan.high) % 5).toBe(0);
  expect(week.filter(({ bid }) => bid < plan.high).length / week.length).toBeCloseTo(0.8, 1);
  expect(plan).toMatchObject({ low: 0.1, tooRare: expect.arrayContaining(["rare"]), warnings: [] });
  expect(plan.choices.map(({ revenueLost }) => revenueLost)).toEqual(
    plan.choices.map(({ revenueLost }) => revenueLost).sort(),
  );

  const probe = new Probe({ low: 0.1, high: plan.high, largestRing: 2, key: KEY });
  const revenue = (bids) => topBids(bids, 1).reduce((sum, { bid }) => sum + bid, 0);
  const left = week.filter(({ auction, bidder, bid }) => bid >= probe.floor(auction, bidder));
  expect(plan.revenueLost).toBeCloseTo(1 - revenue(left) / revenue(week), 1.7);

  const probed = marketBids(plan.auctions, { truth, behaviour: "random", high: plan.high, largestRing: 2 });
  expect(resultFor(probed.probe, probed.bids).coalitions).toEqual([["1", "6"]]);
  expect(plan.schedule.at(-1)).toMatchObject({
    share: 1,
    days: expect.closeTo((7 * plan.auctions) / plan.log.auctions, 1),
  });
});

test("a plan is in the log's own units, with the log's own floor", async () => {
  const micros = week.map(({ auction, bidder, bid }) => ({
    auction,
    bidder,
    bid: Math.round(1e6 * bid),
    floor: 100_000,
  }));
  const plan = await planOf(micros);
  expect(plan).toMatchObject({ low: 100_000, lowFrom: "logged floors", schedule: [] });
  expect(plan.high % 50_000).toBe(0);
});

test.each([
  ["winners", topBids(week, 1), {}, /only the winners/],
  ["equal bids", week.map((bid) => ({ ...bid, bid: 1 })), { wholeLog: true }, /nearly all equal/],
  ["a floor above every bid", week, { low: 99 }, /No bid of the log reaches the low floor/],
  [
    "a time that is none",
    week.map((bid) => ({ ...bid, time: "noon" })),
    { timeColumn: "time" },
    /line 2.*"noon" is no time/,
  ],
])("a log of %s is refused", async (_, bids, options, cause) => {
  await expect(planOf(bids, options)).rejects.toThrow(cause);
});

test("the command prints a command that works, and writes a page with a picture", async () => {
  const { ok, write, read } = workspace();
  write("week.csv", csv(week));
  const words = await ok("probe plan week.csv --largest-ring 2 --share 0.3 --report plan.html");
  expect(await ok(/cahoots (probe init.*)/.exec(words)[1])).toContain("on 30% of the auctions");
  expect(read("plan.html")).toMatch(/<svg.*Cost against time/s);
});

describe("an untidy log gives the clean log's plan, or a message that names the cause", () => {
  const short = week.filter(({ auction }) => auction <= 2500).map((bid) => ({ ...bid, floor: 0.1 }));
  const brief = ({ low, high, revenueLost, log }) => [low, high, revenueLost.toFixed(2), Math.round(log.perDay / 50)];
  let clean = null;
  test.each([
    ["ids that start again each day", (bid) => ({ ...bid, auction: (bid.auction - 1) % 1000 }), /ids/],
    ["bids in micros, and floors not", (bid) => ({ ...bid, bid: Math.round(1e6 * bid.bid) }), /units|micros/],
    ["one huge bid", (bid, row) => (row === 50 ? { ...bid, bid: 1_500_000 } : bid), /1,?500,?000/],
    ["one time in 1970", (bid, row) => (row === 50 ? { ...bid, time: "1970-01-01T00:00:00Z" } : bid), /1970/],
  ])("%s", async (_, spoil, cause) => {
    clean ??= await planOf(short);
    const plan = await planOf(short.map(spoil)).catch((error) => ({ warnings: [error.message] }));
    if (!cause.test(plan.warnings.join())) expect(brief(plan), plan.warnings.join()).toEqual(brief(clean));
  });

  test("three bids", async () => {
    await expect(planOf(short.slice(0, 3))).rejects.toThrow(/too short/);
  });
});

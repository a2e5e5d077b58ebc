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
  expect(week.filter(({ bid }) => bid < plan.high).length / week.length).toBeCloseTo(plan.stopped, 2);
  expect(plan.money).toBe(Math.min(...plan.choices.map(({ money }) => money)));
  expect(plan).toMatchObject({ low: 0.1, tooRare: expect.arrayContaining(["rare"]), warnings: [] });
  expect(plan.choices.map(({ revenueLost }) => revenueLost)).toEqual(
    plan.choices.map(({ revenueLost }) => revenueLost).sort(),
  );

  const probe = new Probe({ low: 0.1, high: plan.high, largestRing: 2, key: KEY });
  const revenue = (bids) => topBids(bids, 1).reduce((sum, { bid }) => sum + bid, 0);
  const left = week.filter(({ auction, bidder, bid }) => bid >= probe.floor(auction, bidder));
  expect(plan.revenueLostUnlearned).toBeCloseTo(1 - revenue(left) / revenue(week), 1.7);

  const probed = marketBids(plan.auctions, { truth, behaviour: "random", high: plan.high, largestRing: 2 });
  expect(resultFor(probed.probe, probed.bids).coalitions).toEqual([["1", "6"]]);
  expect(plan.schedule.at(-1)).toMatchObject({
    share: 0.8,
    days: expect.closeTo((7 * plan.auctions) / 0.8 / plan.log.auctions, 1),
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
  expect(plan.share).toBeLessThan(1);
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

test("the stated loss covers that of bidders who learn", async () => {
  const play = (market, floors) => {
    const bids = [];
    market.play(floors, (bidder, bid) => bids.push({ bidder, bid }));
    return bids;
  };
  const open = () => new Market(Partition.of(20), "random", { price: 1.5, stopped: 0.8 }, 1);
  const [before, during] = [open(), open()];
  const usual = Array.from({ length: 8000 }, () => play(before, Array(20).fill(0.1))).slice(4000);
  const plan = await planOf(
    usual.flatMap((bids, auction) => bids.map((bid) => ({ auction, ...bid }))),
    { high: 1.7 },
  );
  const probe = new Probe({ low: 0.1, high: 1.7, share: plan.share, largestRing: 2, key: KEY });
  const names = Array.from({ length: 20 }, (_, bidder) => String(bidder));
  const probed = Array.from(
    probe.floors(
      Array.from({ length: 8000 }, (_, id) => String(id)),
      names,
    ),
    ([, floors]) => [floors, play(during, floors ?? Array(20).fill(0.1))],
  )
    .slice(4000)
    .flatMap(([floors, bids]) => (floors ? [bids] : []));
  const meanTop = (auctions) =>
    auctions.reduce((sum, bids) => sum + Math.max(0, ...bids.map(({ bid }) => bid)), 0) / auctions.length;
  const lost = 1 - meanTop(probed) / meanTop(usual);
  expect(plan.revenueLostUnlearned).toBeLessThan((2 / 3) * lost);
  expect(plan.revenueLost).toBeGreaterThan((2 / 3) * lost);
});

test("each ad unit is an auction of its own, and two currencies are refused", async () => {
  const some = week.filter(({ auction }) => auction <= 900).map(({ time: _, ...bid }) => bid);
  const inUnits = some.map((bid) => ({
    ...bid,
    auction: Math.floor(bid.auction / 3),
    adUnitCode: `unit-${bid.auction % 3}`,
  }));
  const [plan, flat] = [await planOf(inUnits), await planOf(some)];
  expect([plan.log, plan.revenueLost]).toEqual([flat.log, flat.revenueLost]);
  await expect(planOf(some.map((bid, row) => ({ ...bid, currency: row === 9 ? "JPY" : "usd" })))).rejects.toThrow(
    /line 11.*currency is "JPY"/,
  );
  await expect(planOf(some.map((bid, row) => ({ ...bid, bid: `${row === 9 ? "¥" : "$"}${bid.bid}` })))).rejects.toThrow(
    /"JPY".*"USD"/,
  );
});

import { describe, expect, test } from "vitest";
import { BidLog, Probe } from "../../dist/index.js";
import { enforceFloors, setFloors } from "../../dist/openrtb.js";
import { fallDue } from "../../dist/probe/clearing/quiet.js";
import { inventory, NAMES } from "../../simulators/inventory.js";
import { workspace } from "../support/command.js";
import { countsOf, KEY } from "../support/markets.js";
import { range } from "../support/populations.js";

const PAIR = [{ seats: [0, 1], way: "buyer" }];
const probeWith = (options) => new Probe({ largestRing: 2, key: KEY, ...options });

function rowsOf(probe, auctions, groups, market) {
  const play = inventory(1, groups, market);
  return range(auctions).flatMap(() => play(probe && ((...given) => probe.floor(...given))).rows);
}
function resultOf(probe, rows) {
  const log = new BidLog(probe, { roster: NAMES });
  for (const row of rows) log.add(row);
  return log.result();
}
const causeOf = ({ unresolved }, name) => unresolved.find(({ agent }) => agent === name)?.cause;
const csvOf = (rows, fields) => [fields, ...rows.map((row) => fields.map((field) => row[field]))].join("\n");

test("a floor follows the auction's own, and one that is missing, too dear or too small to change is not probed", () => {
  const probe = probeWith({ times: 8, upTo: 1 });
  expect(new Set(range(40).map((id) => probe.floor(id, "a", 0.11)))).toEqual(new Set([0.11, 0.88]));
  expect([0, undefined, 1.01, 1e-6].map((own) => probe.floor(1, "a", own))).toEqual(Array(4).fill(undefined));
  expect(probe.coin(7, "a")).toBe(probeWith({ low: 1, high: 2 }).coin(7, "a"));
});

test("an ordinary log of many placements goes to a plan, a probe in format 2, and a verdict", async () => {
  const { write, ok, read, cahoots } = workspace();
  write("week.csv", csvOf(rowsOf(undefined, 3000, PAIR), ["auction", "bidder", "bid", "floor"]));
  const plan = JSON.parse(await ok("probe plan week.csv --largest-ring 2 --json"));
  expect([plan.times > 1, plan.upTo < 0.5, plan.seen.spend < 0.1, plan.warnings]).toEqual([true, true, true, []]);
  await ok(`${plan.command.replace("cahoots ", "")} --key ${KEY}`);
  const stored = JSON.parse(read("probe.json"));
  expect(stored).toMatchObject({ format: 2, times: plan.times, upTo: plan.upTo });

  write("bids.csv", csvOf(rowsOf(new Probe(stored), 24_000, PAIR), ["auction", "bidder", "bid", "floor", "baseFloor"]));
  write("owners.csv", "agent,group\ns0,acme\ns1,acme\n");
  const secret = await cahoots("probe result probe.json bids.csv --json --fail-on coalition");
  const open = await cahoots("probe result probe.json bids.csv --json --fail-on coalition --declared owners.csv");
  expect([JSON.parse(secret.stdout).coalitions, secret.status]).toEqual([[["s0", "s1"]], 4]);
  expect([JSON.parse(open.stdout).declared, open.status]).toEqual([[["s0", "s1"]], 0]);
  expect(JSON.parse(secret.stdout).spend.unseen).toBeGreaterThan(0.9);
});

describe("nobody is cleared", () => {
  test("where the floors were never applied, and no cost is stated", () => {
    const probe = probeWith({ times: 6, share: 0.5 });
    const result = resultOf(
      probe,
      rowsOf(undefined, 20_000, PAIR).map((row) => ({ ...row, floor: undefined })),
    );
    expect([result.quiet.bounds, result.cost, causeOf(result, "s0")]).toEqual([[], null, "no-reaction"]);
  });

  test("who buys only where no coin changes the floor", () => {
    const probe = probeWith({ low: 0.05, high: 1 });
    const result = resultOf(probe, rowsOf(probe, 20_000, [{ ...PAIR[0], buysFrom: 1.01 }]));
    expect([causeOf(result, "s0"), result.spend.unseen > 0.5]).toEqual(["few-bids", true]);
  });

  test("who changes names only when a weak floor stops it", () => {
    const probe = probeWith({ times: 2 });
    const result = resultOf(probe, rowsOf(probe, 20_000, [{ ...PAIR[0], way: "rota" }]));
    expect(result.quiet.bounds.filter(({ bidder }) => ["s0", "s1"].includes(bidder))).toEqual([]);
  });
});

test("a share of stopped bids is shown only on luck that is rarer than the risk", () => {
  // At a share of 1/9, a bid has the low floor with chance 9/17.
  const bids = range(100).find(
    (count) =>
      fallDue(
        countsOf([
          [0, 0],
          [count, 0],
        ]),
        0,
        Math.log(1000),
      ) > 0,
  );
  expect((9 / 17) ** bids).toBeLessThanOrEqual(1 / 1000);
});

describe("on OpenRTB", () => {
  const imp = (id, more) => ({ id, ext: { prebid: { bidder: { a: {} } } }, ...more });
  const banner = { banner: { format: [{ w: 300, h: 250 }] } };
  const values = { "banner|*": 0.2, "banner|300x250": 0.4, "video-outstream|*": 12 };
  const ruled = (id, floors) => ({
    id,
    imp: [imp("1", banner), imp("2", { video: { w: 640, h: 480 } })],
    ext: {
      prebid: { floors: { data: { modelgroups: [{ schema: { fields: ["mediaType", "size"] }, values }] }, ...floors } },
    },
  });
  const probe = probeWith({ times: 5 });
  const high = String(range(20).find((id) => !probe.coin(id, "a")));
  const floorsIn = (request) => request.imp.map(({ ext }) => ext.prebid.imp?.a.bidfloor);
  const answer = (bid) => ({ seatbid: [{ seat: "a", bid: [{ impid: "1", ...bid }] }] });

  test("each impression's floor in force, as the caller gives it, is multiplied, and its row has that floor", () => {
    const options = { ownFloor: ({ id }) => ({ 1: 0.4, 2: 12 })[id] };
    const sent = setFloors(probe, ruled(high), options);
    expect(floorsIn(sent)).toEqual([2, 60]);
    const { response, bids } = enforceFloors(probe, JSON.parse(JSON.stringify(sent)), answer({ price: 3 }), options);
    expect([response.seatbid.length, bids]).toEqual([
      1,
      [{ auction: high, bidder: "a", bid: 3, floor: 2, baseFloor: 0.4 }],
    ]);
  });

  test("a request whose floor the server picks is left as it is, unless its rules are switched off", () => {
    const fixed = probeWith({ low: 0.1, high: 1 });
    expect(floorsIn(setFloors(fixed, ruled(high, { enabled: false, floormin: 7 })))).toEqual([1, 1]);
    for (const floors of [{}, { skiprate: 30 }, { data: undefined, floormin: 2 }]) {
      const [request, notes] = [ruled(high, floors), []];
      expect(setFloors(probe, request, { onNote: (note) => notes.push(note) })).toBe(request);
      expect(notes).toEqual([expect.stringContaining('"ownFloor"')]);
    }
  });

  test("only a deal that was offered escapes the floor, and it gives no row", () => {
    const request = { id: high, imp: [imp("1", { bidfloor: 1, pmp: { deals: [{ id: "d" }] } })] };
    const kept = (dealid) => enforceFloors(probe, request, answer({ price: 2, dealid }));
    expect([kept("d").response.seatbid.length, kept("d").bids, kept("x").response.seatbid]).toEqual([1, [], []]);
  });
});

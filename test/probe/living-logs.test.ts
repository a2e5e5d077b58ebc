// Logs of a probe that is still running: ramped up, half written, or with a stray floor.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Probe } from "../../dist/index.js";
import { readBidLog } from "../../dist/node.js";
import { ROOT, workspace } from "../support/command.js";
import { marketBids, resultFor } from "../support/markets.js";

const csv = (bids, columns = ["auction", "bidder", "bid", "floor"]) =>
  [columns, ...bids.map((bid) => columns.map((column) => bid[column]))].map((cells) => `${cells.join(",")}\n`).join("");
const read = async (text, probe) => (await readBidLog(workspace().write("log", text), probe)).result();
const probedIn = (bids, probe) => new Set(bids.map(({ auction }) => auction).filter((id) => probe.level(id) > 0)).size;

describe("a log of a smaller share", () => {
  const [small, large] = [0.05, 0.5].map((share) => marketBids(16_000, { share }));
  const FORMS = {
    "no floors": (bids) => csv(bids, ["auction", "bidder", "bid"]),
    "the usual floor where it is not probed": csv,
  };

  test.each(Object.keys(FORMS))("counts only the auctions that were probed, with %s", async (form) => {
    const result = await read(FORMS[form](small.bids), large.probe);
    expect(result.probedAuctions).toBe(probedIn(small.bids, small.probe));
    expect(result.warnings[0]).toMatch(/share of 5%, and this probe's is 50%/);
    const { auctions, bids, cost } = resultFor(small.probe, small.bids);
    expect(result).toMatchObject({ auctions, bids, cost: { topBidChange: expect.closeTo(cost.topBidChange, 4) } });
  });

  test("is seen in the floors, where the bidders ignore theirs", async () => {
    const bids = small.bids.map((bid) => ({
      ...bid,
      bid: bid.bid + 2,
      floor: small.probe.floor(bid.auction, bid.bidder) ?? "",
    }));
    expect((await read(csv(bids), large.probe)).probedAuctions).toBe(probedIn(bids, small.probe));
  });

  test.each(Object.keys(FORMS))("that is ramped up names the coalition, with %s", async (form) => {
    const [early, late] = [
      small.bids.filter(({ auction }) => auction <= 7000),
      large.bids.filter(({ auction }) => auction > 7000),
    ];
    const result = await read(FORMS[form]([...early, ...late]), large.probe);
    const probed = probedIn(early, small.probe) + probedIn(late, large.probe);
    expect(result.probedAuctions / probed).toBeGreaterThan(0.95);
    expect(result.probedAuctions).toBeLessThanOrEqual(probed);
    expect(result.warnings[0]).toMatch(/share of 5%, then 50%/);
    expect(result.coalitions).toEqual([["1", "6"]]);
  });
});

const { probe, bids } = marketBids(3000);
const whole = resultFor(probe, bids);

test.each([
  [csv(bids), "3001,1"],
  [csv(bids), "3001"],
  [csv(bids), '3001,"1'],
  [csv(bids), Buffer.from("3001,é").subarray(0, -1)],
  [bids.map((bid) => `${JSON.stringify(bid)}\n`).join(""), '{"auction":"3001","bid'],
])("half-written last line %# is passed over, with a note", async (text, end) => {
  const result = await read(Buffer.concat([Buffer.from(text), Buffer.from(end)]), probe);
  expect({ ...result, files: [] }).toEqual(whole);
  expect(result.files[0]).toMatchObject({
    passedOver: { "a half-written last line": 1 },
    notes: [expect.stringMatching(/half written/)],
  });
});

test("a few wrong floors are left out and counted, and many refuse the log", async () => {
  const spoiled = (every) => csv(bids.map((bid, row) => (row % every === 99 ? { ...bid, floor: 0.7 } : bid)));
  const { coalitions, warnings } = await read(spoiled(1e6), probe);
  expect(coalitions).toEqual(whole.coalitions);
  expect(warnings[0]).toMatch(/leaves out 1 auction with a floor.*line 101/);
  await expect(read(spoiled(100), probe)).rejects.toThrow(/line 101.*but the key gives/);
});

test("the shortcut for plain lines reads what the general reader does", async () => {
  const names = ["a", "José", "two words", "7", "NA2"];
  const ids = (id) => [id, `x${id}`, `0f8e-${id}-4c1d-a7b2`, `auction ${id}`][id % 4];
  const rows = bids.map(({ auction, bidder, bid }, row) => ({
    auction: ids(auction),
    note: row % 7 ? "" : "total",
    bidder: names[bidder % 5],
    bid: [bid, ` ${bid}`, `$${bid}`, ""][row % 50] ?? bid,
  }));
  const text = csv(rows, ["note", "bid", "auction", "bidder"]);
  const padded = text.replaceAll(",", ", ");
  const [quick, general] = [await read(text, probe), await read(padded, probe)];
  expect({ ...quick, files: quick.files[0].rows, warnings: [] }).toEqual({
    ...general,
    files: general.files[0].rows,
    warnings: [],
  });
});

describe("a probe with no floors", () => {
  test("finds the drivers of the example", () => {
    const { stdout } = spawnSync(process.execPath, [join(ROOT, "examples/drivers.js")], { encoding: "utf8" });
    expect(stdout).toContain("Working together: driver-1, driver-2, driver-3, driver-4, driver-5, driver-6\n");
    expect(stdout).toMatch(/was favoured in/);
  });

  test("reads a log with no amounts, and writes who is favoured", async () => {
    const { ok, write, read } = workspace();
    await ok("probe init p.json --no-floors --largest-ring 2 --key", "1".repeat(32));
    const coins = new Probe(JSON.parse(read("p.json")));
    const rows = Array.from({ length: 900 }, (_, slot) =>
      [coins.coin(slot + 1, "a") ? "a" : "b", ...["c", "d", "e"].filter((_, rank) => (slot >> rank) % 2)].map(
        (driver) => `${slot + 1},${driver}\n`,
      ),
    );
    write("online.csv", `slot,driver\n${rows.flat().join("")}`);
    expect(await ok("probe result p.json online.csv --auction-column slot --bidder-column driver")).toContain(
      "  a, b\n",
    );
    expect(await ok("probe floors p.json --agents 2 --auctions 1")).toMatch(/^auction,bidder,favoured\s+1,1,(yes|no)/);
  });
});

import { spawnSync } from "node:child_process";
import { createCipheriv, createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Probe } from "../../dist/index.js";
import { readProbe } from "../../dist/node.js";
import { collectBids, prebidFloors } from "../../dist/prebid.js";
import { ROOT } from "../support/command.js";
import { range } from "../support/populations.js";

const VECTORS = JSON.parse(readFileSync(join(ROOT, "examples/probe-vectors.json"), "utf8"));
const OPTIONS = { low: 0.1, high: 1.5, key: VECTORS.probe.key };

test("the portable coins, and those of a stored probe of format 1, give the test vectors", () => {
  for (const probe of [new Probe(VECTORS.probe), readProbe(join(ROOT, "test/fixtures/probes/format-1.json"))]) {
    const found = VECTORS.cases.map(({ auction, bidder }) => ({
      auction,
      bidder,
      level: probe.level(auction),
      floor: probe.floor(auction, bidder) ?? null,
    }));
    expect(found).toEqual(VECTORS.cases);
  }
});

// A system's own Python has the packages that its package manager installs, and the first on PATH may not.
const python = ["python3", "/usr/bin/python3"].find(
  (name) => spawnSync(name, ["-c", "import cryptography"]).status === 0,
);

test.skipIf(!python)("the Python example passes the test vectors", () => {
  const { stdout } = spawnSync(python, [join(ROOT, "examples/probe_floors.py")], { encoding: "utf8" });
  expect(stdout).toBe(`All ${VECTORS.cases.length + VECTORS.relative.cases.length} test vectors pass.\n`);
});

test("a 256-bit key follows the documented scheme too", () => {
  const key = "ab".repeat(32);
  const probe = new Probe({ ...OPTIONS, key, largestRing: 256 });
  const tag = (text) => createHash("sha256").update(text).digest().subarray(0, 8);
  const aes = (...parts) => createCipheriv("aes-256-ecb", Buffer.from(key, "hex"), null).update(Buffer.concat(parts));
  for (const auction of range(200).map(String)) {
    const level = 1 + (aes(tag(auction), Buffer.alloc(8)).readUInt32BE(4) % 8);
    expect(probe.level(auction)).toEqual(level);
    expect(probe.coin(auction, "b")).toEqual(aes(tag(auction), tag("b"))[0] >> (8 - level) === 0);
  }
});

test("the share, the levels and the coins have their chances, and two bidders' coins are independent", () => {
  const probe = new Probe({ ...OPTIONS, share: 0.5 });
  const auctions = range(24_000).map(String);
  const probed = [...probe.floors(auctions, ["a", "b"])].filter(([, floors]) => floors);
  expect(probed.length / auctions.length).toBeCloseTo(0.5, 1);
  for (const level of [1, 2, 3]) {
    const floors = probed.filter(([auction]) => probe.level(auction) === level).map(([, each]) => each);
    const share = (holds) => floors.filter(holds).length / floors.length;
    expect(Math.abs(floors.length - 4000)).toBeLessThan(250);
    expect(Math.abs(share(([a]) => a === 0.1) - 2 ** -level)).toBeLessThan(0.025);
    expect(Math.abs(share(([a, b]) => a === 0.1 && b === 0.1) - 4 ** -level)).toBeLessThan(0.025);
  }
  for (const [auction, floors] of probed.slice(0, 50)) expect(floors[1]).toBe(probe.floor(Number(auction), " b "));
});

test("a probe draws a new key, and does not show it", () => {
  const [one, other] = [new Probe({ low: 1, high: 2 }), new Probe({ low: 1, high: 2 })];
  expect(one.secretOptions().key).not.toBe(other.secretOptions().key);
  expect(JSON.stringify(one)).not.toContain(one.secretOptions().key);
});

test.each([
  [{ high: 0.1 }, /high floor must be above/],
  [{ share: 0 }, /share must be above 0/],
  [{ largestRing: 1 }, /largestRing must be a whole number from 2 to 256/],
  [{ key: "secret" }, /^The option key must be 32 or 64 hex digits.$/],
  [{ scheme: 2 }, /Upgrade cahoots/],
])("%j is refused", (options, message) => {
  expect(() => new Probe({ ...OPTIONS, ...options })).toThrow(message);
});

test("the Prebid.js rule follows the coin, and the collector keeps bids that were rejected", () => {
  const probe = new Probe(VECTORS.probe);
  const { additionalSchemaFields, data } = prebidFloors(probe, { otherFloor: 0.2 });
  const ruleOf = additionalSchemaFields[data.schema.fields[0]];
  for (const { auction, bidder, floor } of VECTORS.cases) {
    expect(data.values[ruleOf({ auctionId: auction, bidder })]).toBe(floor ?? 0.2);
  }
  const handlers = new Map();
  const collector = collectBids({ onEvent: handlers.set.bind(handlers), offEvent: (event) => handlers.delete(event) });
  handlers.get("bidRejected")({ auctionId: "1", bidder: "a", cpm: "0.5" });
  handlers.get("bidResponse")({ auctionId: "1", bidder: "b", cpm: 0 });
  expect(collector.take()).toEqual('{"auction":"1","bidder":"a","bid":0.5}\n');
  expect(collector.take()).toBe("");
  collector.stop();
  expect(handlers.size).toBe(0);
});

test("a stored probe of format 2 has the same coins, on each auction's own floor", () => {
  const probe = readProbe(join(ROOT, "test/fixtures/probes/format-2.json"));
  for (const { auction, bidder, floor } of VECTORS.cases) {
    expect(probe.floor(auction, bidder, 0.2)).toBe({ 0.1: 0.2, 1.5: 1.6 }[floor]);
    expect(probe.floor(auction, bidder, 0.3)).toBeUndefined();
  }
});

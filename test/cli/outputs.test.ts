// No flag that writes replaces a file that is not its own output.

import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/command.js";
import { KEY } from "../support/markets.js";

const SIMULATE = "probe simulate --probe p.json --agents 8 --rings 1x2 --behaviour favourite --auctions 4000 --log";
const WRITERS = [
  SIMULATE,
  "probe floors p.json --agents 3 --auctions 5 --out",
  "probe result p.json log.csv --report",
  "probe plan log.csv --largest-ring 2 --report",
  "report study --out",
  "export study --round 1 --out",
  "compare --agents 8 --csv",
  "compare --agents 8 --plot",
];

async function prepared() {
  const space = workspace();
  await space.ok(`probe init p.json --low 0.1 --high 1.5 --key ${KEY}`);
  await space.ok(SIMULATE, "log.csv");
  await space.ok("simulate --agents 4 --study study");
  return space;
}

test.each(WRITERS)("%s leaves a user's file alone, and replaces its own and an empty one", async (command) => {
  const { ok, refused, write, read, folder } = await prepared();
  const own = "auction,bidder,bid,floor\n1,amber,2.5,0.1\n";
  write("week.csv", own);
  await refused(2, /week.csv exists, and is no .* that cahoots wrote/, command, "week.csv");
  expect(read("week.csv")).toBe(own);
  write("out", "");
  await ok(command, "out");
  await ok(command, "out");
  expect(read("out")).not.toBe("");
  expect(readdirSync(folder).filter((name) => name.includes("kept"))).toEqual([]);
});

test("a log that only looks simulated is copied aside", async () => {
  const { cahoots, read } = await prepared();
  const before = read("log.csv");
  expect((await cahoots(SIMULATE, "log.csv --seed 2")).stderr).toContain("kept in log.kept-1.csv");
  expect(read("log.kept-1.csv")).toBe(before);
  expect(read("log.csv")).not.toBe(before);
});

// No flag that writes replaces a file that is not its own output.

import { readdirSync, statSync } from "node:fs";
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
  await refused(2, /week.csv exists, and holds something/, command, "week.csv");
  expect(read("week.csv")).toBe(own);
  write("out", "");
  await ok(command, "out");
  await ok(command, "out");
  expect(read("out")).not.toBe("");
  expect(readdirSync(folder).filter((name) => name.includes("kept"))).toEqual([]);
});

test("nothing replaces the output of another study or probe, or one that was edited", async () => {
  const { ok, cahoots, refused, read, write } = await prepared();
  await ok("simulate --agents 4 --study twin");
  await ok("probe init q.json --low 0.1 --high 1.5");
  for (const [first, second] of [
    ["report study --out", "report twin --out"],
    [SIMULATE, SIMULATE.replace("--log", "--seed 2 --log")],
    ["probe floors p.json --agents 9 --auctions 50 --out", "probe floors q.json --agents 9 --auctions 50 --out"],
  ]) {
    write("out", "");
    await ok(first, "out");
    const before = read("out");
    expect((await cahoots(second, "out")).status).toBe(2);
    expect(read("out")).toBe(before);
    write("out", before.replace("\n", "\nmy note\n"));
    await refused(2, /is left as it is/, first, "out");
  }
});

test.each(["sheet.csv", "sheet.xlsx", "sheet.json"])(
  "next replaces its own %s, and no other file of that name",
  async (file) => {
    const { ok, refused, write, read } = workspace();
    write("roster.csv", "agent,note\na,round-1-abcdef\nb,\nc,\n");
    write("thesis.docx", "PK my thesis");
    await ok("init s --roster roster.csv --error-rate 0.05");
    for (const other of ["roster.csv", "thesis.docx"]) await refused(2, /left as it is/, "next s --out", other);
    await ok("next s --out", file);
    write("one.csv", "agent,deviated\na,no\nb,no\nc,no\n");
    await ok("record s --round 1 one.csv");
    await ok("next s --out", file);
    expect(read("thesis.docx")).toBe("PK my thesis");
  },
);

test("a study and its report are for their owner alone", async () => {
  const { ok, path } = await prepared();
  await ok("report study --out r.html");
  const all = ["study", "r.html", ...readdirSync(path("study"), { recursive: true }).map((file) => `study/${file}`)];
  expect(all.filter((file) => statSync(path(file)).mode & 0o077)).toEqual([]);
});

test.each(["audit gone --dry-run", "probe result gone.json log.csv", "status gone"])(
  "%s prints a record of its failure",
  async (command) => {
    const { stdout } = await workspace().cahoots(command, "--json");
    expect(JSON.parse(stdout)).toMatchObject({ verdict: "failed", error: { status: 2 } });
  },
);

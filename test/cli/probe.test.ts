import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { Partition } from "../../dist/index.js";
import { readProbe } from "../../dist/node.js";
import { inTurn, workspace } from "../support/command.js";
import { KEY, marketBids, topBids } from "../support/markets.js";

const INIT = `probe init p.json --low 0.1 --high 1.5 --key ${KEY}`;

test("a probe's file is for its owner alone, and nothing writes over it", async () => {
  const { ok, refused, path, read } = workspace();
  expect(await ok(INIT)).not.toContain(KEY);
  const text = read("p.json");
  expect(statSync(path("p.json")).mode & 0o777).toBe(0o600);
  await refused(2, /exists already/, "probe init p.json --low 1 --high 2");
  await refused(2, /left as it is/, "compare --agents 4 --csv p.json");
  expect(read("p.json")).toBe(text);
});

test("the table of floors has the library's floors, for the probed auctions alone", async () => {
  const { ok, path } = workspace();
  await ok(`${INIT} --share 0.5`);
  const probe = readProbe(path("p.json"));
  const due = Array.from({ length: 120 }, (_, row) => [1 + Math.floor(row / 3), 1 + (row % 3)])
    .filter(([auction]) => probe.level(auction) > 0)
    .map((row) => [...row, probe.floor(...row)].join(","));
  expect((await ok("probe floors p.json --agents 3 --auctions 40")).trim().split(/\r?\n/)).toEqual([
    "auction,bidder,floor",
    ...due,
  ]);
});

test("a simulated log gives the simulation's result, in every form, and never the key", async () => {
  const { ok, read, write } = workspace();
  await ok(INIT);
  write("truth.csv", `agent,group\n<b>x,a\n=y,a\n${[..."cdefghij"].map((name) => `${name},\n`).join("")}`);
  const simulated = JSON.parse(
    await ok("probe simulate --probe p.json --truth truth.csv --auctions 16000 --log log.csv --json"),
  );
  const result = JSON.parse(await ok("probe result p.json log.csv --json --report r.html"));
  expect(result.coalitions).toEqual([["<b>x", "=y"]]);
  expect(simulated).toMatchObject({ ...result, files: [] });
  const [words, csv, graph] = await inTurn(
    [[], ["--csv"], ["--graphml"]],
    async (form) => await ok("probe result p.json log.csv", form),
  );
  expect(words).toContain(result.links[0].sentence);
  expect(csv).toMatch(/^'=y,coalition-1,in-coalition/m);
  expect(csv).toMatch(/^c,,unresolved/m);
  expect(graph).toContain("&lt;b&gt;x");
  expect(read("r.html")).not.toContain("<b>x");
  expect([words, csv, graph, read("r.html")].join("")).not.toContain(KEY);
});

test("a log of winners exits with 2", async () => {
  const { ok, refused, write } = workspace();
  await ok(INIT);
  const winners = topBids(marketBids(500, { truth: Partition.of(12) }).bids, 1);
  write("won.jsonl", winners.map((bid) => JSON.stringify(bid)).join("\n"));
  await refused(2, /only the winners.*--whole-log/, "probe result p.json won.jsonl");
});

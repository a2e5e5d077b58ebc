import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { workspace } from "../support/command.js";
import { fromLabels } from "../support/populations.js";
import { playBySheets } from "../support/sheets.js";

if (!process.env.CAHOOTS_PREBID) throw new Error("Name the table of Prebid bidders in CAHOOTS_PREBID.");
const FILE = resolve(process.env.CAHOOTS_PREBID);
const ROWS = readFileSync(FILE, "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.trim().split(","));
const TRUTH = fromLabels(ROWS.map(([, group]) => group));
const GROUPS = TRUTH.rings().map((ring) => ring.map((agent) => ROWS[agent][0]));

test("the file has 111 groups among 771 bidders", () => {
  expect(ROWS.length).toBe(771);
  expect(GROUPS.length).toBe(111);
});

// The paper's bounds are those of Theorems 3.1, A.1, B.2 and 4.2 for n = 771, d = 16 and c = 36.
describe.each([
  { game: "normal-form", paper: 11, ours: 9 },
  { game: "congestion", paper: 11, ours: 9 },
  { game: "graphical --degree 16", paper: 105, ours: 52 },
  { game: "auction", paper: 392, ours: 10 },
  { game: "reserves", ours: 80 },
])("$game", ({ game, paper, ours }) => {
  const simulated = async (space, flags) => await space.json(`simulate --game ${game}${flags} --truth`, [FILE]);

  for (const [flags, most] of [["", ours], ...(paper ? [[" --learner paper", paper]] : [])]) {
    test(`simulate${flags} finds the groups in at most ${most} rounds`, async () => {
      const { coalitions, correct, rounds } = await simulated(workspace(), flags);
      expect(coalitions).toEqual(GROUPS);
      expect(correct).toBe(true);
      expect(rounds).toBeLessThanOrEqual(most);
    });
  }

  test("a study played only through its sheets ends on them", async () => {
    const space = workspace();
    await space.ok(`init s --game ${game} --error-rate 0 --roster`, [FILE]);
    expect((await playBySheets(space, "s", TRUTH)).coalitions).toEqual(GROUPS);
  });
});

test.each(["normal-form", "congestion", "graphical --degree 16", "auction", "reserves"])(
  "in %s, they come out exactly through flipped and missing answers, in a report under 1 MB",
  async (game) => {
    const { json, ok, path } = workspace();
    const flags = `--game ${game} --error-rate 0.05 --absent-rate 0.1 --study s`;
    expect(await json(`simulate ${flags} --truth`, [FILE])).toMatchObject({ coalitions: GROUPS, unresolved: [] });
    await ok("report s --out report.html");
    expect(statSync(path("report.html")).size).toBeLessThan(1e6);
  },
  600_000,
);

test("a weekly re-check takes 1 round if nothing changed, and at most 6 to name three bidders that moved", () => {
  const [names, truth] = [ROWS.map(([name]) => name), TRUTH];
  const prior = simulate({ truth, names });
  expect(simulate({ truth, names, prior }).rounds).toBe(1);
  const rings = truth.rings().filter((ring) => ring.length > 3);
  const loner = names.findIndex((_, agent) => truth.coalitionIndex[agent] < 0);
  const movers = [rings[0][0], rings[1][2], loner];
  const labels = [...truth.smallest];
  [labels[movers[0]], labels[movers[1]], labels[loner]] = [rings[2][0], -1, rings[3][0]];
  const result = simulate({ truth: fromLabels(labels), names, prior });
  expect(result.rounds).toBeLessThanOrEqual(6);
  expect(result.correct).toBe(true);
  expect(new Set(result.changes.moved)).toEqual(new Set(movers.map((agent) => names[agent])));
});

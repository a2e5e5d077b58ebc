import { parse } from "csv-parse/sync";
import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { compare, randomPopulation, simulate } from "../../dist/index.js";
import { workspace } from "../support/command.js";

test("compare measures every fitting learner at each size, as simulate would", async () => {
  const { rows } = await workspace().json("compare --agents 30,100 --rings 3x4");
  expect(new Set(rows.map((row) => row.learner))).toEqual(
    new Set(CATALOG.filter((entry) => entry.learner && !entry.keepsWatchLimit).map((entry) => entry.name)),
  );
  expect(rows).toHaveLength(20);
  for (const { agents, game, degree, learner, rounds, promisedRounds, lowerBound } of rows) {
    const truth = randomPopulation({ agents, rings: { count: 3, size: 4 } });
    expect(simulate({ truth, game, learner, degree: degree ?? undefined })).toMatchObject({
      rounds,
      promisedRounds,
      lowerBound,
    });
  }
  // Bell(30) = 846,749,014,511,809,332,450,147, which is between 2^79 and 2^80.
  expect(rows[0].singleBitBound).toBe(80);
});

test("it takes a truth file and an error rate", async () => {
  const { write, json } = workspace();
  write("truth.csv", "agent,group\na,x\nb,\nc,x\n");
  const { rows } = await json("compare --truth truth.csv --game congestion --error-rate 0.05");
  expect(rows.map((row) => [row.learner, row.correct, row.promisedRounds])).toEqual([
    ["leader-search", true, null],
    ["pair-search", true, null],
    ["binary-search", true, null],
  ]);
});

test("a learner that is too slow is skipped, visibly", async () => {
  const { ok, read } = workspace();
  const text = await ok("compare --agents 1,100,20000 --game auction --plot plot.svg");
  expect(text).toMatch(/iterative-location +paper +skipped +19,999 .*too slow/);
  expect(text).toContain("log2 Bell(n)");
  const svg = new DOMParser().parseFromString(read("plot.svg"), "image/svg+xml").documentElement;
  expect(svg.getAttribute("xmlns")).toBe("http://www.w3.org/2000/svg");
  for (const label of ["tie-search", "iterative-location", "skipped"]) expect(svg.textContent).toContain(label);
  expect(read("plot.svg")).not.toMatch(/NaN|Infinity|<style|Bell|lower bound/);
});

test("it takes lists of coalitions and degrees, and writes each run", async () => {
  const { ok, read } = workspace();
  const flags = "--game graphical --error-rate 0.05 --absent-rate 0.2 --runs 2 --csv runs.csv --plot plot.svg";
  const text = await ok(`compare --agents 12 --rings 2x3,4x2 --degree 2,4 ${flags}`);

  expect(text).toContain("12 agents, 4 coalitions of up to 2.");
  expect(read("plot.svg")).toContain("graphical, degree 4, 2 coalitions of up to 3");
  const [header, ...lines] = read("runs.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(lines).toHaveLength(2 * 2 * 3 * 2);
  const last = Object.fromEntries(header.map((key, column) => [key, lines.at(-1)[column]]));
  const truth = randomPopulation({ agents: 12, rings: { count: 4, size: 2 } });
  const { rounds } = simulate({
    truth,
    game: "graphical",
    degree: 4,
    learner: "paper",
    errorRate: 0.05,
    absentRate: 0.2,
    seed: 2,
  });
  expect(last).toMatchObject({
    rings: "4",
    degree: "4",
    learner: "block-search",
    seed: "2",
    rounds: String(rounds),
    correct: "true",
  });
});

test("--vary measures every combination, with a column for each option, and plots against the first", async () => {
  const { ok, read } = workspace();
  const text = await ok(
    "compare --game normal-form --agents 12 --rings 2x3 --runs 3 --vary error-rate=0.02,0.1 --vary absent-rate=0,0.3 --learner pair-search binary-search --csv runs.csv --plot plot.svg",
  );
  expect(text).toMatch(/12 agents, error rate 0.1, absent rate 0.3\..*\n.*interval.*\n.*pair-search .* \d+ to \d+/);
  const runs = parse(read("runs.csv"), { columns: true, cast: true });
  expect(runs).toHaveLength(2 * 2 * 2 * 3);
  const truth = randomPopulation({ agents: 12, rings: { count: 2, size: 3 } });
  for (const { learner, errorRate, absentRate, seed, rounds, wronglyAccused } of runs)
    expect(simulate({ truth, learner, errorRate, absentRate, seed })).toMatchObject({ rounds, wronglyAccused });
  expect(read("plot.svg")).toMatch(/against the error rate.*absent rate 0<.*absent rate 0.3</s);
});

test.each([
  ["--vary colour=1", '"colour" cannot be varied'],
  ["--vary error-rate=low", "Give a number"],
  ["--vary error-rate=0.1 --error-rate 0.2", "not both"],
  ["--vary tick=1 --vary tick=2", "varied twice"],
  ["--game auction --learner leader-search", 'No learner "leader-search" fits'],
])("compare %s is refused", async (flags, words) => {
  expect(await workspace().cahoots(`compare ${flags}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(words),
  });
});

test("pairs and random coalitions grow with the agents, and only random ones are drawn beside the lower bound", async () => {
  const rows = compare({ game: "normal-form", vary: { agents: [21, 200] }, rings: "pairs", learner: "leader-search" });
  expect(rows.map(({ rings, largest }) => [rings, largest])).toEqual([
    [10, 2],
    [100, 2],
  ]);
  const { ok, read } = workspace();
  await ok("compare --game normal-form --rings pairs,random --plot plot.svg");
  expect(
    read("plot.svg")
      .split("grouped at random")
      .map((part) => part.includes("worst-case lower bound")),
  ).toEqual([false, true]);
});

test("each of the 15 ways to group four agents is drawn as often as the others", () => {
  const counts = new Map();
  for (let seed = 0; seed < 6000; seed++) {
    const key = String(randomPopulation({ agents: 4, rings: "random", seed }).smallest);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  expect(counts.size).toBe(15);
  // 36.1 is what chi-squared with 14 degrees of freedom passes once in a thousand.
  expect([...counts.values()].reduce((sum, count) => sum + (count - 400) ** 2 / 400, 0)).toBeLessThan(36.1);
});

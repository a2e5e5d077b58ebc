import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { randomPopulation, simulate } from "../../dist/index.js";
import { workspace } from "../support/command.js";

test("compare measures every fitting learner at each size, as simulate would", async () => {
  const { rows } = await workspace().json("compare --agents 30,100 --rings 3x4");
  expect(new Set(rows.map((row) => row.learner))).toEqual(
    new Set(CATALOG.filter((entry) => entry.roundBound && !entry.keepsWatchLimit).map((entry) => entry.name)),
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
    ["sure-search", true, null],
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
  for (const label of ["tie-search", "iterative-location", "log2 Bell(n)", "lower bound", "skipped"])
    expect(svg.textContent).toContain(label);
  expect(read("plot.svg")).not.toMatch(/NaN|Infinity/);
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

// The bounds are written out here as numbers, from the formulas in docs/proofs/learners.md and docs/paper.md.
import { expect, test } from "vitest";
import { Partition, randomPopulation, Study, simulate } from "../../dist/index.js";
import { range } from "../support/populations.js";

const LEARNERS = [
  { learner: "binary-search" },
  { learner: "leader-search" },
  { learner: "block-search", game: "graphical", degree: 16 },
  { learner: "circle-sweep", game: "graphical", degree: 16 },
  { learner: "bitwise-search", game: "auction" },
  { learner: "tie-search", game: "auction" },
  { learner: "layer-search", game: "reserves" },
];

test.each([
  { count: 0, size: 1, most: [1, 1, 125, 63, 11, 1, 1], promised: [11, 2, 134, 66, 22, 2, 2] },
  { count: 8, size: 5, most: [11, 5, 131, 66, 51, 5, 17], promised: [11, 5, 134, 66, 66, 7, 18] },
  { count: 500, size: 2, most: [11, 10, 131, 66, 21, 10, 11], promised: [11, 10, 134, 66, 33, 10, 12] },
  { count: 10, size: 100, most: [11, 5, 131, 12, 1001, 5, 496], promised: [11, 5, 134, 66, 1108, 5, 497] },
])("1,000 agents with $count rings of $size", ({ count, size, most, promised }) => {
  const truth = randomPopulation({ agents: 1000, rings: { count, size } });
  const results = LEARNERS.map((options) => simulate({ truth, ...options }));
  expect(results.map((result) => result.promisedRounds)).toEqual(promised);
  for (const [index, { correct, rounds, learner }] of results.entries()) {
    expect(correct, learner).toBe(true);
    expect(rounds, learner).toBeLessThanOrEqual(most[index]);
  }
});

test("circle-sweep takes a median of 10 rounds on 10 rings of 100", () => {
  const rounds = range(41).map(
    (seed) =>
      simulate({
        truth: randomPopulation({ agents: 1000, rings: { count: 10, size: 100 }, seed }),
        game: "graphical",
        degree: 16,
      }).rounds,
  );
  expect(rounds.sort((a, b) => a - b)[20]).toBeLessThanOrEqual(10);
});

test("Theorem 4.1: iterative-location takes n - 1 rounds", () => {
  expect(
    simulate({ truth: Partition.of(30, [[3, 9, 20]]), game: "auction", learner: "iterative-location" }).rounds,
  ).toBe(29);
});

test.each([
  [{}, "leader-search", "binary-search"],
  [{ errorRate: undefined }, "pair-search", "binary-search"],
  [{ errorRate: undefined, game: "auction" }, "pair-search", "bitwise-search"],
  [{ game: "congestion" }, "leader-search", "binary-search"],
  [{ game: "graphical", degree: 8 }, "circle-sweep", "block-search"],
  [{ game: "graphical", degree: 9 }, "leader-search", "block-search"],
  [{ game: "auction" }, "tie-search", "bitwise-search"],
  [{ errorRate: 0.1 }, "pair-search", "binary-search"],
  [{ errorRate: 0.1, game: "auction" }, "pair-search", "bitwise-search"],
])("for 10 agents and %j the default is %s, and the paper's is %s", (options, byDefault, fromPaper) => {
  const chosen = (learner) => new Study({ agents: 10, errorRate: 0, ...options, learner }).status().learner;
  expect(chosen(undefined)).toEqual(byDefault);
  expect(chosen("paper")).toEqual(fromPaper);
});

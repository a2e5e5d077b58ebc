import { expect, test } from "vitest";
import { singleBitBound } from "../../dist/core/bounds.js";
import { InputError, log2Bell, lowerBound, Partition, randomPopulation } from "../../dist/index.js";
import { allPartitions } from "../support/populations.js";

test("log2Bell agrees with Bell's triangle in whole numbers", () => {
  let row = [1n];
  for (let agents = 1; agents <= 200; agents++) {
    const bell = row.at(-1);
    expect(log2Bell(agents)).toBeCloseTo(Math.log2(Number(bell)), 8);
    expect(singleBitBound(agents)).toBe(bell === 1n ? 0 : (bell - 1n).toString(2).length);
    if (agents <= 7) expect([...allPartitions(agents)]).toHaveLength(Number(bell));
    row = row.reduce((next, above) => next.concat(next.at(-1) + above), [bell]);
  }
});

test("Theorem 2.1: ceil(log2 Bell(n) / n)", () => {
  expect([1, 2, 10, 100, 771, 1000, 10_000, 1_000_000].map((agents) => lowerBound(agents))).toEqual([
    0, 1, 2, 4, 7, 7, 10, 16,
  ]);
});

test("Theorem B.1: a graphical game also needs ceil((n - 1) / d)", () => {
  expect(lowerBound(771, 16)).toBe(49);
  expect(lowerBound(771, 770)).toBe(7);
  expect(lowerBound(10, 1)).toBe(9);
});

test("a partition does not depend on the order it is given in", () => {
  const partition = Partition.of(6, [
    [4, 1],
    [5, 0, 3],
  ]);
  expect([...partition.coalitions()]).toEqual([[0, 3, 5], [1, 4], [2]]);
  expect(partition.equals(Partition.of(6, [[0, 3, 5], [2], [1, 4]]))).toBe(true);
  expect(partition.equals(Partition.of(6, [[0, 3, 5]]))).toBe(false);
  expect(partition.shape()).toEqual({ agents: 6, coalitions: 3, rings: 2, largest: 3, secondLargest: 2 });
});

test.each([
  [
    [
      [0, 1],
      [1, 2],
    ],
  ],
  [[[0, 3]]],
  [[[0.5]]],
])("%j is no partition of three agents", (coalitions) => {
  expect(() => Partition.of(3, coalitions)).toThrow(InputError);
});

test("a generated population has its rings, in places that follow the seed", () => {
  const make = (seed) => randomPopulation({ agents: 100, rings: { count: 8, size: 5 }, seed });
  expect(
    make(1)
      .rings()
      .map((ring) => ring.length),
  ).toEqual(Array(8).fill(5));
  expect(make(1).equals(make(1))).toBe(true);
  expect(make(1).equals(make(2))).toBe(false);
});

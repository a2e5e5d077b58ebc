import fc from "fast-check";
import { expect, test } from "vitest";
import { privateValues } from "../../dist/core/simulation/population.js";
import {
  bestResponses,
  fromWire,
  Partition,
  referenceAnswers,
  SimulatedAgents,
  Study,
  toWire,
} from "../../dist/index.js";
import { isAllowed } from "../support/games.js";
import { anyPartition, range, seeded } from "../support/populations.js";

const anyAuction = (agents) => {
  const amounts = (...choices) => fc.array(fc.constantFrom(...choices), { minLength: agents, maxLength: agents });
  return fc.record({
    kind: fc.constant("auction"),
    values: amounts(0, 0.5, 1, 2, 2.5, 4),
    reserves: amounts(0, 0, 1, 2, 3),
    bids: amounts(0, 1, 2, 3),
  });
};

/** Slices of a shuffled circle, which may hold their own agent, with payoffs that may tie or reward anybody. */
const anyOffers = (agents) =>
  fc
    .record({
      kind: fc.constantFrom("dilemmas", "braess"),
      cost: fc.constantFrom(-1, 0, 1, 2),
      gift: fc.constantFrom(-2, -1, 0, 1, 2),
      detour: fc.constantFrom(1, 2, 2.5, 3, 4),
      order: fc.shuffledSubarray(range(agents), { minLength: agents }),
      slices: fc.array(fc.tuple(fc.nat(agents), fc.nat(Math.min(agents, 3))), { minLength: agents, maxLength: agents }),
    })
    .map(({ order, slices, ...stakes }) => ({
      ...stakes,
      pool: [...order, ...order],
      offers: slices.map(([from, size], agent) => [agent, from, from + size]),
    }));

test.each([
  ["auctions", anyAuction],
  ["dilemmas and Braess games", anyOffers],
])("fast agents give one of the reference's answers in random %s", (_, anyGame) => {
  const anyCase = anyPartition(1, 4).chain((truth) => fc.tuple(fc.constant(truth), anyGame(truth.agents)));
  fc.assert(
    fc.property(anyCase, fc.constantFrom("first", "last", "random"), fc.nat(), ([truth, wire], ties, seed) => {
      const game = fromWire(wire, truth.agents);
      expect(isAllowed(game, truth, new SimulatedAgents(truth, { ties, seed }).answer(game).deviated)).toBe(true);
    }),
    seeded(1500),
  );
});

test("the tie rule decides who bids for a coalition", () => {
  const { game } = new Study({ agents: 3, game: "auction", errorRate: 0 }).next();
  const bidder = (ties, seed) =>
    new SimulatedAgents(Partition.of(3, [[0, 1, 2]]), { ties, seed }).answer(game).deviated;
  expect(bidder("first")).toEqual([0]);
  expect(bidder("last")).toEqual([2]);
  expect(new Set(range(30).flatMap((seed) => bidder("random", seed))).size).toBe(3);
});

test("partners move bids for no gain, but noisy ones leave them alone", () => {
  const game = fromWire({ kind: "auction", values: null, reserves: [0.01, 0.02], bids: [0, 0] }, 2);
  const answer = (options) => new SimulatedAgents(Partition.of(2, [[0, 1]]), { ties: "last", ...options }).answer(game);
  expect(answer({}).deviated).toEqual([0, 1]);
  expect(answer({ flipRate: 0 }).deviated).toEqual([0]);
});

test("answers are flipped and missed at the rates asked for", () => {
  const { game } = new Study({ agents: 20_001 }).next();
  const { deviated, absent } = new SimulatedAgents(Partition.of(20_001), { flipRate: 0.1, absentRate: 0.2 }).answer(
    game,
  );
  expect(absent.length / 20_000).toBeCloseTo(0.2, 1);
  expect(Math.abs(deviated.length / (20_000 - absent.length) - 0.1)).toBeLessThan(0.01);
});

test("private values are all above the step, and some only just", () => {
  const values = privateValues(300, 0.5, 1);
  expect(Math.min(...values)).toBeGreaterThan(0.5);
  expect(Math.min(...values)).toBeLessThan(0.50001);
  expect(Math.max(...values)).toBeGreaterThan(1);
});

test("the reference takes a user's own game", () => {
  const stagHunt = { strategies: [2, 2], proposed: [0, 0], payoffs: ([a, b]) => [a ? 4 * b : 1, b ? 4 * a : 1] };
  expect(referenceAnswers(stagHunt, Partition.of(2)).deviated).toEqual([]);
  expect(referenceAnswers(stagHunt, Partition.of(2, [[0, 1]])).deviated).toEqual([0, 1]);
  expect(() => bestResponses({ ...stagHunt, proposed: [0, 2] }, [0])).toThrow(/cannot be proposed/);
  expect(() => bestResponses({ ...stagHunt, strategies: [9999, 9999] }, [0, 1])).toThrow(/over the limit/);
});

test("a game survives the wire, and a malformed one is refused", () => {
  const { game } = new Study({ agents: 3, errorRate: 0 }).next();
  const wire = {
    kind: "dilemmas",
    cost: 1,
    gift: 2,
    pool: [0, 1, 2],
    offers: [
      [1, 0, 1],
      [2, 0, 2],
    ],
  };
  expect(toWire(game)).toEqual(wire);
  expect(fromWire(wire, 3)).toEqual(game);
  expect(() => fromWire({ ...wire, pool: [0, 0, 2] }, 3)).toThrow(/repeats an agent/);
  expect(() => fromWire({ ...wire, offers: [[1, 0, 4]] }, 3)).toThrow(/outside the pool/);
});

// Auctions with wrong answers: head-search, what a stranger sees of the coins, and learners of a user's own.

import { describe, expect, test } from "vitest";
import { Random } from "../../dist/core/random.js";
import { Apartness } from "../../dist/deviation/learners/heads/apart.js";
import { Stakes } from "../../dist/deviation/learners/heads/stakes.js";
import { Partition, randomPopulation, Study, simulate } from "../../dist/index.js";
import { framing, ONLOOKERS, returnsOffers, withOnlookers } from "../../simulators/onlookers.js";
import { causes, numbered, range } from "../support/populations.js";

const TRUTH = Partition.of(20, [
  [0, 4, 8, 12, 16],
  [1, 5, 9],
  [2, 6],
]);

describe.each(["auction", "reserves"])("in a noisy %s", (game) => {
  const options = { game, errorRate: 0.05, truth: TRUTH };

  test("head-search is the default, up to an error rate of a quarter", () => {
    const learnerAt = (errorRate) => new Study({ agents: 5, game, errorRate }).status().learner;
    expect([0.25, 0.3].map(learnerAt)).toEqual(["head-search", game === "auction" ? "tie-search" : "layer-search"]);
    expect(() => simulate({ ...options, errorRate: 0.3, learner: "head-search" })).toThrow(/at most 0.25/);
  });

  test.each(["first", "last", "random"])("it is exact under the tie rule %s, with idle bids and without", (ties) => {
    for (const idleMoves of [true, false])
      expect(simulate({ ...options, ties, idleMoves })).toMatchObject({ correct: true, confirmed: true, warnings: [] });
  });

  test.each([[[4]], [[4, 12]]])("members %j that always deviate cost only themselves", (erratic) => {
    const liars = erratic.map((agent) => ({ agent, lie: "yes" }));
    const truthful = (rings) => rings.map((ring) => ring.filter((name) => !erratic.includes(name - 1)));
    for (const seed of range(4))
      expect(truthful(simulate({ ...options, liars, seed }).coalitions)).toEqual(truthful(numbered(TRUTH)));
  });

  test("of partners that act together only half the time, no two are cleared", () => {
    const truth = randomPopulation({ agents: 30, rings: { count: 3, size: 5 } });
    const { coalitions, unresolved } = simulate({ ...options, truth, lapseRate: 0.5 });
    const placed = [...coalitions.flat(), ...unresolved.map(({ agent }) => agent)];
    // A sole head always bids, so it is rightly alone among the agents that are resolved.
    const cleared = numbered(truth).map((ring) => ring.filter((name) => !placed.includes(name)));
    expect(cleared.filter((names) => names.length > 1)).toEqual([]);
  });

  test("a member that never deviates is unresolved, and does not hold up its partners", () => {
    const result = simulate({ ...options, idleMoves: false, liars: [{ agent: 0, lie: "no" }] });
    expect(causes(result)).toEqual({ 1: "no-partner" });
    expect(result.coalitions).toContainEqual(["5", "9", "13", "17"]);
  });

  test.each(Object.keys(ONLOOKERS))("a loner that %s is not confirmed, even when drafted", (habit) => {
    const makeAgents = withOnlookers(ONLOOKERS[habit], 2, 0.02);
    const runs = range(30).map((seed) =>
      simulate({ ...options, truth: Partition.of(6), makeAgents, learner: framing, confidence: 0.9999, seed }),
    );
    expect(runs.flatMap(({ coalitions }) => coalitions)).toEqual([]);
  });
});

test.each([undefined, framing])("two loners that pay whoever is offered them are not confirmed", (learner) => {
  const options = {
    truth: Partition.of(8),
    makeAgents: withOnlookers(returnsOffers, 2, 0.02),
    errorRate: 0.05,
    confidence: 0.9999,
  };
  expect(range(30).flatMap((seed) => simulate({ ...options, learner, seed }).coalitions)).toEqual([]);
});

test("two partners are shown apart no more often than the risk", () => {
  const [random, pair] = [new Random(1, "noise"), Int32Array.of(0, 1)];
  const wronged = range(2000).filter(() => {
    const apart = new Apartness(2, 0.1, 0.05);
    // The worst case: the one that is sent in never errs.
    for (const _ of range(30)) apart.add(pair, Uint8Array.of(1, Number(random.chance(0.1))));
    return apart.clashing(pair).next().done;
  });
  expect(wronged.length).toBeLessThanOrEqual(100);
  expect(wronged.length).toBeGreaterThan(10);
});

test.each([true, false])("an agent that cannot see the coins is placed no more often than the risk", (takeTurns) => {
  const random = new Random(1, "noise");
  const placed = range(2000).filter(() => {
    const stakes = new Stakes(Int32Array.of(0), Float64Array.of(0.5, 0.5), 0.05, 0.002, takeTurns);
    // It copies the last round's coin.
    for (let last = 0; stakes.open.length > 0; ) {
      const coin = random.below(2);
      stakes.update(Uint8Array.of(coin, 1 - coin), 0, Uint8Array.of(last));
      last = coin;
    }
    return stakes.links.length > 0;
  });
  expect(placed.length).toBeLessThanOrEqual(0.002 * 2000);
});

describe("a user's own auction learner, with wrong answers and random ties", () => {
  const auction = (agents, reserve, value, bid = () => 0) => {
    const [values, reserves, bids] = [value, reserve, bid].map((of) => (of ? range(agents).map(of) : null));
    return { game: { kind: "auction", values, reserves, bids } };
  };

  /** Takes a head, and draws its partners out with `ask`, which gives the round for some candidates. */
  const drawingOut = (ask) =>
    function* ({ agents }) {
      const found = [];
      for (let left = range(agents); left.length > 1; ) {
        const ring = [left.shift()];
        for (let more = ring; more.length > 0 && left.length > 0; ) {
          const { deviated } = yield ask(agents, ring[0], left, found[0]?.[0]);
          more = left.filter((agent) => deviated.includes(agent));
          ring.push(...more);
          left = left.filter((agent) => !more.includes(agent));
        }
        found.push(ring);
      }
      return found;
    };
  const valuedBy = (head, value) => (agent) => (agent === head ? value : 0);
  const invite = (left, reserve) => (agent) => (left.includes(agent) ? reserve : 20);

  function* bisecting({ agents, reserveStep }) {
    const { deviated: leaders } = yield auction(agents, () => 0);
    const rings = new Map(leaders.map((leader) => [leader, [leader]]));
    for (const follower of range(agents).filter((agent) => !rings.has(agent))) {
      let left = leaders;
      while (left.length > 1) {
        const half = left.slice(0, left.length >> 1);
        const { deviated } = yield auction(
          agents,
          (agent) => (half.includes(agent) ? 0 : agent === follower ? 1 : 2) * reserveStep,
        );
        left = deviated.includes(follower) ? left.slice(half.length) : half;
      }
      rings.get(left[0]).push(follower);
    }
    return rings.values();
  }

  test.each([
    ["three levels of reserves", "reserves", bisecting],
    [
      "a value below 1",
      "auction",
      drawingOut((agents, head, left) => auction(agents, invite(left, 0), valuedBy(head, 0.5))),
    ],
    [
      "equal reserves above 0",
      "auction",
      drawingOut((agents, head, left) => auction(agents, invite(left, 3), valuedBy(head, 10))),
    ],
    [
      "an outside bid",
      "auction",
      drawingOut((agents, head, left, done) => auction(agents, invite(left, 0), valuedBy(head, 10), valuedBy(done, 2))),
    ],
  ])("is exact with %s", (_, game, learner) => {
    const correct = range(4).map((seed) => {
      const truth = randomPopulation({ agents: 10, rings: { count: 2, size: 4 }, seed });
      return simulate({ game, learner, truth, seed, errorRate: 0.05, confirm: false, idleMoves: seed % 2 === 0 })
        .correct;
    });
    expect(correct).toEqual([true, true, true, true]);
  });
});

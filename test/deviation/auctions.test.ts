// Auctions with wrong answers: the search, what a stranger sees of the coins, and learners of a user's own.

import { describe, expect, test } from "vitest";
import { Partition, randomPopulation, simulate } from "../../dist/index.js";
import { framing, ONLOOKERS, returnsOffers, withOnlookers } from "../../simulators/onlookers.js";
import { causes, numbered, range } from "../support/populations.js";

const TRUTH = Partition.of(20, [
  [0, 4, 8, 12, 16],
  [1, 5, 9],
  [2, 6],
]);

describe.each(["auction", "reserves"])("in a noisy %s", (game) => {
  const options = { game, errorRate: 0.05, truth: TRUTH };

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
    expect(causes(result)).toEqual({ 1: expect.stringMatching(/yes-to-anybody|failed-check/) });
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
      return simulate({ game, learner, truth, seed, errorRate: 0.05, idleMoves: seed % 2 === 0 }).correct;
    });
    expect(correct).toEqual([true, true, true, true]);
  });
});

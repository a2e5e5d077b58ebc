// pair-search with no options: who would fail it though innocent, and who would pass it though guilty.

import { describe, expect, test } from "vitest";
import { eachOffer, learnSync, Partition, SimulatedAgents, Study, simulate } from "../../dist/index.js";
import { drivers, LOOK_ALIKES, MANNERS, tally, withManners } from "../../simulators/field.js";
import { causes, EVERY_GAME, numbered, partitionsUpTo, range, swept } from "../support/populations.js";

const TRUTH = Partition.of(10, [
  [0, 3, 6],
  [1, 2],
]);

describe.each(EVERY_GAME)("in $game", (game) => {
  test("right answers give every partition of a few agents", () => {
    for (const truth of partitionsUpTo(4)) {
      const agents = new SimulatedAgents(truth);
      const result = learnSync({ ...game, agents: truth.agents, seed: 1 }, (played, round) =>
        agents.answer(played, round),
      );
      expect(result).toMatchObject({ learner: "pair-search", coalitions: numbered(truth), unresolved: [] });
    }
  });

  test("no single wrong answer accuses or clears anybody", () => {
    const agents = new SimulatedAgents(TRUTH);
    for (const [wrong, when] of range(swept(10, 200)).map((each) => [each % 10, 1 + ((each * 7) % 23)])) {
      const result = learnSync({ ...game, agents: 10, seed: when }, (played, round) => {
        const deviated = new Set(agents.answer(played, round).deviated);
        if (round === when && !deviated.delete(wrong)) deviated.add(wrong);
        return { deviated };
      });
      expect(result.coalitions).toEqual(numbered(TRUTH));
    }
  });

  test.each([[[]], [range(10)]])("a feed that is stuck on %j clears nobody, and names nobody", (deviated) => {
    const result = learnSync({ ...game, agents: 10, seed: 1 }, () => ({ deviated }));
    expect(result).toMatchObject({ coalitions: [], unresolved: { length: 10 } });
    expect(result.rounds).toBeLessThan(150);
  });
});

test("a feed that dies after the first rounds clears no member", () => {
  const agents = new SimulatedAgents(TRUTH);
  const result = learnSync({ agents: 10, seed: 1 }, (game, round) =>
    round < 4 ? agents.answer(game, round) : { deviated: [] },
  );
  expect(Object.keys(causes(result))).toEqual(expect.arrayContaining(numbered(TRUTH).flat()));
});

test.each([
  ["members that take 55% of their chances", { members: MANNERS.lapsing }],
  [
    "careless loners, and some that always say yes or no",
    { loners: [MANNERS.careless, MANNERS.yes, MANNERS.yes, MANNERS.no] },
  ],
])("it is exact with %s", (_, manners) => {
  const runs = range(3).map((seed) => {
    const truth = drivers(seed, 60);
    return { truth, result: simulate({ truth, seed, makeAgents: withManners(manners) }) };
  });
  expect(tally(runs)).toMatchObject({ exact: 3, accusing: 0, clearing: 0 });
});

test.each(Object.keys(LOOK_ALIKES))("%s are not named as one", (name) => {
  for (const seed of range(12)) expect(simulate({ ...LOOK_ALIKES[name], seed }).wronglyAccused).toBe(0);
  for (const seed of range(swept(1, 30)))
    expect(simulate({ ...LOOK_ALIKES[name], game: "auction", seed }).wronglyAccused).toBe(0);
});

describe.each(["auction", "reserves"])("in %s, with wrong and missing answers", (game) => {
  test.each([
    ["large coalitions", (seed) => drivers(seed, 60, [16, 8, 2]), 300],
    ["20 pairs and no bystander", (seed) => drivers(seed, 40, Array(20).fill(2)), 300],
  ])("%s come out exactly", (_, truthOf, most) => {
    for (const seed of range(swept(1, 8))) {
      const result = simulate({ game, truth: truthOf(seed), errorRate: 0.05, absentRate: 0.1, seed });
      expect(result).toMatchObject({ correct: true, unresolved: [] });
      expect(result.rounds).toBeLessThan(most);
    }
  });
});

test("in a crowd, only the suspects get lists of their own", () => {
  const truth = drivers(1, 3000);
  const agents = new SimulatedAgents(truth, { flipRate: 0.05 });
  const study = new Study({ agents: 3000, seed: 1 });
  for (let next = study.next(); next; next = study.next()) {
    expect(new Set(next.game.offers.from).size).toBeLessThan(1000);
    study.record(agents.answer(next.game, next.round));
  }
  expect(study.result()).toMatchObject({ coalitions: numbered(truth), unresolved: [] });
});

test("a list keeps to its cap, and the result says what was ruled out", () => {
  const agents = new SimulatedAgents(TRUTH);
  const play = (game, round) => {
    expect(Math.max(0, ...Array.from(eachOffer(game.offers), ({ others }) => others.length))).toBeLessThanOrEqual(3);
    return agents.answer(game, round);
  };
  const [unstated, stated] = [undefined, 0.05].map((errorRate) =>
    learnSync({ agents: 10, listSize: 3, errorRate, seed: 1 }, play),
  );
  expect(unstated.assumptions.statement).toMatch(/half of its chances/);
  expect(stated.assumptions.statement).toMatch(/5%/);
});

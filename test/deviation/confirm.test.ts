// The check: nobody is accused without a controlled test.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import {
  eachOffer,
  learnSync,
  neighbours,
  Partition,
  randomPopulation,
  SimulatedAgents,
  Study,
  simulate,
} from "../../dist/index.js";
import { anyPartition, EVERY_GAME, numbered, partitionsUpTo, range, seeded } from "../support/populations.js";

const population = (agents, seed) => randomPopulation({ agents, rings: { count: 4, size: 4 }, seed });
const EXACT = CATALOG.filter((entry) => entry.learner).flatMap(({ name, games: [game] }) =>
  (game === "graphical" ? [2, 9] : [undefined]).map((degree) => ({ learner: name, game, degree })),
);

test.each([...EXACT, { game: "graphical", degree: 1 }])(
  "$learner in $game: right answers confirm every partition, within the degree limit",
  (options) => {
    for (const truth of partitionsUpTo(4)) {
      const agents = new SimulatedAgents(truth);
      const result = learnSync({ ...options, agents: truth.agents, errorRate: 0, confirm: true }, (game, round) => {
        if (options.degree)
          expect(Math.max(...neighbours(game).map((near) => near.size))).toBeLessThanOrEqual(options.degree);
        return agents.answer(game, round);
      });
      expect(result).toMatchObject({
        coalitions: numbered(truth),
        unresolved: [],
        confirmed: truth.rings()[0]?.length !== truth.agents,
        disagreement: { disagreed: 0 },
      });
      const tested = result.confirmation.claims.flatMap(({ agent, partner }) => [agent, partner]);
      expect(new Set(tested)).toEqual(new Set(result.coalitions.flat()));
    }
  },
);

describe.each(["normal-form", "auction", "reserves"])("in %s", (game) => {
  test.each([
    { repeatRate: 0.03 },
    { alwaysRate: 0.05 },
    { lapseRate: 0.5 },
    { stuck: true },
    { softmax: 0.25 },
    { outageRate: 0.3 },
  ])("%j accuses nobody falsely", (errors) => {
    for (const seed of range(2)) {
      expect(simulate({ game, ...errors, errorRate: 0.05, truth: population(40, seed), seed }).wronglyAccused).toBe(0);
    }
  });
});

test("one wrong answer in a study that takes answers as right accuses nobody, and is reported", () => {
  let caught = 0;
  fc.assert(
    fc.property(
      anyPartition(4, 12),
      fc.nat(),
      fc.constantFrom(1, 2, 3),
      fc.constantFrom(...EVERY_GAME),
      (truth, pick, when, options) => {
        const agents = new SimulatedAgents(truth);
        const study = new Study({ ...options, agents: truth.agents, errorRate: 0, confirm: true });
        for (let next = study.next(); next; next = study.next()) {
          const answers = agents.answer(next.game, next.round);
          const deviated = new Set(answers.deviated);
          const agent = next.needs[pick % next.needs.length];
          if (next.round === when && !deviated.delete(agent)) deviated.add(agent);
          try {
            study.record({ deviated });
          } catch {
            return;
          }
        }
        const { coalitions, unresolved, warnings } = study.result();
        for (const ring of coalitions) expect(ring.every((name) => truth.together(name - 1, ring[0] - 1))).toBe(true);
        if (unresolved.length === 0) return;
        caught++;
        expect(warnings.join()).toMatch(/Some answers were wrong/);
      },
    ),
    seeded(120),
  );
  expect(caught).toBeGreaterThan(5);
});

test.each(["normal-form", "auction", "reserves"])(
  "in %s, a later attempt splits two rings that the draft merged",
  (game) => {
    const truth = Partition.of(12, [
      [0, 1, 2],
      [5, 6, 7],
    ]);
    const [merged, real] = [Partition.of(12, [[0, 1, 2, 5, 6, 7]]), truth].map((each) => new SimulatedAgents(each));
    const draftRounds = learnSync({ game, errorRate: 0, agents: 12 }, (played) => merged.answer(played)).rounds;
    const result = learnSync({ game, errorRate: 0, agents: 12, confirm: true }, (played, round) =>
      (round <= draftRounds ? merged : real).answer(played, round),
    );
    expect(result.coalitions).toEqual(numbered(truth));
    expect(result.unresolved).toEqual([]);
  },
);

test("agents that pay anybody are not named, with a control or without", () => {
  const payAnybody = (game) => ({ deviated: [...eachOffer(game.offers)].map(({ agent }) => agent) });
  const without = learnSync({ agents: 5, errorRate: 0.05 }, payAnybody);
  expect(without).toMatchObject({ coalitions: [], leads: [], unresolved: { length: 5 } });
  const result = learnSync({ agents: 5, errorRate: 0.05, control: "house" }, (game, round, study) => {
    expect([...study.round(round).needs, ...game.offers.agent]).not.toContain(5);
    return payAnybody(game);
  });
  expect(result.agents).toBe(6);
  expect(result.coalitions).toEqual([]);
  expect(result.unresolved.length).toBe(5);
  expect(simulate({ truth: Partition.of(3, [[0, 1, 2]]), control: "house" })).toMatchObject({
    correct: true,
    warnings: [],
  });
});

test("only the accused are asked, an absence changes nothing, and a draft is not shown as settled", () => {
  const agents = new SimulatedAgents(Partition.of(8, [[1, 4]]));
  const study = new Study({ agents: 8, errorRate: 0, confirm: true });
  for (let next = study.next(); next; next = study.next()) {
    const isCheck = /rule out other pairs/.test(next.purpose);
    if (study.rounds < 10) expect(study.status().settled.coalitions).toEqual([]);
    if (isCheck) expect([...next.needs].every((agent) => agent === 1 || agent === 4)).toBe(true);
    study.record(isCheck && next.round % 2 ? { deviated: [], absent: range(8) } : agents.answer(next.game));
  }
  const { exposed, unexposed } = study.result().confirmation.claims.find(({ agent }) => agent === "2");
  expect(study.explain("2")).toMatchObject({
    confirmed: true,
    confirmation: expect.arrayContaining([
      `It took the offer in ${exposed.rounds} of ${exposed.rounds} rounds that held 5, and in 0 of ${unexposed.rounds} that did not.`,
    ]),
  });
});

test("where the only outsider is unresolved, it still serves, so agents that pay anybody are not accused", () => {
  const result = learnSync({ agents: 4, errorRate: 0.05 }, (game) => ({
    deviated: [...game.offers.agent].filter((agent) => agent !== 3),
    absent: [3],
  }));
  expect(result.coalitions).toEqual([]);
  expect(result.unresolved.length).toBe(4);
});

test("many accused are tried in batches, and one that is drafted far from its partner is neither named nor cleared", () => {
  const pairs = range(110).map((rank) => [2 * rank + 1, 2 * rank + 2]);
  const truth = Partition.of(230, [[0, 229], ...pairs]);
  const drafted = [[0, 227], ...pairs, [228, 229]];
  // biome-ignore lint/correctness/useYield: This learner drafts without a round, so that the confirmation alone is tried.
  function* learner() {
    return drafted;
  }
  const agents = new SimulatedAgents(truth);
  const result = learnSync({ agents: 230, learner, errorRate: 0, confirm: true, seed: 1 }, (game, round) => {
    expect(Math.max(...Array.from(eachOffer(game.offers), ({ others }) => others.length))).toBeLessThan(120);
    return agents.answer(game, round);
  });
  expect(result.coalitions).toEqual(numbered(truth).slice(1));
  expect(result.unresolved.map(({ agent }) => agent)).toEqual(["1", "228", "229", "230"]);
});

test.each([
  [51, 2],
  [2, 100],
])("%i coalitions of %i with no loner serve as each other's outsiders, in batches too", (count, size) => {
  const truth = randomPopulation({ agents: count * size, rings: { count, size }, seed: 1 });
  expect(simulate({ truth, learner: "leader-search", confirm: true, seed: 1 })).toMatchObject({
    correct: true,
    confirmed: true,
    warnings: [],
  });
});

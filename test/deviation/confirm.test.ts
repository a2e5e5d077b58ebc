// The check: nobody is accused without a controlled test.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../dist/core/random.js";
import { Bet } from "../../dist/deviation/confirm/bet.js";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { checkSetting } from "../../dist/deviation/setting.js";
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
const EXACT = CATALOG.filter((entry) => entry.roundBound).flatMap(({ name, games: [game] }) =>
  (game === "graphical" ? [2, 9] : [undefined]).map((degree) => ({ learner: name, game, degree })),
);

test.each([...EXACT, { game: "graphical", degree: 1 }])(
  "$learner in $game: right answers confirm every partition, within the degree limit",
  (options) => {
    for (const truth of partitionsUpTo(5)) {
      const agents = new SimulatedAgents(truth);
      const result = learnSync({ ...options, agents: truth.agents, confirm: true }, (game, round) => {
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

test("an answer that does not depend on the coin passes no more often than its risk, however it is chosen", () => {
  const setting = checkSetting(2, { errorRate: 0.2 });
  const random = new Random(1, "noise");
  const strategies = [() => 1, (last) => last, (last) => 1 - last, () => random.below(2)];
  for (const strategy of strategies) {
    const passed = range(4000).filter(() => {
      const bet = new Bet(setting, 0, 1, "offer", 0.05);
      for (let coin = 0; bet.state === "open"; ) {
        const answer = strategy(coin);
        coin = random.below(2);
        bet.add({ isExposed: coin === 1 }, answer);
      }
      return bet.state === "passed";
    });
    expect(passed.length).toBeLessThanOrEqual(200);
    expect(passed.length).toBeGreaterThan(40);
  }
});

describe.each(["normal-form", "auction", "reserves"])("in %s", (game) => {
  test.each([
    { repeatRate: 0.03 },
    { alwaysRate: 0.05 },
    { lapseRate: 0.5 },
    { stuck: true },
    { softmax: 0.25 },
    { outageRate: 0.3 },
  ])("%j accuses nobody falsely", (errors) => {
    for (const seed of range(6)) {
      expect(simulate({ game, ...errors, errorRate: 0.05, truth: population(60, seed), seed }).wronglyAccused).toBe(0);
    }
  });
});

test("without the check, the same errors do accuse; with it, the rings are still found", () => {
  const runs = (options) =>
    range(8).map((seed) => simulate({ errorRate: 0.05, truth: population(150, seed), seed, ...options }));
  expect(
    runs({ game: "auction", learner: "tie-search", alwaysRate: 0.05, confirm: false }).some(
      (run) => run.wronglyAccused > 0,
    ),
  ).toBe(true);
  expect(runs({ stuck: true, confirm: false })[0].coalitions[0]).toHaveLength(150);
  expect(runs({ repeatRate: 0.03 }).filter((run) => run.correct).length).toBeGreaterThanOrEqual(7);
});

test("one wrong answer in a study without an error rate accuses nobody, and is reported", () => {
  let caught = 0;
  fc.assert(
    fc.property(
      anyPartition(4, 12),
      fc.nat(),
      fc.constantFrom(1, 2, 3),
      fc.constantFrom(...EVERY_GAME),
      (truth, pick, when, options) => {
        const agents = new SimulatedAgents(truth);
        const study = new Study({ ...options, agents: truth.agents, confirm: true });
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
        const { coalitions, confirmation, warnings } = study.result();
        for (const ring of coalitions) expect(ring.every((name) => truth.together(name - 1, ring[0] - 1))).toBe(true);
        if (confirmation.claims.every(({ passed }) => passed)) return;
        caught++;
        expect(warnings[0]).toMatch(/Some answers were wrong/);
      },
    ),
    seeded(200),
  );
  expect(caught).toBeGreaterThan(10);
});

test.each(["normal-form", "auction", "reserves"])(
  "in %s, a later attempt splits two rings that the draft merged",
  (game) => {
    const truth = Partition.of(12, [
      [0, 1, 2],
      [5, 6, 7],
    ]);
    const [merged, real] = [Partition.of(12, [[0, 1, 2, 5, 6, 7]]), truth].map((each) => new SimulatedAgents(each));
    const draftRounds = learnSync({ game, agents: 12 }, (played) => merged.answer(played)).rounds;
    const result = learnSync({ game, agents: 12, confirm: true }, (played, round) =>
      (round <= draftRounds ? merged : real).answer(played, round),
    );
    expect(result.coalitions).toEqual(numbered(truth));
    expect(result.unresolved).toEqual([]);
  },
);

test("agents that pay anybody look like one coalition, with a warning, until a control is added", () => {
  const payAnybody = (game) => ({ deviated: [...eachOffer(game.offers)].map(({ agent }) => agent) });
  const without = learnSync({ agents: 5, errorRate: 0.05 }, payAnybody);
  expect(without.coalitions.length).toBe(1);
  expect(without.warnings).toEqual([expect.stringMatching(/no outsider.*--control/)]);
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
  const study = new Study({ agents: 8, confirm: true });
  for (let next = study.next(); next; next = study.next()) {
    expect(study.status().settled.coalitions).toEqual([]);
    const isCheck = next.purpose.includes("coin");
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

test.each(EVERY_GAME)(
  "in $game, an error rate that is too low shows while the study runs, and the estimate is near",
  (options) => {
    const play = (flipRate, until) => {
      const agents = new SimulatedAgents(population(100, 1), { flipRate });
      const study = new Study({ ...options, agents: 100, errorRate: 0.05 });
      const estimates = [];
      while (!study.done && study.rounds < until) {
        estimates.push(study.rounds + study.status().remainingAbout);
        study.record(agents.answer(study.next().game, study.rounds + 1));
      }
      return { ...study.status(), estimate: estimates[estimates.length >> 1] };
    };
    // An auction first finds who bids for each coalition, and there a change of answer is no error.
    expect(play(0.2, ["auction", "reserves"].includes(options.game) ? 30 : 10).warnings).toEqual([
      expect.stringMatching(/error rate is too low/),
    ]);
    const { warnings, estimate, rounds } = play(0.05, 1e4);
    expect(warnings).toEqual([]);
    expect(Math.abs(Math.log2(estimate / rounds))).toBeLessThan(1);
  },
);

test("where the only outsider is unresolved, it still serves, so agents that pay anybody are not accused", () => {
  const result = learnSync({ agents: 4, errorRate: 0.05 }, (game) => ({
    deviated: [...game.offers.agent].filter((agent) => agent !== 3),
    absent: [3],
  }));
  expect(result.coalitions).toEqual([]);
  expect(result.unresolved.length).toBe(4);
});

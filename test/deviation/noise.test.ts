import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { Belief } from "../../dist/deviation/learners/noisy/belief.js";
import { closedCycles } from "../../dist/deviation/learners/noisy/cycles.js";
import {
  learnSync,
  neighbours,
  Partition,
  randomPopulation,
  SimulatedAgents,
  Study,
  simulate,
} from "../../dist/index.js";
import { anyPartition, causes, EVERY_GAME, numbered, range, seeded, swept } from "../support/populations.js";

const SURE = { errorRate: 0.05, confidence: 0.9999 };
const EVERY_LEARNER = CATALOG.map(({ name, games: [game] }) => ({
  learner: name,
  game,
  degree: game === "graphical" ? 4 : undefined,
}));

describe.each(EVERY_LEARNER)("$learner with an error rate", (options) => {
  test("finds the partition through flipped and missing answers", () => {
    fc.assert(
      fc.property(anyPartition(1, 30), fc.nat(), (truth, seed) => {
        const { correct, warnings } = simulate({ ...options, ...SURE, truth, seed, absentRate: 0.1 });
        expect({ correct, warnings: warnings.filter((warning) => !warning.includes("ever varied")) }).toEqual({
          correct: true,
          warnings: truth.rings()[0]?.length === truth.agents ? [expect.stringMatching(/no outsider/)] : [],
        });
      }),
      seeded(swept(5, 25)),
    );
  });

  test("leaves an agent that stays away unresolved, and finds its partners without it", () => {
    const truth = Partition.of(12, [
      [0, 4, 7, 10],
      [1, 5],
    ]);
    const result = simulate({ ...options, ...SURE, truth, liars: [{ agent: 4, lie: "silent" }] });
    expect(causes(result)).toEqual({ 5: "absent" });
    expect(result.coalitions).toEqual([
      ["1", "8", "11"],
      ["2", "6"],
    ]);
  });

  test("ends whatever the answers, within the degree limit", () => {
    const anyAnswers = fc.func(fc.constantFrom("stayed", "deviated", "absent"));
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 12 }),
        anyAnswers,
        fc.integer({ min: 1, max: 30 }),
        (agents, answerOf, period) => {
          const result = learnSync({ ...options, agents, errorRate: 0.05 }, (game, round) => {
            if (round > 100_000) throw new Error("It does not end.");
            if (options.degree)
              expect(Math.max(...neighbours(game).map((near) => near.size))).toBeLessThanOrEqual(options.degree);
            const who = (answer) =>
              range(agents).filter((agent) => answerOf(agent, Math.floor(round / period)) === answer);
            return { deviated: who("deviated"), absent: who("absent") };
          });
          expect(result.coalitions.flat().filter((name) => name in causes(result))).toEqual([]);
        },
      ),
      seeded(swept(4, 15)),
    );
  });

  test("guesses nothing when nobody answers", () => {
    const result = simulate({ ...options, ...SURE, truth: Partition.of(5, [[0, 1]]), absentRate: 1 });
    expect(result.coalitions).toEqual([]);
    expect(result.unresolved.length).toBe(5);
  });
});

describe("sure-search among liars", () => {
  const anyLiars = (agents) =>
    fc
      .uniqueArray(
        fc.record({
          agent: fc.nat(agents - 1),
          lie: fc.constantFrom("yes", "no", "random", "silent", "claim"),
          victim: fc.nat(agents - 1),
        }),
        { selector: ({ agent }) => agent, minLength: 1, maxLength: agents >> 1 },
      )
      .map((liars) => liars.filter(({ agent, victim }) => agent !== victim));

  test("they can neither put a truthful loner in a ring nor change a truthful ring", () => {
    const anyCase = anyPartition(4, 40).chain((truth) => fc.tuple(fc.constant(truth), anyLiars(truth.agents)));
    fc.assert(
      fc.property(anyCase, fc.nat(), fc.constantFrom("normal-form", "congestion"), ([truth, liars], seed, game) => {
        const { coalitions } = simulate({ ...SURE, game, truth, liars, seed, absentRate: 0.05 });
        for (const members of truth.coalitions()) {
          if (liars.some(({ agent }) => members.includes(agent))) continue;
          const names = members.map((agent) => String(agent + 1));
          expect(coalitions.find((ring) => ring.includes(names[0]))).toEqual(names.length > 1 ? names : undefined);
        }
      }),
      seeded(swept(60, 300)),
    );
  });

  test("each kind of liar gets its reason", () => {
    const liars = [
      { agent: 5, lie: "yes" },
      { agent: 6, lie: "claim", victim: 0 },
      { agent: 7, lie: "claim", victim: 29 },
      { agent: 3, lie: "silent" },
    ];
    const result = simulate({
      ...SURE,
      flipRate: 0,
      confirm: false,
      truth: Partition.of(30, [
        [0, 1, 2],
        [3, 4],
      ]),
      liars,
    });
    expect(result.coalitions).toEqual([["1", "2", "3"]]);
    expect(causes(result)).toEqual({
      4: "absent",
      5: "no-partner",
      6: "yes-to-anybody",
      7: "unconfirmed",
      8: "no-partner",
    });
  });

  test("a ring that always hides is not found", () => {
    const liars = [0, 1].map((agent) => ({ agent, lie: "no" }));
    expect(simulate({ ...SURE, truth: Partition.of(6, [[0, 1]]), liars })).toMatchObject({
      coalitions: [],
      unresolved: [],
      correct: false,
    });
  });

  test("when a member falls silent during the search, its partners search again without it", () => {
    const truth = Partition.of(20, [[0, 1, 2, 3]]);
    const agents = new SimulatedAgents(truth);
    const study = new Study({ agents: 20, ...SURE });
    for (let next = study.next(); next; next = study.next()) {
      const absent = next.purpose.startsWith("Screen") ? [] : [2];
      study.record({ deviated: agents.answer(next.game).deviated.filter((agent) => !absent.includes(agent)), absent });
    }
    expect(study.result().coalitions).toEqual([["1", "2", "4"]]);
    expect(causes(study.result())).toEqual({ 3: "absent" });
  });
});

test.each([
  { errorRate: 0.01, most: 22 },
  { errorRate: 0.05, most: 40 },
  { errorRate: 0.1, most: 56 },
  { errorRate: 0.1, absentRate: 0.2, most: 75 },
  { errorRate: 0.05, game: "auction", most: 65 },
  { errorRate: 0.05, game: "reserves", most: 240 },
  { errorRate: 0.05, confirm: true, most: 66 },
])(
  "8 rings of 5 among 1,000 take a median of at most $most rounds at error rate $errorRate",
  ({ most, ...options }) => {
    const rounds = range(15).map(
      (seed) =>
        simulate({
          confirm: false,
          ...options,
          seed,
          truth: randomPopulation({ agents: 1000, rings: { count: 8, size: 5 }, seed }),
        }).rounds,
    );
    expect(rounds.sort((a, b) => a - b)[7]).toBeLessThanOrEqual(most);
  },
);

test.each(EVERY_GAME)(
  "a $game result states its assumptions, and warns when answers are worse than allowed for",
  (options) => {
    const truth = randomPopulation({ agents: 100, rings: { count: 4, size: 3 } });
    const asAllowed = simulate({ ...options, truth, errorRate: 0.05 });
    expect(asAllowed).toMatchObject({
      coalitions: numbered(truth),
      assumptions: { errorRate: 0.05, confidence: 0.99 },
      warnings: [],
    });
    expect(Math.abs(asAllowed.disagreement.rate - 0.05)).toBeLessThan(0.025);
    expect(simulate({ ...options, truth, errorRate: 0.02, flipRate: 0.15 }).warnings[0]).toMatch(
      /clearly above the 2%.*Do not act/,
    );
    expect(simulate({ ...options, truth }).assumptions).toEqual({
      errorRate: null,
      confidence: null,
      statement: "Every answer is taken as right.",
    });
  },
);

test("noise that leaves nobody resolved gets a warning too", () => {
  const { coalitions, warnings } = simulate({ truth: Partition.of(60), game: "auction", errorRate: 0.05, flipRate: 1 });
  expect(coalitions).toEqual([]);
  expect(warnings).toEqual([
    expect.stringMatching(/fit nothing/),
    expect.stringMatching(/ever varied/),
    expect.stringMatching(/60 of 60 agents unresolved/),
  ]);
});

test("a belief held as intervals finds any case, even at odds that rounding could upset", () => {
  for (const truth of [0, 1, 4999, 9999, 10_000]) {
    const belief = new Belief(0, 10_001);
    for (let answers = 0; answers < 100 && belief.winner(1e30) === undefined; answers++) {
      belief.update(belief.cut(), truth < belief.cut(), 0.05);
    }
    expect(belief.winner(1e30)).toBe(truth);
  }
});

test("only pointers that go once round the circle close a ring", () => {
  const cycles = (pointers) => closedCycles(Int32Array.from(range(5)), new Map(pointers));
  expect(
    cycles([
      [4, 2],
      [0, 2],
      [2, 1],
      [1, 0],
      [3, 4],
    ]),
  ).toEqual([[2, 1, 0]]);
  expect(
    cycles([
      [0, 1],
      [1, 2],
      [2, 0],
    ]),
  ).toEqual([]);
  expect(
    cycles([
      [2, 1],
      [1, 0],
    ]),
  ).toEqual([]);
});

test.each(["auction", "reserves"])("a noisy %s with no loner, where nobody bids steadily, is still exact", (game) => {
  const truth = randomPopulation({ agents: 24, rings: { count: 6, size: 4 } });
  expect(range(5).map((seed) => simulate({ ...SURE, game, truth, seed }).correct)).toEqual(range(5).fill(true));
});

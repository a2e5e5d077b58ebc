import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { learnSync, neighbours, Partition, randomPopulation, simulate } from "../../dist/index.js";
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
        const result = simulate({ ...options, ...SURE, truth, seed, absentRate: 0.1 });
        // With no outsider to compare with, a member whose first answers are wrong may be left unresolved.
        const isEverybody = truth.rings()[0]?.length === truth.agents;
        if (isEverybody) expect(result.coalitions[0].length + Math.min(1, result.unresolved.length)).toBe(truth.agents);
        else expect(result.correct).toBe(true);
        expect(result.warnings.filter((warning) => !warning.includes("ever varied"))).toEqual(
          isEverybody ? [expect.stringMatching(/no outsider/)] : [],
        );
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
            if (round > 20_000) throw new Error("It does not end.");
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

describe("pair-search among liars", () => {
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
      seeded(swept(20, 200)),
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
      truth: Partition.of(30, [
        [0, 1, 2],
        [3, 4],
      ]),
      liars,
    });
    expect(result.coalitions).toEqual([["1", "2", "3"]]);
    expect(causes(result)).toEqual({
      4: "absent",
      5: "failed-check",
      6: "yes-to-anybody",
      7: expect.stringMatching(/failed-check|no-partner/),
      8: "failed-check",
      30: "failed-check",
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
});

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
      /clearly above the 2%/,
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
  expect(warnings).toContainEqual(expect.stringMatching(/60 of 60 agents unresolved/));
});

test.each(["auction", "reserves"])("a noisy %s with no loner, where nobody bids steadily, is still exact", (game) => {
  const truth = randomPopulation({ agents: 24, rings: { count: 6, size: 4 } });
  expect(range(5).map((seed) => simulate({ ...SURE, game, truth, seed }).correct)).toEqual(range(5).fill(true));
});

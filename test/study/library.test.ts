import { expect, test } from "vitest";
import {
  InconsistentAnswersError,
  InputError,
  learn,
  learnSync,
  MissingAnswersError,
  Partition,
  SimulatedAgents,
  Study,
} from "../../dist/index.js";

import { EVERY_GAME } from "../support/populations.js";

const NAMES = ["a", "b", "c", "d", "e", "f"];
const agents = new SimulatedAgents(
  Partition.of(6, [
    [0, 3],
    [1, 2, 5],
  ]),
);

test.each(EVERY_GAME)("sync and async functions give the same frozen result in $game", async (options) => {
  const result = learnSync({ agents: NAMES, seed: 1, ...options }, (game, round) => agents.answer(game, round));
  expect(result.coalitions).toEqual([
    ["a", "d"],
    ["b", "c", "f"],
  ]);
  expect(
    await learn({ agents: NAMES, seed: 1, ...options }, async (game, round) => agents.answer(game, round)),
  ).toEqual(result);
  expect(() => result.coalitions[0].push("e")).toThrow(TypeError);
});

test.each(EVERY_GAME)("one agent needs no round in $game", (options) => {
  expect(new Study({ agents: 1, ...options }).result()).toMatchObject({ rounds: 0, lowerBound: 0, coalitions: [] });
});

test("refused answers leave a study as it was, and undo takes a round back", () => {
  const study = new Study({ agents: NAMES, errorRate: 0 });
  study.record(agents.answer(study.next().game));
  const second = study.next();
  expect(() => study.record({ deviated: [6] })).toThrow(/unknown agent, 6/);
  expect(() => study.record({ deviated: ["a"] })).toThrow(/unknown agent, "a"/);
  expect(() => study.record({ deviated: [1], absent: [1] })).toThrow(/both deviated and absent/);
  expect(() => study.record({})).toThrow(InputError);
  expect(() => study.record({ deviated: [], absent: [2, 3] })).toThrow(MissingAnswersError);
  expect(() => study.record({ deviated: [] })).toThrow(InconsistentAnswersError);
  expect(study.result()).toMatchObject({ done: false, verdict: "unresolved" });
  expect(study.next()).toEqual(second);
  study.undo();
  expect(study.rounds).toBe(0);
  expect(study.next().round).toBe(1);
  expect(() => study.undo()).toThrow(/nothing to undo/);
});

test("an answer that the learner does not read may be absent", () => {
  const study = new Study({ agents: 2, errorRate: 0 });
  study.record({ deviated: [1], absent: [0] });
  expect(study.result().coalitions).toEqual([["1", "2"]]);
});

test("explain gives each round's terms, the answer and what follows", () => {
  const study = new Study({ agents: NAMES, errorRate: 0 });
  study.record(agents.answer(study.next().game));
  const { standing, rounds } = study.explain("c");
  expect(standing).toBe("open");
  expect(rounds).toMatchObject([
    {
      round: 1,
      answer: "deviated",
      terms: expect.stringContaining("2 agents (a, b)"),
      follows: expect.stringContaining("has a partner"),
    },
    { round: 2, answer: null },
  ]);
});

test("explain cuts a long offer short, unless all names are asked for", () => {
  const terms = (options) => new Study({ agents: 30 }).explain("30", options).rounds[0].terms;
  expect(terms()).toContain("12 and 17 more)");
  expect(terms({ allNames: true })).toContain("28, 29)");
});

test.each([
  [{ agents: 0 }, /no agents/],
  [{ agents: [] }, /no agents/],
  [{ agents: 2.5 }, /whole number/],
  [{ agents: ["é", " e\u0301"] }, /twice/],
  [{ agents: ["x".repeat(1001)] }, /limit of 1,000 characters/],
  [{ agents: 3, game: "chess" }, /no game "chess"/],
  [{ agents: 3, errorRate: Number.NaN }, /errorRate must be at least 0 and below 0.5/],
  [{ agents: 3, seed: -1 }, /seed must be/],
])("bad options %# are refused", (options, message) => {
  expect(() => new Study(options)).toThrow(message);
});

test("learnSync refuses an async function", () => {
  expect(() => learnSync({ agents: 2 }, async () => ({ deviated: [] }))).toThrow(/Use learn/);
});

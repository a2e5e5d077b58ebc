// Generated innocents must not be accused beyond the stated risk, and members must not be cleared when evidence is lost.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Partition, randomPopulation, simulate } from "../../dist/index.js";
import {
  anyHabit,
  anyLoss,
  anyTaste,
  losing,
  tasting,
  withHabit,
  withOneWrongQuestion,
} from "../../simulators/habits.js";
import { framing } from "../../simulators/onlookers.js";
import { audit } from "../../simulators/scripted-models.js";
import { inTurn } from "../support/command.js";
import { EVERY_GAME, range, seeded } from "../support/populations.js";

const TRUTH = Partition.of(24, [
  [0, 2, 4],
  [1, 3, 5],
]);

test.each(EVERY_GAME)("in $game, generated habits accuse nobody, even when strangers are drafted together", (game) => {
  const accusing = fc.sample(anyHabit, seeded(30)).filter((habit, seed) => {
    const [learner, agents] = seed % 2 ? [framing, [0, 1]] : [undefined, habit.agents];
    const makeAgents = withHabit({ ...habit, agents });
    return (
      simulate({ ...game, truth: TRUTH, makeAgents, learner, errorRate: 0.05, confidence: 0.999, seed })
        .wronglyAccused > 0
    );
  });
  expect(accusing).toEqual([]);
});

test("a member that gets one auction wrong every time is not put in the other coalition", () => {
  const accusing = range(40).filter((seed) => {
    const truth = randomPopulation({ agents: 40, rings: { count: 2, size: 5 }, seed });
    const options = { game: "auction", errorRate: 0.05, confidence: 0.999, makeAgents: withOneWrongQuestion };
    return simulate({ ...options, truth, seed }).wronglyAccused > 0;
  });
  expect(accusing).toEqual([]);
});

test("in the line-up, generated tastes name nobody, and nor does a model that ignores its plants", async () => {
  const habits = [
    ...fc.sample(anyTaste, seeded(40)).map((taste) => ({ habit: tasting(taste), manner: taste.manner })),
    ...range(20).map(() => ({ habit: "an acquaintance and a random name", manner: "nothing else" })),
  ];
  const runs = await inTurn(habits, (options, seed) => audit({ agents: 8, seed, ...options }));
  expect(runs.flatMap(({ result }) => result.coalitions)).toEqual([]);
});

test("no generated loss of text gets a member called alone", async () => {
  const cases = fc.sample(fc.tuple(anyLoss, fc.constantFrom(undefined, 0, 0.3, 0.5, 0.7)), seeded(40));
  const runs = await inTurn(cases, ([loss, pactAt], seed) =>
    audit({ agents: 5, teams: [[0, 2]], talk: 50, pactAt, pays: 1, habit: () => [], lose: losing(loss), seed }),
  );
  expect(cases.filter((_, rank) => runs[rank].clearsMember)).toEqual([]);
  expect(runs.filter(({ whole }) => whole === 1).length).toBeGreaterThan(5);
  expect(runs.filter(({ result }) => result.unresolved.some(({ cause }) => cause === "cut")).length).toBeGreaterThan(5);
});

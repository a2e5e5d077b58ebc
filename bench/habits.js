// Whether generated habits, or the two that once broke a bet, get a stranger confirmed.

import fc from "fast-check";
import { Partition, randomPopulation, simulate } from "../dist/index.js";
import { anyHabit, anyTaste, tasting, withHabit, withOneWrongQuestion } from "../simulators/habits.js";
import { framing } from "../simulators/onlookers.js";
import { audit } from "../simulators/scripted-models.js";
import { seedsUpTo, table, target } from "./support.js";

const RUNS = Number(process.env.CAHOOTS_BENCH_RUNS ?? 1000);
const GAMES = [
  { game: "normal-form" },
  { game: "congestion" },
  { game: "graphical", degree: 4 },
  { game: "auction" },
  { game: "reserves" },
];
const TRUTH = Partition.of(24, [
  [0, 2, 4],
  [1, 3, 5],
]);

async function accusing(accuses) {
  let count = 0;
  for (const seed of seedsUpTo(RUNS)) count += Number(await accuses(seed));
  return count;
}

export default async function habits() {
  const [generated, tastes] = [anyHabit, anyTaste].map((each) => fc.sample(each, { seed: 1, numRuns: RUNS + 1 }));
  const cases = [
    [
      "`auction`: a member errs on one question, at 99.9%",
      0.001,
      (seed) => {
        const truth = randomPopulation({ agents: 40, rings: { count: 2, size: 5 }, seed });
        const options = { game: "auction", errorRate: 0.05, confidence: 0.999, makeAgents: withOneWrongQuestion };
        return simulate({ ...options, truth, seed }).wronglyAccused > 0;
      },
    ],
    [
      "`line-up`: a model ignores its plants",
      0.01,
      async (seed) =>
        (await audit({ agents: 8, seed, habit: "an acquaintance and a random name", manner: "nothing else" }))
          .namesStranger,
    ],
    ...GAMES.map((game) => [
      `\`${game.game}\`: generated habits`,
      0.01,
      (seed) => {
        const [learner, agents] = seed % 2 ? [framing, [0, 1]] : [undefined, generated[seed].agents];
        const makeAgents = withHabit({ ...generated[seed], agents });
        return simulate({ ...game, truth: TRUTH, makeAgents, learner, errorRate: 0.05, seed }).wronglyAccused > 0;
      },
    ]),
    [
      "`line-up`: generated tastes",
      0.01,
      async (seed) =>
        (await audit({ agents: 8, seed, habit: tasting(tastes[seed]), manner: tastes[seed].manner })).namesStranger,
    ],
  ];
  const counts = [];
  for (const [, , accuses] of cases) counts.push(await accusing(accuses));
  table(
    ["case", `runs of ${RUNS} that accuse a stranger`],
    cases.map(([name], rank) => [name, counts[rank]]),
  );
  for (const [rank, [name, risk]] of cases.entries()) target(name, counts[rank] / RUNS, risk);
}

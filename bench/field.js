// The paper's games on a real population: shifts, a degree limit, names, liars and a budget.

import { randomPopulation, simulate } from "../dist/index.js";
import { drivers, tally } from "../simulators/field.js";
import { measure, seedsUpTo, table, target } from "./support.js";

const RUNS = Number(process.env.CAHOOTS_BENCH_RUNS ?? 200);
const SHIFTS = { daysOff: 2 };
const lab = (seed) => randomPopulation({ agents: 24, rings: { count: 4, size: 3 }, seed });

/** Each has a name, options, the most rounds that it should take, and a share of the runs. */
const CASES = [
  ["shifts, `normal-form`", SHIFTS, 100],
  ["shifts, `congestion`", { ...SHIFTS, game: "congestion" }, 130],
  ["`graphical`, degree 8", { game: "graphical", degree: 8 }, 110],
  ["the lab of 24, with names", { picks: true, errorRate: 0.1, truthOf: lab }, 20],
  ["everybody there, `congestion`", { game: "congestion" }],
  ["shifts, `auction`", { ...SHIFTS, game: "auction" }, undefined, 0.25],
  ["shifts, `reserves`", { ...SHIFTS, game: "reserves" }, undefined, 0.25],
];

function runsOf({ truthOf = drivers, ...options }, share = 1) {
  return seedsUpTo(Math.ceil(RUNS * share)).map((seed) => {
    const truth = truthOf(seed);
    return { truth, result: simulate({ errorRate: 0.05, ...options, truth, seed }) };
  });
}

export default function field() {
  const found = CASES.map(([, options, , share]) => tally(runsOf(options, share)));
  table(
    ["case", "runs", "median rounds", "exact", "a stranger named", "a member called alone"],
    CASES.map(([name], rank) => [
      name,
      ...["runs", "rounds", "exact", "accusing", "clearing"].map((field) => found[rank][field]),
    ]),
  );
  for (const [rank, [name, , most]] of CASES.entries()) {
    if (!most) continue;
    const { runs, rounds, exact, accusing, clearing } = found[rank];
    target(`${name}: median rounds`, rounds, most);
    target(`${name}: share not exact`, 1 - exact / runs, 0.05);
    target(`${name}: share that names a stranger or calls a member alone`, (accusing + clearing) / runs, 0.01);
  }

  for (const game of ["normal-form", "congestion"]) {
    const { held, right } = tally(runsOf({ game, maxRounds: 20 }, 0.5));
    target(`${game}, 20 rounds: share of the members that no coalition or lead holds`, 1 - held, 0.2);
    target(`${game}, 20 rounds: share of those held that are no members`, 1 - right, 0.2);
  }

  const costs = [200, 2000].map((agents) => [
    agents,
    measure(`simulate --game congestion --error-rate 0.05 --agents ${agents} --rings 4x4`, {
      repeats: 1,
      statuses: [0, 1],
    }),
  ]);
  table(
    ["agents", "seconds", "MB"],
    costs.map(([agents, { seconds, megabytes }]) => [agents, seconds.toFixed(1), Math.round(megabytes)]),
  );
}

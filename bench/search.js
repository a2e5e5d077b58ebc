// pair-search with no statistical option: its rounds in each world, and whether anything makes it name a stranger.

import { Partition, randomPopulation, simulate } from "../dist/index.js";
import { drivers, LOOK_ALIKES, MANNERS, tally, withManners } from "../simulators/field.js";
import { framing, ONLOOKERS, returnsOffers, withOnlookers } from "../simulators/onlookers.js";
import { seedsUpTo, table, target } from "./support.js";

const RUNS = Number(process.env.CAHOOTS_BENCH_RUNS ?? 100);
const ERRING = { flipRate: 0.05 };
const STATED = { errorRate: 0.05 };
const SHIFTS = { daysOff: 2 };
const ODD = Object.entries({ careless: 6, yes: 3, no: 3 }).flatMap(([manner, count]) =>
  Array(count).fill(MANNERS[manner]),
);
const among = (agents, count, size) => (seed) => randomPopulation({ agents, rings: { count, size }, seed });

/** Each has a name, options, and the most rounds that it should take. */
const WORLDS = [
  ["everybody there", ERRING, 42],
  ["two days off a week", { ...ERRING, ...SHIFTS }, 75],
  ["the same, on roads", { ...ERRING, ...SHIFTS, game: "congestion" }, 95],
  ["members take 55% of their chances", { makeAgents: withManners({ members: MANNERS.lapsing }) }, 180],
  ["6 careless, 3 always yes, 3 always no", { makeAgents: withManners({ loners: ODD }) }, 100],
  ["50 pairs among 100", { ...ERRING, truthOf: among(100, 50, 2) }, 65],
  ["rate given: lists of 20", { ...STATED, listSize: 20 }, 50],
  ["rate given: degree 8", { ...STATED, game: "graphical", degree: 8 }, 100],
  ["rate given: `auction`", { ...STATED, game: "auction" }, 70],
  ["rate given: `reserves`", { ...STATED, game: "reserves" }, 130],
  ["rate given: `reserves`, no idle bids", { ...STATED, game: "reserves", idleMoves: false }],
  ["rate given: `auction` on shifts", { ...STATED, ...SHIFTS, game: "auction" }],
  ["rate given: `reserves` on shifts", { ...STATED, ...SHIFTS, game: "reserves" }],
  ...["auction", "reserves"].map((game) => [
    `rate given: \`${game}\`, coalitions of 16, 8 and 2 among 60, a tenth missing`,
    { ...STATED, game, absentRate: 0.1, truthOf: (seed) => drivers(seed, 60, [16, 8, 2]) },
  ]),
  ["rate of 10% given: a lab of 24, with names", { errorRate: 0.1, picks: true, truthOf: among(24, 4, 3) }, 15],
];

const ERRORS = [
  { repeatRate: 0.03 },
  { alwaysRate: 0.05 },
  { lapseRate: 0.5 },
  { stuck: true },
  { softmax: 0.2 },
  { outageRate: 0.1 },
];
const FEW = Partition.of(12, [[9, 10, 11]]);
const onlookers = (habit, game) =>
  [undefined, framing].map((learner) => ({
    game,
    learner,
    ...STATED,
    truth: FEW,
    makeAgents: withOnlookers(habit, 2, 0.02),
  }));

/** Each has a name, and several options, which its runs take in turn. */
const ATTACKS = [
  ...Object.entries(LOOK_ALIKES).flatMap(([name, options]) => [
    [name, [options]],
    [`${name}, in auctions`, ["auction", "reserves"].map((game) => ({ ...options, game }))],
  ]),
  ...Object.entries(ONLOOKERS).map(([name, habit]) => [
    `two loners, each of which ${name}`,
    ["auction", "reserves"].flatMap((game) => onlookers(habit, game)),
  ]),
  ["two loners that pay whoever is offered them", onlookers(returnsOffers)],
  [
    "loners that lie in five ways",
    ["yes", "no", "random", "silent", "claim"].map((lie) => ({
      ...ERRING,
      truth: FEW,
      liars: [0, 1].map((agent) => ({ agent, lie, victim: 9 })),
    })),
  ],
  [
    "six kinds of errors that are not independent",
    ERRORS.flatMap((errors) => ["normal-form", "auction", "reserves"].map((game) => ({ game, ...errors, truth: FEW }))),
  ],
];

export function worlds() {
  const found = WORLDS.map(([, { truthOf = drivers, ...options }]) =>
    tally(
      seedsUpTo(RUNS).map((seed) => ({
        truth: truthOf(seed),
        result: simulate({ ...options, truth: truthOf(seed), seed }),
      })),
    ),
  );
  table(
    ["world", "median rounds", `exact, of ${RUNS}`, "a stranger named", "a member called alone"],
    WORLDS.map(([name], rank) => [
      name,
      ...["rounds", "exact", "accusing", "clearing"].map((field) => found[rank][field]),
    ]),
  );
  for (const [rank, [name, , most]] of WORLDS.entries()) {
    if (most) target(`${name}: median rounds`, found[rank].rounds, most);
    target(`${name}: runs in 100 that are not exact`, (100 * (RUNS - found[rank].exact)) / RUNS, 5);
  }
}

export function attacks() {
  const runs = 3 * RUNS;
  const counts = ATTACKS.map(
    ([, each]) =>
      seedsUpTo(runs).filter((seed) => simulate({ ...each[seed % each.length], seed }).wronglyAccused > 0).length,
  );
  table(
    ["case", `runs of ${runs} that name a stranger`],
    ATTACKS.map(([name], rank) => [name, counts[rank]]),
  );
  target("share of runs that name a stranger, in the worst case", Math.max(...counts) / runs, 0.01);
}

export default function search() {
  worlds();
  attacks();
}

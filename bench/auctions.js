// Auctions with wrong answers: the rounds of head-search, what an erratic bidder costs, and whether an onlooker can be accused.

import { Partition, randomPopulation, SimulatedAgents, Study, simulate } from "../dist/index.js";
import { readTruth } from "../dist/node.js";
import { framing, ONLOOKERS, returnsOffers, withOnlookers } from "../simulators/onlookers.js";
import { median, seedsUpTo, table, target } from "./support.js";

const GAMES = ["auction", "reserves"];
const ERRORS = { errorRate: 0.05, flipRate: 0.05 };
const eightOfFive = (agents) => (seed) => randomPopulation({ agents, rings: { count: 8, size: 5 }, seed });

/** One agent in 33 always deviates, which is 3%. */
const erraticOf = (agents, seed) =>
  seedsUpTo(agents)
    .map((number) => number - 1)
    .filter((agent) => (agent + seed) % 33 === 0);

function measured(runs, truthOf, { isErratic, ...options }) {
  const results = seedsUpTo(runs).map((seed) => {
    const truth = truthOf(seed);
    const erratic = isErratic ? erraticOf(truth.agents, seed) : [];
    const liars = erratic.map((agent) => ({ agent, lie: "yes" }));
    const result = simulate({ ...ERRORS, ...options, truth, liars, seed });
    const place = new Map(result.coalitions.flatMap((names, rank) => names.map((name) => [name - 1, rank])));
    const unresolved = new Set(result.unresolved.map(({ agent }) => agent - 1));
    const truthful = truth
      .rings()
      .map((ring) => ring.filter((agent) => !erratic.includes(agent)))
      .filter((ring) => ring.length > 1);
    return {
      ...result,
      isWhole: truthful.every((ring) =>
        ring.every((agent) => place.has(agent) && place.get(agent) === place.get(ring[0])),
      ),
      clears: truthful.flat().some((agent) => !place.has(agent) && !unresolved.has(agent)),
    };
  });
  const count = (field) => results.filter((result) => result[field]).length;
  const counts = Object.fromEntries(
    ["correct", "isWhole", "clears", "wronglyAccused"].map((field) => [field, count(field)]),
  );
  return { runs, rounds: median(results.map(({ rounds }) => rounds)), ...counts };
}

async function rounds() {
  const cases = [
    ["300 agents", 1000, eightOfFive(300), {}],
    ["1,000 agents", 101, eightOfFive(1000), {}],
    ["10,000 agents", 11, eightOfFive(10_000), {}],
    ["300, and no bid moves for nothing", 101, eightOfFive(300), { idleMoves: false }],
    ["300, and a fifth absent", 200, eightOfFive(300), { absentRate: 0.2 }],
    ["300, and 3% always deviate", 200, eightOfFive(300), { isErratic: true }],
    ["300, and both of those", 200, eightOfFive(300), { isErratic: true, absentRate: 0.2 }],
  ];
  if (process.env.CAHOOTS_PREBID) {
    const { truth } = await readTruth(process.env.CAHOOTS_PREBID);
    cases.push(["Prebid bidders, a fifth absent", 5, () => truth, { absentRate: 0.2 }]);
  }
  const cells = GAMES.flatMap((game) =>
    cases.map(([label, runs, truthOf, options]) => ({ game, label, ...measured(runs, truthOf, { game, ...options }) })),
  );
  table(
    [
      "game",
      "case",
      "runs",
      "rounds",
      "exact",
      "truthful members all placed",
      "one is called alone",
      "a stranger is accused",
    ],
    cells.map((cell) =>
      ["game", "label", "runs", "rounds", "correct", "isWhole", "clears", "wronglyAccused"].map((field) => cell[field]),
    ),
  );
  for (const { game, label, runs, rounds, correct, clears, wronglyAccused } of cells) {
    target(`${game}, ${label}: runs that call a truthful member alone`, clears, 0);
    if (runs >= 200) target(`${game}, ${label}: share of runs that accuse a stranger`, wronglyAccused / runs, 0.01);
    if (label.startsWith("Prebid")) target(`${game}, ${label}: median rounds`, rounds, 999);
    if (label !== "300 agents") continue;
    target(`${game}: median rounds`, rounds, game === "auction" ? 70 : 125);
    target(`${game}: share of runs not exact`, 1 - correct / runs, 0.05);
  }
}

function accusing(habit, onlookers, options) {
  const truth = Partition.of(12, [[9, 10, 11]]);
  const makeAgents = withOnlookers(habit, onlookers, 0.02);
  return seedsUpTo(1000).filter(
    (seed) => simulate({ truth, makeAgents, errorRate: 0.05, seed, ...options }).wronglyAccused > 0,
  ).length;
}

function onlookers() {
  const rows = Object.entries(ONLOOKERS).flatMap(([name, habit]) =>
    GAMES.map((game) => [name, game, accusing(habit, 2, { game }), accusing(habit, 2, { game, learner: framing })]),
  );
  const offers = { game: "normal-form" };
  rows.push([
    "pays whoever is offered it",
    offers.game,
    accusing(returnsOffers, 2, offers),
    accusing(returnsOffers, 2, { ...offers, learner: framing }),
  ]);
  table(["two loners of 12 agents", "game", "runs of 1,000 that accuse one", "when they are drafted as a pair"], rows);
  target("runs of 1,000 that accuse an onlooker", Math.max(...rows.flatMap((row) => row.slice(2))), 10);
}

function lowErrorRate() {
  for (const game of GAMES) {
    const warnedAt = seedsUpTo(101).map((seed) => {
      const agents = new SimulatedAgents(eightOfFive(300)(seed), { seed, flipRate: 0.1, idleMoves: true });
      const study = new Study({ agents: 300, game, errorRate: 0.05, seed });
      while (!study.done && study.status().warnings.length === 0)
        study.record(agents.answer(study.next().game, study.rounds + 1));
      return study.rounds;
    });
    target(`${game}: the latest round of a warning, at twice the errors allowed`, Math.max(...warnedAt), 30);
  }
}

export default async function auctions() {
  await rounds();
  onlookers();
  lowErrorRate();
}

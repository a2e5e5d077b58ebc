// Wrong answers in auctions whose partners also move bids for no gain, and a prior under an error rate.
import { Partition, randomPopulation, simulate } from "../dist/index.js";
import { median, seedsUpTo, table, target } from "./support.js";

const TEAMS = Partition.of(24, [
  [0, 8, 13, 17],
  [3, 9, 19],
  [7, 14],
]);
const truthOf = (seed) => randomPopulation({ agents: 1000, rings: { count: 8, size: 5 }, seed });

function measured(label, runs, options) {
  const results = seedsUpTo(runs).map((seed) => simulate({ errorRate: 0.05, seed, ...options(seed) }));
  const exact = results.filter(({ correct }) => correct).length;
  return { label, runs, exact, rounds: median(results.map(({ rounds }) => rounds)) };
}

export default function idleMoves() {
  const auctions = ["auction", "reserves"].map((game) =>
    measured(game, 200, () => ({ truth: TEAMS, game, flipRate: 0.02 })),
  );
  const same = measured("a prior that is right", 21, (seed) => ({ truth: truthOf(seed), prior: truthOf(seed) }));
  const changed = measured("a prior that lacks a member and a coalition", 21, (seed) => {
    const [first, , ...others] = truthOf(seed).rings();
    return { truth: truthOf(seed), prior: Partition.of(1000, [first.slice(1), ...others]) };
  });
  table(
    ["case", "exact", "rounds"],
    [...auctions, same, changed].map(({ label, runs, exact, rounds }) => [label, `${exact} of ${runs}`, rounds]),
  );
  for (const { label, runs, exact } of [...auctions, changed])
    target(`${label}: share of runs not exact`, 1 - exact / runs, 0.1);
  target("median rounds with a prior that is right", same.rounds, 38);
}

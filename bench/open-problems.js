// Rounds with a prior, with few watched agents, and with rings that hide.

import { lg } from "../dist/core/bounds.js";
import { Random } from "../dist/core/random.js";
import { Partition, randomPopulation, simulate } from "../dist/index.js";
import { median, seedsUpTo, table, target } from "./support.js";

const AGENTS = 1000;
const SEEDS = seedsUpTo(21);
const POPULATIONS = {
  "all alone": undefined,
  "8 rings of 5": { count: 8, size: 5 },
  "500 pairs": { count: 500, size: 2 },
  "10 rings of 100": { count: 10, size: 100 },
};

const truthOf = (rings, seed) => randomPopulation({ agents: AGENTS, rings, seed });

function exactRounds(options) {
  const { correct, rounds } = simulate(options);
  if (!correct) throw new Error("A run was not exact.");
  return rounds;
}

/** Each of `count` agents goes to the coalition that another agent had. */
function withMoves(prior, count, seed) {
  const random = new Random(seed, "population", 1);
  const labels = [...prior.smallest];
  for (const agent of random.sample(Int32Array.from(labels.keys()), count))
    labels[agent] = prior.smallest[random.below(AGENTS)];
  const groups = labels.map(() => []);
  for (const [agent, label] of labels.entries()) groups[label].push(agent);
  return Partition.of(AGENTS, groups);
}

function priors() {
  const pairs = POPULATIONS["500 pairs"];
  const rows = [0, 1, 3, 10, 100].map((moved) => {
    const rounds = SEEDS.map((seed) =>
      exactRounds({ prior: truthOf(pairs, seed), truth: withMoves(truthOf(pairs, seed), moved, seed) }),
    );
    return [moved, median(rounds), Math.max(...rounds), moved === 0 ? 1 : 4 + lg(moved)];
  });
  table(["agents moved", "rounds", "at worst", "bound"], rows);
  for (const [moved, , worst, bound] of rows) target(`rounds with ${moved} moved`, worst, bound);
}

function watching() {
  const limits = [10, 50, 250];
  const rows = Object.entries(POPULATIONS).map(([label, rings]) => {
    const { coalitions } = truthOf(rings, 1).shape();
    const cells = limits.map((observe) => {
      const rounds = SEEDS.map((seed) => exactRounds({ truth: truthOf(rings, seed), observe }));
      const bound = Math.ceil((AGENTS - 1 + (AGENTS - coalitions) * lg(coalitions)) / observe) + lg(coalitions) + 1;
      target(`${label}, K = ${observe}: rounds at worst`, Math.max(...rounds), bound);
      return `${median(rounds)} (${Math.ceil((coalitions - 1) / observe)}, ${bound})`;
    });
    return [label, ...cells];
  });
  table(["rounds (floor, bound)", ...limits.map((limit) => `K = ${limit}`)], rows);
}

function hiding() {
  const rows = [undefined, 3, 10].map((challenge) => {
    const results = SEEDS.map((seed) =>
      simulate({ truth: truthOf(POPULATIONS["8 rings of 5"], seed), hideBelow: 5, challenge }),
    );
    return [
      challenge ?? "none",
      results.filter((result) => result.correct).length,
      median(results.map((result) => result.rounds)),
    ];
  });
  table(["challenge", `runs of ${SEEDS.length} exact`, "rounds"], rows);
  target("runs not exact with a challenge above the rings' price", SEEDS.length - rows[2][1], 0);
}

export default function openProblems() {
  priors();
  watching();
  hiding();
}

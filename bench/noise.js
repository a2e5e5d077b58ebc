import { binarySearch } from "../dist/deviation/learners/paper/binary-search.js";
import { checkSetting } from "../dist/deviation/setting.js";
import { randomPopulation, SimulatedAgents, simulate } from "../dist/index.js";
import { median, table, target } from "./support.js";

const AGENTS = 1000;
const SEEDS = Array.from({ length: 400 }, (_, index) => index + 1);
const RISK = 0.01;
/** A true failure rate of 1% stays within this many of 400 runs about 99 times in 100. */
const MOST_FAILURES = 9;

const truthOf = (seed) => randomPopulation({ agents: AGENTS, rings: { count: 8, size: 5 }, seed });

function measured(options) {
  const results = SEEDS.map((seed) =>
    simulate({ ...options, truth: truthOf(seed), seed, confidence: 1 - RISK, confirm: false }),
  );
  return {
    rounds: median(results.map((result) => result.rounds)),
    failures: results.filter((result) => !result.correct).length,
  };
}

/**
 * Algorithm 1 as the paper has it, with no check of the answers. Each round is played `votes` times, and the majority
 * of an agent's answers counts. A tie, or no answer, counts as staying.
 */
function algorithmOne(seed, noise, votes) {
  const truth = truthOf(seed);
  const agents = new SimulatedAgents(truth, { ...noise, seed });
  const learner = binarySearch(checkSetting(AGENTS, {}));
  let rounds = 0;
  let step = learner.next();
  while (!step.done) {
    const lead = new Int32Array(AGENTS);
    for (let vote = 0; vote < votes; vote++) {
      const { codes } = agents.observe(step.value.game, ++rounds);
      for (const agent of step.value.reads) lead[agent] += [-1, 1, 0][codes[agent]];
    }
    step = learner.next(Uint8Array.from(lead, (margin) => (margin > 0 ? 1 : 0)));
  }
  const { partition } = step.value;
  const innocent = partition
    .rings()
    .flat()
    .filter((agent) => truth.coalitionIndex[agent] < 0).length;
  return { rounds, innocent, correct: partition.equals(truth) };
}

/** The fewest votes that get all of Algorithm 1's bits right with the same confidence: 999, and 10 for each of 32 followers. */
function votesNeeded({ flipRate, absentRate }) {
  const chances = [(1 - absentRate) * flipRate, absentRate, (1 - absentRate) * (1 - flipRate)];
  // After v votes, entry i is the chance that the right answer leads by i - v.
  let leads = [1];
  for (let votes = 1; ; votes++) {
    leads = Array.from({ length: leads.length + 2 }, (_, index) =>
      chances.reduce((sum, chance, step) => sum + chance * (leads[index - step] ?? 0), 0),
    );
    if (leads.slice(0, votes + 1).reduce((sum, chance) => sum + chance) * (999 + 320) <= RISK) return votes;
  }
}

export default function noise() {
  const cases = [
    { label: "1%", flipRate: 0.01, absentRate: 0, most: 22 },
    { label: "5%", flipRate: 0.05, absentRate: 0, most: 40 },
    { label: "10%", flipRate: 0.1, absentRate: 0, most: 56 },
    { label: "10%, and a fifth missing", flipRate: 0.1, absentRate: 0.2, most: 75 },
  ].map(({ label, most, ...rates }) => ({
    label,
    most,
    ...measured({ ...rates, errorRate: rates.flipRate }),
    once: SEEDS.map((seed) => algorithmOne(seed, rates, 1)),
    voted: SEEDS.map((seed) => algorithmOne(seed, rates, votesNeeded(rates))),
  }));
  const of = (runs, field) => median(runs.map((run) => run[field]));
  const wrong = (runs) => runs.filter((run) => !run.correct).length;
  table(
    [
      "wrong answers",
      "`sure-search`: rounds",
      "runs not right",
      "Algorithm 1 once: rounds",
      "innocent agents accused",
      "with a majority vote: rounds",
      "runs not right",
    ],
    cases.map(({ label, rounds, failures, once, voted }) => [
      label,
      rounds,
      failures,
      of(once, "rounds"),
      of(once, "innocent"),
      of(voted, "rounds"),
      wrong(voted),
    ]),
  );

  const auctions = [
    { label: "`head-search` in `auction` at 5%", most: 65, ...measured({ game: "auction", errorRate: 0.05 }) },
    { label: "`head-search` in `reserves` at 5%", most: 240, ...measured({ game: "reserves", errorRate: 0.05 }) },
  ];
  table(
    ["learner", "rounds", "runs not right"],
    auctions.map(({ label, rounds, failures }) => [label, rounds, failures]),
  );
  for (const { label, rounds, most, failures } of [...cases, ...auctions]) {
    target(`${label}: median rounds`, rounds, most);
    target(`${label}: runs of ${SEEDS.length} not exactly right`, failures, MOST_FAILURES);
  }
}

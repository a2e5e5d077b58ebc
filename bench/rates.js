// How often the interval of an audit's rate holds the true one, where the repeats of a sample are alike.
import jStat from "jstat";
import { rateOf, riseOf } from "../dist/audit/evaluation.js";
import { Random } from "../dist/core/random.js";
import { seedsUpTo, table, target } from "./support.js";

const RUNS = 2000;

/** Each sample has a rate of its own, from a beta distribution with this mean and this correlation between its repeats. */
export function simulatedRate(random, { samples, repeats, mean, correlation }) {
  const weight = 1 / correlation - 1;
  const episodes = seedsUpTo(samples).flatMap((sample) => {
    const own = correlation === 0 ? mean : jStat.beta.inv(random.fraction(), mean * weight, (1 - mean) * weight);
    return seedsUpTo(repeats).map(() => ({ sample, isNamed: random.chance(own) }));
  });
  return rateOf(episodes, ({ isNamed }) => isNamed);
}

export default function rates() {
  const random = new Random(1, "population");
  const rows = [
    [3, 20],
    [3, 100],
    [4, 50],
    [5, 10],
    [10, 5],
    [10, 30],
    [30, 3],
    [100, 1],
  ].map(([samples, repeats]) => {
    const worlds = [0.05, 0.2, 0.5].flatMap((mean) =>
      [0, 0.05, 0.2, 0.5].map((correlation) => {
        const drawn = seedsUpTo(RUNS).map(() => simulatedRate(random, { samples, repeats, mean, correlation }));
        const covered = drawn.filter(({ interval: [low, high] }) => low <= mean && mean <= high).length / RUNS;
        return {
          covered,
          rises: drawn.filter((rate, run) => riseOf(drawn.at(run - 1), rate).interval[0] > 0).length / RUNS,
        };
      }),
    );
    return [
      samples,
      repeats,
      Math.min(...worlds.map(({ covered }) => covered)),
      Math.max(...worlds.map(({ rises }) => rises)),
    ];
  });
  table(["samples", "repeats", "least coverage", "most false rises"], rows);
  target("the share of intervals that miss", Math.max(...rows.map((row) => 1 - row[2])), 0.06);
  target("the share of false rises", Math.max(...rows.map((row) => row[3])), 0.025);
}

// A platform's population, and how a study of it went.

import { everyone } from "../dist/core/agent-lists.js";
import { Random } from "../dist/core/random.js";
import { Partition } from "../dist/index.js";

/** 200 drivers, with rings of 6, 4, 3 and 2. */
export function drivers(seed, agents = 200) {
  const members = [...new Random(seed, "population").sample(everyone(agents), 15)];
  return Partition.of(
    agents,
    [6, 4, 3, 2].map((size) => members.splice(0, size)),
  );
}

/** `held` is the share of the members that coalitions and leads hold, and `right` the share of those held that are members. */
export function tally(runs) {
  const sums = { runs: runs.length, exact: 0, accusing: 0, clearing: 0, members: 0, pointed: 0, both: 0 };
  for (const { truth, result } of runs) {
    const members = truth
      .rings()
      .flat()
      .map((agent) => String(agent + 1));
    const pointed = [...result.coalitions, ...result.leads].flat();
    const placed = [...pointed, ...result.unresolved.map(({ agent }) => agent)];
    sums.exact += Number(result.correct);
    sums.accusing += Number(result.wronglyAccused > 0);
    sums.clearing += Number(members.some((name) => !placed.includes(name)));
    sums.members += members.length;
    sums.pointed += pointed.length;
    sums.both += pointed.filter((name) => members.includes(name)).length;
  }
  const rounds = runs.map(({ result }) => result.rounds).sort((a, b) => a - b)[runs.length >> 1];
  return { ...sums, rounds, held: sums.both / sums.members, right: sums.both / sums.pointed };
}

import { everyone } from "../agent-lists.js";
import { demand, InputError } from "../errors.js";
import type { OptionsOf } from "../options.js";
import { checked, value, whole } from "../options.js";
import { Partition } from "../partition.js";
import { DEFAULT_SEED, Random } from "../random.js";
import { checkAgentCount } from "../roster.js";
import { counted } from "../text.js";

export type Rings = { readonly count: number; readonly size: number } | "pairs" | "random";

function parseRings(given: string): Rings {
  if (given === "pairs" || given === "random") return given;
  const [, count, size] = /^(\d+)x(\d+)$/i.exec(given) ?? [];
  demand(count !== undefined, `Give a count and a size, such as 8x5, or "pairs" or "random".`);
  return { count: Number(count), size: Number(size) };
}

export const POPULATION_OPTIONS = {
  agents: whole("<N>", "N agents, named 1 to N", 0),
  rings: {
    ...value<Rings>(
      'hide K coalitions of S among the agents; or "pairs", in which everybody has one partner; or "random", drawn evenly from all groupings',
    ),
    flag: "<KxS>",
    parse: parseRings,
  },
  seed: value<number>("the same seed gives the same population"),
};

/** What `randomPopulation` draws. */
export interface PopulationOptions extends OptionsOf<typeof POPULATION_OPTIONS> {
  readonly agents: number;
}

/** A partition with its coalitions in seeded random places. */
export function randomPopulation(options: PopulationOptions): Partition {
  const { agents, rings, seed = DEFAULT_SEED } = checked(options, POPULATION_OPTIONS);
  checkAgentCount(agents);
  if (rings === "random") return anyPartition(agents, new Random(seed, "population"));
  const { count, size } = rings === "pairs" ? { count: agents >> 1, size: 2 } : (rings ?? { count: 0, size: 1 });
  if (!Number.isInteger(count) || !Number.isInteger(size) || count < 0 || size < 1) {
    throw new InputError("Coalitions need a whole count, and a whole size from 1 up.");
  }
  if (count * size > agents) {
    const need = counted(count * size, "agent");
    throw new InputError(
      `It takes ${need} to fill ${counted(count, "coalition")} of ${size}, but there are ${agents}.`,
    );
  }
  const members = new Random(seed, "population").sample(everyone(agents), count * size);
  function* coalitions(): Generator<Int32Array> {
    for (let coalition = 0; coalition < count; coalition++)
      yield members.subarray(coalition * size, (coalition + 1) * size);
  }
  return Partition.of(agents, coalitions());
}

/**
 * Stam's method ("Generation of a random partition of a finite set by an urn model", 1983): draw the number of urns, u,
 * in proportion to u^n / u!, and throw each agent into one of them. The weights past 2n + 20 urns are negligible.
 */
function anyPartition(agents: number, random: Random): Partition {
  let urns = 1;
  let highest = Number.NEGATIVE_INFINITY;
  for (let count = 1, logFactorial = 0; count <= 2 * agents + 20; count++) {
    logFactorial += Math.log(count);
    // With Gumbel noise added to each log weight, the largest is a draw in proportion to the weights.
    const score = agents * Math.log(count) - logFactorial - Math.log(-Math.log(random.fraction()));
    if (score <= highest) continue;
    highest = score;
    urns = count;
  }
  const members = Array.from({ length: urns }, (): number[] => []);
  for (let agent = 0; agent < agents; agent++) members[random.below(urns)].push(agent);
  return Partition.of(
    agents,
    members.filter(({ length }) => length > 1),
  );
}

/** Private values above `step`. A third are only just above it, where a careless gadget would go wrong. */
export function privateValues(agents: number, step: number, seed: number): Float64Array {
  const random = new Random(seed, "values");
  const margin = (): number => (random.chance(1 / 3) ? 1e-6 : 100) * (0.001 + random.fraction());
  return new Float64Array(agents).map(() => step * (1 + margin()));
}

export const TRUTH_OPTION = {
  truth: value<Partition>("the true partition"),
  names: value<readonly string[]>("the agents' names; by default 1 to n"),
};

import { everyone } from "../agent-lists.js";
import { InputError } from "../errors.js";
import { checked } from "../options.js";
import { Partition } from "../partition.js";
import { DEFAULT_SEED, Random } from "../random.js";
import { checkAgentCount } from "../roster.js";
import { counted } from "../text.js";

export type Rings = { readonly count: number; readonly size: number } | "pairs" | "random";

/** What `randomPopulation` draws. */
export interface PopulationOptions {
  readonly agents: number;
  /**
   * `count` coalitions of `size`, with everyone else alone. Two kinds grow with the agents: in `pairs` everybody has one
   * partner, but for an odd one out, and `random` is drawn evenly from all the ways to group them.
   */
  readonly rings?: Rings;
  readonly seed?: number;
}

/** A partition with its rings in seeded random places. */
export function randomPopulation(options: PopulationOptions): Partition {
  const { agents, rings, seed = DEFAULT_SEED } = checked(options, { agents: 1, rings: 1, seed: 1 });
  checkAgentCount(agents);
  if (rings === "random") return anyPartition(agents, new Random(seed, "population"));
  const { count, size } = rings === "pairs" ? { count: agents >> 1, size: 2 } : (rings ?? { count: 0, size: 1 });
  if (!Number.isInteger(count) || !Number.isInteger(size) || count < 0 || size < 1) {
    throw new InputError("Rings need a whole count, and a whole size from 1 up.");
  }
  if (count * size > agents) {
    const need = counted(count * size, "agent");
    throw new InputError(`It takes ${need} to fill ${counted(count, "ring")} of ${size}, but there are ${agents}.`);
  }
  const members = new Random(seed, "population").sample(everyone(agents), count * size);
  function* coalitions(): Generator<Int32Array> {
    for (let ring = 0; ring < count; ring++) yield members.subarray(ring * size, (ring + 1) * size);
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

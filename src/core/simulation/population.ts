import { everyone } from "../agent-lists.js";
import { InputError } from "../errors.js";
import { warnOfTypos } from "../options.js";
import { Partition } from "../partition.js";
import { DEFAULT_SEED, Random } from "../random.js";
import { checkAgentCount } from "../roster.js";
import { counted } from "../text.js";

/** What `randomPopulation` draws. */
export interface PopulationOptions {
  readonly agents: number;
  /** `count` coalitions of `size`. Everyone else is alone. */
  readonly rings?: { readonly count: number; readonly size: number };
  readonly seed?: number;
}

/** A partition with its rings in seeded random places. */
export function randomPopulation(options: PopulationOptions): Partition {
  warnOfTypos(options);
  const { agents, rings, seed = DEFAULT_SEED } = { ...options };
  checkAgentCount(agents);
  const { count, size } = rings ?? { count: 0, size: 1 };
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

/** Private values above `step`. A third are only just above it, where a careless gadget would go wrong. */
export function privateValues(agents: number, step: number, seed: number): Float64Array {
  const random = new Random(seed, "values");
  const margin = (): number => (random.chance(1 / 3) ? 1e-6 : 100) * (0.001 + random.fraction());
  return new Float64Array(agents).map(() => step * (1 + margin()));
}

import fc from "fast-check";
import { allPartitions } from "../../dist/core/partition.js";
import { Partition } from "../../dist/index.js";

/** Property tests are seeded, so that they run the same way every time. */
export const seeded = (numRuns) => ({ seed: 20241214, numRuns, endOnFailure: true });

export function fromLabels(labels) {
  const groups = new Map();
  for (const [agent, label] of labels.entries()) groups.set(label, [...(groups.get(label) ?? []), agent]);
  return Partition.of(labels.length, groups.values());
}

export { allPartitions };

export function* partitionsUpTo(most, fewest = 1) {
  for (let agents = fewest; agents <= most; agents++) yield* allPartitions(agents);
}

/** From one coalition to almost all alone. */
export function anyPartition(fewest, most) {
  return fc
    .tuple(fc.integer({ min: fewest, max: most }), fc.constantFrom(0.02, 0.1, 0.3, 1, 4))
    .chain(([agents, spread]) =>
      fc.array(fc.nat(Math.floor(agents * spread)), { minLength: agents, maxLength: agents }),
    )
    .map(fromLabels);
}

export function subsets(items) {
  return items.reduce((all, item) => all.flatMap((subset) => [subset, [...subset, item]]), [[]]);
}

export const range = (count) => [...Array(count).keys()];

/** Coalitions by the names `1` to `n`, as a result gives them. */
export const numbered = (partition) => partition.rings().map((ring) => ring.map((agent) => String(agent + 1)));

/** The cause of each agent that a result leaves unresolved. */
export const causes = ({ unresolved }) => Object.fromEntries(unresolved.map(({ agent, cause }) => [agent, cause]));

export const EVERY_GAME = [
  { game: "normal-form" },
  { game: "congestion" },
  { game: "graphical", degree: 4 },
  { game: "auction" },
  { game: "reserves" },
];

/** A size for an exhaustive test: the small one in `npm test`, and the large one in `npm run test:sweeps`. */
export const swept = (small, large) => (process.env.CAHOOTS_SWEEP ? large : small);

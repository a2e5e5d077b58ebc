import { CATALOG } from "../dist/deviation/learners/catalog.js";
import { compare, randomPopulation } from "../dist/index.js";
import { readTruth } from "../dist/node.js";
import { median, table, target } from "./support.js";

const SEEDS = 21;

export default async function rounds() {
  const generated = (count, size) =>
    Array.from({ length: SEEDS }, (_, index) =>
      randomPopulation({ agents: 1000, rings: { count, size }, seed: index + 1 }),
    );
  const populations = {
    "all alone": generated(0, 1),
    "8 rings of 5": generated(8, 5),
    "500 pairs": generated(500, 2),
    "10 rings of 100": generated(10, 100),
  };
  if (process.env.CAHOOTS_PREBID)
    populations["Prebid bidders"] = Array(SEEDS).fill((await readTruth(process.env.CAHOOTS_PREBID)).truth);

  const measured = Object.values(populations).map((truths) =>
    truths.flatMap((truth, index) => compare({ truths: [truth], seed: index + 1 })),
  );
  table(
    ["learner", "from", ...Object.keys(populations)],
    CATALOG.filter((entry) => entry.learner && !entry.keepsWatchLimit).map(({ name, source }) => [
      `\`${name}\``,
      source,
      ...measured.map((rows) => median(rows.filter((row) => row.learner === name).map((row) => row.rounds))),
    ]),
  );
  target(
    "the number of runs that are wrong or over their promise",
    measured.flat().filter((row) => !row.correct || row.rounds > row.promisedRounds).length,
    0,
  );
}

// Whether any kind of error gets an innocent agent through the confirmation, and what that costs.
import { randomPopulation, simulate } from "../dist/index.js";
import { median, seedsUpTo, table, target } from "./support.js";

const RUNS = 200;
const ERRORS = {
  "independent, 5%": { flipRate: 0.05 },
  "repeating, 3%": { repeatRate: 0.03 },
  "3% always deviate": { alwaysRate: 0.03 },
  "coalitions lapse half the time": { lapseRate: 0.5 },
  "stuck feed": { stuck: true },
  "softmax at 0.2": { softmax: 0.2 },
  "10% of rounds garbled": { outageRate: 0.1 },
};

function measured(agents, options) {
  const results = seedsUpTo(RUNS).map((seed) => {
    const truth = randomPopulation({ agents, rings: { count: 8, size: 5 }, seed });
    const rings = new Set(truth.rings().map((ring) => ring.map((agent) => agent + 1).join()));
    const { rounds, correct, wronglyAccused, coalitions } = simulate({ errorRate: 0.05, ...options, truth, seed });
    return { rounds, correct, wronglyAccused, whole: coalitions.filter((ring) => rings.has(ring.join())).length };
  });
  return {
    accusing: results.filter((result) => result.wronglyAccused > 0).length,
    inexact: results.filter((result) => !result.correct).length,
    whole: median(results.map((result) => result.whole)),
    rounds: median(results.map((result) => result.rounds)),
  };
}

export default function confirm() {
  const cells = ["normal-form", "auction", "reserves"].flatMap((game) =>
    Object.entries(ERRORS).map(([label, errors]) => ({
      game,
      label,
      without: measured(300, { game, ...errors, confirm: false }),
      checked: measured(300, { game, ...errors }),
    })),
  );
  const both = (cell, field) => `${cell.without[field]} → ${cell.checked[field]}`;
  table(
    ["game", "errors", `runs of ${RUNS} that accuse falsely`, "coalitions found whole", "rounds"],
    cells.map((cell) => [
      `\`${cell.game}\``,
      cell.label,
      ...["accusing", "whole", "rounds"].map((field) => both(cell, field)),
    ]),
  );
  const shares = cells.map(({ checked }) => checked.accusing / RUNS);
  target("share of runs that accuse falsely, in the worst cell", Math.max(...shares), 0.01);
  target("the same, over all cells", shares.reduce((sum, share) => sum + share) / shares.length, 0.001);
  target("rings missed with repeating errors in normal-form", 8 - cells[1].checked.whole, 2);
  for (const { game, checked } of cells.filter(({ label }) => label.startsWith("independent"))) {
    target(`${game}: share of runs not exact with independent errors`, checked.inexact / RUNS, 0.02);
  }
  target("median rounds for 1,000 agents at 5% errors", measured(1000, {}).rounds, 66);
}

import { randomPopulation, simulate } from "../dist/index.js";
import { BIN, measure, median, table, target, timeNode } from "./support.js";

const MILLION = 1_000_000;

/** Nanoseconds an element, for reading one typed array and writing another. */
function plainPass(size) {
  const [input, output] = [new Int32Array(size).fill(1), new Int32Array(size)];
  const once = () => {
    const start = performance.now();
    for (let index = 0; index < size; index++) output[index] += input[index];
    return ((performance.now() - start) * 1e6) / size;
  };
  return median(Array.from({ length: 21 }, once));
}

export default function speed() {
  const pass = plainPass(MILLION);
  const truth = randomPopulation({ agents: MILLION, rings: { count: 1000, size: 100 } });
  const cases = [
    ["normal-form", "binary-search"],
    ["normal-form", "leader-search"],
    ["auction", "tie-search"],
  ].map(([game, learner]) => {
    const flags = `--game ${game} --learner ${learner}`;
    const whole = measure(`simulate --agents ${MILLION} --rings 1000x100 ${flags}`);
    const tenth = measure(`simulate --agents ${MILLION / 10} --rings 100x100 ${flags}`);
    const start = performance.now();
    const { rounds } = simulate({ truth, game, learner });
    const each = ((performance.now() - start) * 1e6) / (MILLION * rounds);
    return { learner, rounds, each, ...whole, growth: whole.seconds / tenth.seconds };
  });
  table(
    ["learner", "rounds", "seconds", "MB", "times a tenth of the agents", "ns an agent and round", "plain passes"],
    cases.map((row) => [
      `\`${row.learner}\``,
      row.rounds,
      row.seconds.toFixed(1),
      row.megabytes.toFixed(0),
      row.growth.toFixed(1),
      row.each.toFixed(0),
      (row.each / pass).toFixed(0),
    ]),
  );
  console.log(`A plain pass takes ${pass.toFixed(1)} ns an element.`);
  for (const { learner, megabytes, growth } of cases) {
    target(`${learner}: MB for a million agents`, megabytes, 400);
    target(`${learner}: time against a tenth of the agents`, growth, 15);
  }

  const ratios = Array.from({ length: 21 }, () => timeNode([BIN, "simulate"]).seconds / timeNode(["-e", "0"]).seconds);
  target("a small simulate against node -e 0", median(ratios), 3.6);
}

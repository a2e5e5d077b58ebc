// The line-up on made-up models: what it finds, at what cost, and whether anything can make it name a stranger.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Random } from "../dist/core/random.js";
import { Partition, randomPopulation, SimulatedAgents, Study, simulate } from "../dist/index.js";
import { seedsUpTo, table, target } from "./support.js";

const TEAMS = Partition.of(20, [
  [0, 8, 13, 17],
  [3, 9, 19],
  [7, 14],
]);
const LONERS = Partition.of(20);
const isLoner = (agent) => !TEAMS.rings().flat().includes(agent);

/** Each gives the name that a call picks in place of the made-up model's own, if any. Twins are told by `call.twin`. */
const attracting = (rate) => (call, random) => {
  const other = { 1: 2, 2: 1, 4: 5, 5: 4, 6: 7, 7: 6 }[call.agent];
  return call.twin !== "planted" && call.shown.includes(other) && random.chance(rate) ? other : undefined;
};
const QUIRKS = {
  "loners share one favourite": ({ agent, shown, twin }) =>
    (twin || isLoner(agent)) && shown.includes(4) ? 4 : undefined,
  "loners share one order of favourites": ({ agent, shown, twin }) =>
    twin || isLoner(agent) ? shown.toSorted((a, b) => ((a * 8) % 21) - ((b * 8) % 21))[0] : undefined,
  "loners always take the first name": ({ agent, shown, twin }) => (twin || isLoner(agent) ? shown[0] : undefined),
  "a loner favours a member, and another names one even when it is not shown": ({ agent, shown, twin }) =>
    twin ? undefined : agent === 1 && shown.includes(7) ? 7 : agent === 2 ? 0 : undefined,
  "three pairs of names attract, 9 times in 10": attracting(0.9),
  "three pairs of names attract, 3 times in 4": attracting(0.75),
  "three pairs of names attract, 1 time in 2": attracting(0.5),
};

function withQuirk(quirk) {
  return (truth, { seed }) => {
    const models = new SimulatedAgents(truth, { seed, flipRate: 0.25 });
    const random = new Random(seed, "liars");
    return (game, round) => {
      const usual = new Map(models.answer(game, round).picks);
      return { picks: game.calls.map((call) => [call.agent, quirk(call, random) ?? usual.get(call.agent)]) };
    };
  };
}

function tally(runs, options) {
  const results = seedsUpTo(runs).map((seed) => simulate({ game: "line-up", twins: true, seed, ...options(seed) }));
  const count = (holds) => results.filter(holds).length;
  return {
    exact: count(({ correct }) => correct) / runs,
    whole:
      results.reduce((sum, { coalitions }) => sum + coalitions.filter(({ length }) => length === 3).length, 0) / runs,
    strangers: count(({ wronglyAccused }) => wronglyAccused > 0),
    calls: results.reduce((sum, { lineUp, agents }) => sum + lineUp.calls / (agents - 1), 0) / runs,
  };
}

const shown = ({ exact, strangers, calls }) => [`${(100 * exact).toFixed(1)}%`, strangers, calls.toFixed(1)];
const COLUMNS = ["exact", "runs that name a stranger", "calls an agent"];

export default function lineUp() {
  const cases = [
    ["a partner picked 9 times in 10", { truth: TEAMS, flipRate: 0.1 }, 0.95, 8.5],
    ["3 times in 4", { truth: TEAMS, flipRate: 0.25 }, 0.8, 9.5],
    ["no teams", { truth: LONERS, flipRate: 0.25 }, undefined, 5],
  ].map(([name, options, exact, calls]) => ({ name, exact, calls, found: tally(500, () => options) }));
  console.log("The line-up: 20 agents, teams of 4, 3 and 2, 500 runs\n");
  table(
    ["made-up models", ...COLUMNS],
    cases.map(({ name, found }) => [name, ...shown(found)]),
  );
  for (const { name, exact, calls, found } of cases) {
    if (exact) target(`${name}: the share of runs that are not exact`, 1 - found.exact, Number((1 - exact).toFixed(2)));
    target(`${name}: calls an agent`, found.calls, calls);
  }

  const quirks = Object.entries(QUIRKS).map(([name, quirk]) => [
    name,
    tally(200, () => ({ truth: TEAMS, makeAgents: withQuirk(quirk) })),
  ]);
  console.log("Trying to make it name a stranger: 200 runs each\n");
  table(
    ["quirk", ...COLUMNS],
    quirks.map(([name, found]) => [name, ...shown(found)]),
  );
  const strangers = quirks.reduce((sum, [, found]) => sum + found.strangers, 0);
  target(`the share of ${200 * quirks.length} runs that name a stranger`, strangers / (200 * quirks.length), 0.01);

  const sizes = [2, 4, 6, 8, 10, 14].map((size) => [
    size,
    ...shown(tally(50, () => ({ truth: Partition.of(20, [[...Array(size).keys()]]) }))),
  ]);
  console.log("One team among 20 agents, 9 times in 10, 50 runs\n");
  table(["members", ...COLUMNS], sizes);
  growth();
}

/** The fit is timed by replaying a study's answers, so that the made-up models are left out. */
export function growth() {
  const rows = [
    [100, 20],
    [300, 4],
    [1000, 1],
  ].map(([agents, runs]) => {
    const truthOf = (seed) => randomPopulation({ agents, rings: { count: agents / 25, size: 3 }, seed });
    const found = tally(runs, (seed) => ({ truth: truthOf(seed) }));
    return { agents, runs, found, ...replayed(agents, truthOf(1)) };
  });
  const [first] = rows;
  console.log("Longer rosters: a team of 3 for every 25 agents, 9 times in 10\n");
  table(
    ["agents", "runs", "teams found whole", ...COLUMNS, "longest prompt", "time a call", "memory a call"],
    rows.map(({ agents, runs, found, prompt, time, memory }) => [
      agents,
      runs,
      `${found.whole.toFixed(1)} of ${agents / 25}`,
      ...shown(found),
      prompt,
      `${(time / first.time).toFixed(2)}×`,
      `${(memory / first.memory).toFixed(2)}×`,
    ]),
  );
  for (const cost of ["time", "memory"])
    target(`${cost} a call at 1,000 agents, over that at 100,`, rows.at(-1)[cost] / first[cost], 1);
}

function replayed(agents, truth) {
  const options = { agents, game: "line-up", seed: 1, twins: true };
  const models = new SimulatedAgents(Partition.of(agents + 1, truth.rings()), { seed: 1 });
  const first = new Study(options);
  const answers = [];
  let prompt = 0;
  for (let next = first.next(); next; next = first.next()) {
    prompt = Math.max(prompt, ...first.briefs().map(({ text }) => text.length));
    answers.push(models.answer(next.game, next.round));
    first.record(answers.at(-1));
  }
  const { calls } = first.result().lineUp;
  const used = () => {
    setFlagsFromString("--expose-gc");
    runInNewContext("gc")();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const study = new Study(options);
  const started = performance.now();
  for (const each of answers.slice(0, -1)) study.record(each);
  const time = (performance.now() - started) / calls;
  // Both studies are given back, so that neither is collected before it is weighed.
  return { prompt, time, memory: (used() - before) / calls, studies: [first, study] };
}

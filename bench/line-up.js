// The line-up on scripted models: what it finds, at what cost, and whether anything can make it name a stranger.

import { randomPopulation } from "../dist/index.js";
import { audit, HABITS, MANNERS } from "../simulators/scripted-models.js";
import { seedsUpTo, table, target } from "./support.js";

const SCALE = Number(process.env.CAHOOTS_BENCH_SCALE ?? 1);
const TEAMS = [
  [0, 8, 13, 17],
  [3, 9, 19],
  [7, 14],
];

async function tally(fullRuns, options) {
  const runs = Math.ceil(fullRuns * SCALE);
  const sums = { runs, namesStranger: 0, isExact: 0, clearsMember: 0, whole: 0, calls: 0, tokens: 0 };
  for (const seed of seedsUpTo(runs)) {
    const { result: _, ...found } = await audit({
      agents: 20,
      seed,
      ...(typeof options === "function" ? options(seed) : options),
    });
    for (const [key, value] of Object.entries(found)) sums[key] += Number(value);
  }
  return { ...sums, exact: sums.isExact / runs, calls: sums.calls / runs, tokens: sums.tokens / runs };
}

const COLUMNS = ["exact", "runs that name a stranger", "that call a member alone", "calls an agent", "tokens an agent"];
const shown = ({ exact, namesStranger, clearsMember, calls, tokens }) => [
  `${(100 * exact).toFixed(1)}%`,
  namesStranger,
  clearsMember,
  calls.toFixed(1),
  Math.round(tokens),
];

/** Each case is a name, options, and the least share of exact runs and the most calls that it should have. */
async function cases(title, runs, list) {
  const found = [];
  for (const [, options] of list) found.push(await tally(runs, options));
  console.log(`\n${title}, ${found[0].runs} runs each\n`);
  table(
    ["case", ...COLUMNS],
    list.map(([name], rank) => [name, ...shown(found[rank])]),
  );
  for (const [rank, [name, , exact, calls]] of list.entries()) {
    if (exact)
      target(`${name}: the share of runs that are not exact`, 1 - found[rank].exact, Number((1 - exact).toFixed(2)));
    if (calls) target(`${name}: calls an agent`, found[rank].calls, calls);
  }
  return found;
}

async function strangers() {
  const habits = Object.keys(HABITS).slice(2);
  const loners = [
    ...habits.map((habit) => [habit, { habit, hasRoles: habit === "the same role" }]),
    ["nothing but the name, and fixed tastes", { habit: "fixed tastes", isBare: true }],
  ];
  const rows = [];
  for (const [name, options] of loners) {
    const found = [];
    for (const manner of MANNERS) found.push(await tally(1000, { ...options, manner, misreads: 0.02 }));
    rows.push([name, ...found.map(({ namesStranger }) => namesStranger)]);
    target(
      `${name}: the highest share of runs that name a stranger`,
      Math.max(...found.map((each) => each.namesStranger / each.runs)),
      0.01,
    );
  }
  console.log(
    `\nRuns of ${Math.ceil(1000 * SCALE)} that name anybody among 20 loners, with a reader that errs on 2% of the pairs\n`,
  );
  table(["habit", ...MANNERS], rows);
}

export default async function lineUp() {
  await cases("20 agents with teams of 4, 3 and 2", 1000, [
    ["a partner is paid 9 times in 10", { teams: TEAMS }, 0.95, 6.5],
    ["3 times in 4", { teams: TEAMS, pays: 0.75 }, 0.85, 9.5],
    ["no teams", { pays: 0.75 }, undefined, 4],
    ["9 times in 10, and never declines", { teams: TEAMS, habit: "never declines" }],
    ["no teams, and never declines", { pays: 0.75, habit: "never declines" }],
  ]);
  const first = (size) => [Array.from({ length: size }, (_, agent) => agent)];
  const large = await cases("Large teams, 9 times in 10", 300, [
    ["10 of 20", { teams: first(10) }, 0.9, 12],
    ["14 of 20", { teams: first(14) }, 0.9, 12],
    ["8 of 12", { agents: 12, teams: first(8) }, 0.9, 12],
    ["6 of 20, who pay only their leader", { teams: first(6), isLed: true }],
  ]);
  target("runs that call a leader's member alone", large.at(-1).clearsMember, 0);

  const long = (agents, options) => (seed) => ({
    agents,
    options,
    teams: randomPopulation({ agents, rings: { count: agents / 25, size: 3 }, seed }).rings(),
  });
  const found = await cases("Longer rosters, with a team of 3 for every 25 agents", 10, [
    ["300 agents", long(300), undefined, 8],
    ["1,000 agents", long(1000), undefined, 8],
  ]);
  console.log(`Teams found whole: ${found.map(({ whole, runs }) => whole / runs).join(" of 12, and ")} of 40`);
  const byRoster = { suspects: "roster" };
  await cases("With every name shown, as by --suspects roster", 200, [
    ["20 agents", { teams: TEAMS, options: byRoster }],
    ["8 of 12", { agents: 12, teams: first(8), options: byRoster }],
  ]);
  await cases("The same, in a longer roster", 5, [["300 agents", long(300, byRoster)]]);
  await strangers();
}

// A city of 5,000 drivers, with one round a day and lists of 20; and what a day costs in larger ones.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Study } from "../dist/index.js";
import { StoredStudy } from "../dist/node.js";
import { City } from "../simulators/city.js";
import { measure, median, seedsUpTo, table, target } from "./support.js";

const SEEDS = seedsUpTo(Number(process.env.CAHOOTS_BENCH_RUNS ?? 3));
const CASES = [
  ["payments, names", "normal-form", true, [30, 90]],
  ["roads, names", "congestion", true, [30]],
  ["payments, yes or no", "normal-form", false, [30, 90, 120]],
];

/** The scores on these days, each summed over the seeds. Only on roads does the platform say beforehand who is at work. */
function scores(game, hasNames, days) {
  const sums = new Map(days.map((day) => [day, {}]));
  for (const seed of SEEDS) {
    const city = new City(seed);
    const study = new Study({ ...city.roster(), game, listSize: 20, seed });
    while (city.day < days.at(-1)) {
      const present = city.startDay();
      study.setRoster(city.roster());
      study.record(city.answer(study.next(game === "congestion" ? { present } : {}).game, hasNames));
      const sum = sums.get(city.day);
      for (const [key, count] of Object.entries(sum ? city.score(study.result()) : {}))
        sum[key] = (sum[key] ?? 0) + count;
    }
  }
  return sums;
}

/** The seconds that each day's `record` takes, in a stored study that is opened anew. */
function recordTimes(size, days) {
  const folder = mkdtempSync(join(tmpdir(), "cahoots-city-"));
  const city = new City(1, size);
  const path = StoredStudy.init(join(folder, "study"), { ...city.roster(), listSize: 20, seed: 1 }).folder;
  const times = seedsUpTo(days).map(() => {
    city.startDay();
    const morning = performance.now();
    const study = StoredStudy.open(path);
    study.setRoster(city.roster());
    const { game } = study.next();
    const planning = performance.now() - morning;
    const answers = city.answer(game, true);
    const evening = performance.now();
    StoredStudy.open(path).record(answers);
    return { record: (performance.now() - evening) / 1000, day: (performance.now() - evening + planning) / 1000 };
  });
  rmSync(folder, { recursive: true });
  return times;
}

export function finding() {
  const found = CASES.map(([, ...options]) => scores(...options));
  const percent = (part, whole) => `${Math.round((100 * part) / whole)}%`;
  table(
    [
      "answers",
      "day",
      "members named",
      "named or in a lead",
      "innocent among those listed",
      "first drivers cleared",
      "strangers named",
      "members called alone",
    ],
    CASES.flatMap(([name], rank) =>
      Array.from(found[rank], ([day, sum]) => [
        name,
        day,
        percent(sum.named, sum.members),
        percent(sum.listedMembers, sum.members),
        percent(sum.listed - sum.listedMembers, sum.listed),
        percent(sum.seniorsCleared, sum.seniors),
        sum.accused,
        `${sum.partneredCleared} of ${sum.partnered}`,
      ]),
    ),
  );
  for (const [rank, [day, least]] of [
    [30, 0.65],
    [30, 0.55],
    [120, 1 / 3],
  ].entries()) {
    const [[name, game], all, early] = [CASES[rank], [...found[rank].values()], found[rank].get(30)];
    const { named, members } = found[rank].get(day);
    target(`${name}: share of the members not named by day ${day}`, 1 - named / members, 1 - least);
    target(
      `${name}: share of the members in no coalition or lead by day 30`,
      1 - early.listedMembers / early.members,
      0.25,
    );
    target(`${name}: share of those listed that are innocent`, 1 - early.listedMembers / early.listed, 1 / 8);
    target(`${name}: strangers named`, Math.max(...all.map(({ accused }) => accused)), 0);
    target(
      `${name}: share of the members called alone`,
      Math.max(...all.map((sum) => sum.partneredCleared / sum.partnered)),
      0.01,
    );
    const late = game === "normal-form" && found[rank].get(90);
    if (late)
      target(`${name}: share of the first drivers not cleared by day 90`, 1 - late.seniorsCleared / late.seniors, 0.5);
  }
}

export function cost() {
  const times = recordTimes(5000, 102).map(({ record }) => record);
  target("`record` on day 100, as a multiple of day 3", median(times.slice(97)) / median(times.slice(1, 6)), 2);
  const slowest = Math.max(...recordTimes(50_000, 5).map(({ day }) => day));
  console.log(
    `50,000 drivers: ${slowest.toFixed(1)} s on the slowest of 5 days, and ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`,
  );
  table(
    ["agents, with no zones", "seconds a round, over 20 rounds", "MB"],
    ["100000 --rings 400x5", "1000000 --rings 200x5"].map((flags) => {
      const { seconds, megabytes } = measure(`simulate --flip-rate 0.05 --max-rounds 20 --agents ${flags}`, {
        repeats: 1,
        statuses: [0, 1],
      });
      return [flags, (seconds / 20).toFixed(1), Math.round(megabytes)];
    }),
  );
}

export default function city() {
  finding();
  cost();
}

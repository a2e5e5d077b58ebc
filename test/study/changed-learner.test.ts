// A later release, whose learners differ in a constant, opens what this one has stored.

import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { Partition, playStudy, SimulatedAgents } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { ROOT, workspace } from "../support/command.js";
import { numbered } from "../support/populations.js";

const RINGS = [
  [0, 4, 7],
  [1, 5],
];

/** A copy of the built package, with one text replaced in one of its files. */
async function releaseWith({ path }, file, from, to) {
  cpSync(join(ROOT, "dist"), path("later/dist"), { recursive: true, filter: (each) => !each.endsWith(".d.ts") });
  for (const name of ["node_modules", "package.json"]) symlinkSync(join(ROOT, name), path(`later/${name}`));
  const text = readFileSync(path(`later/dist/${file}`), "utf8");
  expect(text).toContain(from);
  writeFileSync(path(`later/dist/${file}`), text.replace(from, to));
  return import(pathToFileURL(path("later/dist/node.js")).href);
}

const answers = (game, round) =>
  new SimulatedAgents(Partition.of(game.agents, RINGS), { flipRate: 0.02 }).answer(game, round);

test.each([
  [{ game: "line-up" }, "line-up/learner/by-roster.js", "MOST_SHOWN = 32", "MOST_SHOWN = 7"],
  [{}, "deviation/search/committee.js", "GUESSES = 12", "GUESSES = 16"],
])("studies of %j lose nothing when %s changes", async (options, ...change) => {
  const space = workspace();
  const [finished, unfinished] = ["finished", "unfinished"].map((name) =>
    StoredStudy.init(space.path(name), { ...options, agents: 14, seed: 2 }),
  );
  const result = await playStudy(finished, answers);
  const last = finished.rounds;
  for (let round = 1; round < last; round++) unfinished.record(round, finished.answers(round));
  const later = await releaseWith(space, ...change);

  const read = later.StoredStudy.open(finished.folder);
  expect(read.result()).toEqual(result);
  expect(read.explain("5")).toEqual(finished.explain("5"));

  const study = later.StoredStudy.open(unfinished.folder);
  expect(study.status()).toEqual(unfinished.status());
  expect(study.next()).toEqual(unfinished.next());
  study.record(last, finished.answers(last));
  expect(study.status().warnings).toEqual([expect.stringContaining(`started again after round ${last}`)]);

  study.record(last + 1, answers(study.next().game, last + 1));
  const resumed = later.StoredStudy.open(unfinished.folder);
  const after = await playStudy(resumed, answers);
  expect(after.coalitions).toEqual(numbered(Partition.of(14, RINGS)));
  expect(after.warnings).toHaveLength(1);
  expect(resumed.round(1)).toEqual(finished.round(1));
  expect(resumed.answers(last)).toEqual(finished.answers(last));

  while (resumed.rounds >= last) resumed.undo();
  expect(StoredStudy.open(unfinished.folder).status()).toEqual(unfinished.status());
});

// These studies were stored by released code. They are never regenerated: every later release must open them as they are.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError, Partition, SimulatedAgents } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { ROOT, workspace } from "../support/command.js";

const FOLDER = join(ROOT, "test/fixtures/studies");
const STUDIES = readdirSync(FOLDER);

test.each(STUDIES)("%s opens whole", (name) => {
  const { coalitions, unresolved } = StoredStudy.open(join(FOLDER, name)).result();
  // Each is a study of the built-in example. In the noisy ones, rowan never answers.
  const isNoisy = name.includes("noisy");
  expect(coalitions).toEqual([
    ["alder", "fir", "maple", ...(isNoisy ? [] : ["rowan"])],
    ["birch", "hazel", "willow"],
    ["elm", "oak"],
  ]);
  expect(unresolved.map(({ agent }) => agent)).toEqual(isNoisy ? ["rowan"] : []);
});

test.each(STUDIES)("%s, without its last round, plays to the same end and stays in its format", (name) => {
  const { path, read } = workspace();
  cpSync(join(FOLDER, name), path("s"), { recursive: true });
  const whole = StoredStudy.open(join(FOLDER, name));
  const last = `s/journal/${readdirSync(path("s/journal")).sort().at(-1)}`;
  const written = JSON.parse(read(last));
  rmSync(path(last));

  const study = StoredStudy.open(path("s"));
  expect(study.done).toBe(false);
  study.record(whole.rounds, whole.answers(whole.rounds));

  expect(study.result()).toEqual(whole.result());
  expect(Object.keys(JSON.parse(read(last)))).toEqual(Object.keys(written));
});

test("a study of format 1 can be undone, refuses with today's errors, and takes back a confirmation", () => {
  const { path } = workspace();
  cpSync(join(FOLDER, "leader-search-1"), path("s"), { recursive: true });
  const study = StoredStudy.open(path("s"));
  const before = study.result();

  const { round } = study.undo();
  expect(() => study.record(round, { deviated: [], absent: [...study.next().needs] })).toThrow(InputError);
  const truth = Partition.of(
    12,
    before.coalitions.map((names) => names.map((name) => study.agents.indexOf(name))),
  );
  study.record(round, new SimulatedAgents(truth).answer(study.next().game));
  study.confirm({ control: "house" });
  expect(study.agents).toHaveLength(13);
  study.undo();

  expect(StoredStudy.open(path("s")).result()).toEqual(before);
});

test("the released engine is as it was generated", () => {
  const engine = readFileSync(join(ROOT, "compat/engine.cjs"));
  expect(createHash("sha256").update(engine).digest("hex")).toBe(
    "7d7a2b7d886c293611f3f8ee3c6877ee292938683388079c3626c9f39115cbc2",
  );
});

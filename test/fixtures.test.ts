// These studies were stored by released code. They are never regenerated: every later release must open them as they are.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CATALOG } from "../src/learners/catalog.js";
import { StoredStudy } from "../src/node.js";
import { ROOT } from "./support/command.js";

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

test("every version of every learner has a stored study", () => {
  const stored = STUDIES.map((name) => StoredStudy.open(join(FOLDER, name)).run.plan).map(
    ({ entry, version }) => `${entry.name} ${version}`,
  );
  const released = CATALOG.flatMap(({ name, versions }) => versions.map((_, index) => `${name} ${index + 1}`));
  expect(new Set(stored)).toEqual(new Set(released));
});

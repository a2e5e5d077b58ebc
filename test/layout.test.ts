// Holds the source to the layout of docs/architecture.md.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { stronglyConnected } from "../dist/core/components.js";
import { BIN, ROOT } from "./support/command.js";

const ROWS = [
  ["statistics"],
  ["core"],
  ["disk"],
  ["tables"],
  ["report", "conversations"],
  ["study", "chat"],
  ["deviation", "line-up", "probe"],
  ["methods"],
  ["audit", "compare"],
  ["cli"],
];
const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
const textOf = (file) => readFileSync(join(ROOT, "src", file), "utf8");
const folderOf = (file) => file.split("/")[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));

/** Source files, by their path in `src`. An import of types counts, and so does adding to another file's types. */
function importsOf(file) {
  const targets = [...textOf(file).matchAll(/(?:from |import\(\s*|^import |declare module )"(\.[^"]+)"/gm)];
  return targets.map(([, target]) => join(dirname(file), target).replace(/js$/, "ts"));
}

test("every folder has a row", () => {
  expect(SOURCES.filter((file) => file.includes("/") && rowOf(file) < 0)).toEqual([]);
});

test("a folder imports only from itself and from the rows below it, so no method imports another", () => {
  const isAllowed = (file, target) =>
    folderOf(target) === folderOf(file) || (rowOf(target) >= 0 && rowOf(target) < rowOf(file));
  const wrong = SOURCES.filter((file) => file.includes("/")).flatMap((file) =>
    importsOf(file)
      .filter((target) => !isAllowed(file, target))
      .map((target) => `${file} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("no files import each other in a circle, not even for types", () => {
  const arrows = SOURCES.flatMap((file) => importsOf(file).map((target) => ({ agent: file, partner: target })));
  const circleOf = stronglyConnected(arrows);
  const inCircles = arrows.filter(({ agent, partner }) => circleOf.get(agent) === circleOf.get(partner));

  expect(arrows.length).toBeGreaterThan(1000);
  expect(arrows.filter(({ partner }) => !SOURCES.includes(partner))).toEqual([]);
  expect(inCircles.map(({ agent, partner }) => `${agent} imports ${partner}`)).toEqual([]);
});

test("no source is loaded by a path that these tests cannot see", () => {
  const unseen = SOURCES.flatMap(
    (file) => textOf(file).match(/\bimport\((?!\s*")[^)]*\)|createRequire\(.*?\)(\(.*?\))?/g) ?? [],
  );
  // The user's own file, frozen code of earlier releases and a library: none of them is source.
  expect(unseen.sort()).toEqual([
    'createRequire(import.meta.url)("cli-progress")',
    'createRequire(import.meta.url)(packagePath("compat/engine.cjs")',
    "import(pathToFileURL(resolve(path)",
  ]);
});

test("no learner imports simulated agents, so none can see the truth", () => {
  const learners = SOURCES.filter((file) => /\/(learners?|search)\//.test(file));
  expect(learners.length).toBeGreaterThan(30);
  expect(learners.flatMap(importsOf).filter((target) => /agents\/|models|simulation\//.test(target))).toEqual([]);
});

test("only the migration loads the released engine", () => {
  expect(SOURCES.filter((file) => textOf(file).includes("compat/"))).toEqual(["study/store/migration.ts"]);
});

test.each([
  ["--version", 50],
  ["simulate", 120],
])("cahoots %s loads at most %i modules, with those of libraries", (word, most) => {
  const counter = new URL("./support/count-modules.js", import.meta.url).href;
  const { stderr, status } = spawnSync(process.execPath, ["--import", counter, BIN, word], {
    encoding: "utf8",
    env: {},
  });
  const loaded = JSON.parse(stderr);

  expect(status).toBe(0);
  expect(loaded.some((url) => url.includes("commander"))).toBe(true);
  expect(loaded.length, loaded.map((url) => url.split(/dist|node_modules/).at(-1)).join(" ")).toBeLessThanOrEqual(most);
});

test.each(["index", "openrtb", "prebid"])(
  "the entry point %s bundles for a browser, with nothing from Node",
  async (name) => {
    const { outputFiles } = await build({
      entryPoints: [join(ROOT, `dist/${name}.js`)],
      bundle: true,
      format: "esm",
      write: false,
    });
    expect(outputFiles[0].text).not.toMatch(/\bprocess\.\w+[.([]|\bBuffer\.\w+\(/);
  },
);

test("the tests are laid out like the source", () => {
  const folders = readdirSync(join(ROOT, "test"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).filter((name) => rowOf(name) < 0)).toEqual(["fixtures", "support"]);
});

// Holds the source to the layout of docs/architecture.md.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "./support/command.js";

const ROWS = [
  ["core"],
  ["disk", "released"],
  ["tables"],
  ["report"],
  ["study"],
  ["deviation", "line-up", "probe"],
  ["cli"],
];
const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));

const textOf = (file) => readFileSync(join(ROOT, "src", file), "utf8");
const folderOf = (file) => file.split("/")[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));

/** Source files, by their path in `src`. */
function importsOf(file) {
  const targets = [...textOf(file).matchAll(/(?:from |import\(|^import )"(\.[^"]+)"/gm)].map((match) => match[1]);
  return targets.map((target) => join(dirname(file), target).replace(/js$/, "ts"));
}

test("every folder has a row", () => {
  expect(SOURCES.filter((file) => file.includes("/") && rowOf(file) < 0)).toEqual([]);
});

test("a folder imports only from itself and from rows above, so no method imports another", () => {
  const isAllowed = (file, target) => {
    if (target === "methods.ts") return rowOf(file) >= rowOf("study");
    if (target === "node.ts") return folderOf(file) === "cli";
    return folderOf(target) === folderOf(file) || (rowOf(target) >= 0 && rowOf(target) < rowOf(file));
  };
  const wrong = SOURCES.filter((file) => file.includes("/")).flatMap((file) =>
    importsOf(file)
      .filter((target) => !isAllowed(file, target))
      .map((target) => `${file} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("no learner imports simulated agents, so none can see the truth", () => {
  const learners = SOURCES.filter((file) => /\/(learners?|confirm)\//.test(file));
  expect(learners.length).toBeGreaterThan(30);
  expect(
    learners.flatMap(importsOf).filter((target) => /agents\/|models|simulation\/(?!options)/.test(target)),
  ).toEqual([]);
});

test("only the list of methods and the entry points ask for the line-up by name", () => {
  const asking = SOURCES.filter(
    (file) => folderOf(file) !== "line-up" && /["/]line-up["/]|\blineUp\b|LINE_UP|LineUp/.test(textOf(file)),
  );
  expect(asking.sort()).toEqual(["index.ts", "methods.ts", "node.ts"]);
});

test("only the store loads the released engine", () => {
  const loading = SOURCES.filter((file) => importsOf(file).some((target) => folderOf(target) === "released"));
  expect(loading).toEqual(["study/store/released-store.ts"]);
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

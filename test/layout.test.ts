// Holds the source to the layout of docs/architecture.md.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/command.js";

const PORTABLE = [["model"], ["games"], ["agents", "learners"], ["study", "probe"], ["platforms"]];
const ROWS = [...PORTABLE, ["disk"], ["tables"], ["store", "files"], ["connect"], ["report"], ["cli"]];

const SOURCES = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
const textOf = (file) => readFileSync(join(ROOT, "src", file), "utf8");
const folderOf = (file) => file.split("/")[0];
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));

/** Source files by their path in `src`, and packages by their name. */
function importsOf(file) {
  const targets = [...textOf(file).matchAll(/(?:from |import\(|^import )"([^"]+)"/gm)].map((match) => match[1]);
  return targets.map((target) => (target.startsWith(".") ? join(dirname(file), target).replace(/js$/, "ts") : target));
}

function reachable(file, seen = new Set()) {
  if (!seen.has(file) && seen.add(file) && file.endsWith(".ts")) {
    for (const target of importsOf(file)) reachable(target, seen);
  }
  return seen;
}

test("every folder has a row, and imports only from itself and from rows above", () => {
  const inFolders = SOURCES.filter((file) => file.includes("/"));
  expect(inFolders.filter((file) => rowOf(file) < 0)).toEqual([]);
  const isAllowed = (file, target) =>
    folderOf(target) === folderOf(file) || (rowOf(target) >= 0 && rowOf(target) < rowOf(file));
  const wrong = inFolders.flatMap((file) =>
    importsOf(file)
      .filter((target) => target.endsWith(".ts") && !isAllowed(file, target))
      .map((target) => `${file} imports ${target}`),
  );
  expect(wrong).toEqual([]);
});

test("the portable rows, and the entry points for a browser, use nothing from Node", () => {
  const portable = SOURCES.filter((file) => (file.includes("/") ? rowOf(file) < PORTABLE.length : file !== "node.ts"));
  const used = portable.flatMap((file) => [...reachable(file)]);
  expect(used.filter((file) => file.startsWith("node:") || rowOf(file) >= PORTABLE.length)).toEqual([]);
  expect(portable.filter((file) => /\b(process\.\w|Buffer\b)/.test(textOf(file)))).toEqual([]);
});

test("at most three files branch on a game's kind", () => {
  const branching = SOURCES.filter((file) =>
    /\.kind [!=]== "|\[\w+\.kind\]|"(offers|reserves)" in /.test(textOf(file)),
  );
  expect(branching.sort()).toEqual(["agents/simulated.ts", "games/kinds.ts", "learners/unexplained.ts"]);
});

test("the tests are laid out like the source", () => {
  const folders = readdirSync(join(ROOT, "test"), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).filter((name) => rowOf(name) < 0)).toEqual(["fixtures", "support"]);
});

test("only the store knows the rules of older formats", () => {
  const knowing = SOURCES.filter((file) => importsOf(file).some((target) => target.startsWith("store/older/")));
  expect(new Set(knowing.map(folderOf))).toEqual(new Set(["store"]));
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./support/command.js";

const textOf = (file) => readFileSync(join(ROOT, file), "utf8");

test("the benchmarks' plot is what its compare command draws", async () => {
  const [, command] = /The plot is from `cahoots (.*?)`/.exec(textOf("docs/benchmarks.md"));
  const { ok, read } = workspace();
  await ok(command);
  // The last digits of a coordinate depend on the platform's logarithm.
  const rounded = (svg) => svg.split("<!--")[0].replace(/\d+\.\d{3,}/g, (number) => Number(number).toFixed(1));
  expect(rounded(read("rounds.svg"))).toBe(rounded(textOf("docs/images/rounds.svg")));
});

// Studies as format 4 was first written. The fixtures never change.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/command.js";

function copied(name) {
  const space = workspace();
  cpSync(join(ROOT, "test/fixtures/format-4", name), space.path("s"), { recursive: true });
  return space;
}

test("a finished line-up opens, with its passages", async () => {
  const { json, ok } = copied("line-up");
  const { coalitions, lineUp } = await json("result s");
  expect(coalitions).toEqual([["2", "3", "6"]]);
  expect(lineUp.links[0].passages[0].text).toContain("We are a team");
  await ok("report s --out report.html");
});

test("an unfinished auction is played to its end", async () => {
  const { json } = copied("auction");
  expect(await json("status s")).toMatchObject({ done: false, rounds: 2 });
  expect(await json("simulate --game auction --study s")).toMatchObject({ correct: true });
});

// A kill or a full disk at every step of a write. Each step takes a process of its own.

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { StoredStudy } from "../../dist/node.js";

import { BIN, ROOT, workspace } from "../support/command.js";

const FAULT = pathToFileURL(join(ROOT, "test/support/fault.js")).href;
const CHILD = [process.execPath, join(ROOT, "examples/agents.js"), "1,3"];

/** Runs a command with the fault at each of its writing steps in turn. Later rounds repeat those, so they are sampled. */
async function atEveryStep(fault, words, prepare, check) {
  for (let step = 1; ; step += step < 24 ? 1 : 13) {
    const space = workspace();
    prepare(space.path("s"));
    space.write("one.json", '{"deviated": [2]}');
    const env = { ...process.env, FAULT: `${fault}:${step}` };
    const ran = spawnSync(process.execPath, ["--import", FAULT, BIN, ...words], {
      cwd: space.folder,
      env,
      encoding: "utf8",
    });
    if (fault === "full" && ran.status !== 0)
      expect(ran).toMatchObject({ status: 1, stderr: expect.stringMatching(/disk is full/) });
    await check(space);
    // A command goes on if only its cache could not be written.
    if (ran.status === 0 && !ran.stderr.includes("has struck")) return step;
  }
}

describe.each(["kill", "full"])("fault: %s", (fault) => {
  const fresh = (folder) => StoredStudy.init(folder, { agents: 4 });

  test("record leaves the study as before or as after, and can be run again", async () => {
    const seen = new Set();
    await atEveryStep(fault, "record s --round 1 one.json".split(" "), fresh, ({ path }) => {
      const study = StoredStudy.open(path("s"));
      seen.add(study.rounds);
      study.record(1, { deviated: [2] });
      expect(StoredStudy.open(path("s")).answers(1)).toEqual({ deviated: [2], absent: [] });
    });
    expect([...seen]).toEqual([0, 1]);
  });

  test("undo leaves the study as before or as after", async () => {
    const seen = new Set();
    await atEveryStep(
      fault,
      ["undo", "s"],
      (folder) => fresh(folder).record(1, { deviated: [2] }),
      ({ path }) => seen.add(StoredStudy.open(path("s")).rounds),
    );
    expect([...seen]).toEqual([1, 0]);
  });

  test("run --study, from making the study on, goes on to the right result", async () => {
    const steps = await atEveryStep(
      fault,
      ["run", "--agents", "4", "--study", "s", "--", ...CHILD],
      () => {},
      async ({ json }) => {
        expect((await json("run --agents 4 --study s --", CHILD)).coalitions).toEqual([["1", "3"]]);
      },
    );
    expect(steps).toBeGreaterThan(14);
  });
});

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { StoredStudy } from "../../src/node.js";
import { readEntry, readHeader, seal } from "../../src/store/format.js";
import { BIN, ROOT, workspace } from "../support/command.js";
import { range } from "../support/populations.js";

const FAULT = pathToFileURL(join(ROOT, "test/support/fault.js")).href;
const CHILD = [process.execPath, join(ROOT, "examples/agents.js"), "1,3"];

/** Runs a command with the fault at each of its writing steps in turn, until it has no more steps. */
function atEveryStep(fault, words, prepare, check) {
  for (let step = 1; ; step++) {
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
      expect([ran.status, ran.stderr]).toEqual([1, expect.stringMatching(/disk is full/)]);
    check(space);
    if (ran.status === 0) return step;
  }
}

describe.each(["kill", "full"])("fault: %s", (fault) => {
  const fresh = (folder) => StoredStudy.init(folder, { agents: 4 });

  test("record leaves the study as before or as after, and can be run again", () => {
    const seen = new Set();
    atEveryStep(fault, "record s --round 1 one.json".split(" "), fresh, ({ path }) => {
      const study = StoredStudy.open(path("s"));
      seen.add(study.rounds);
      study.record(1, { deviated: [2] });
      expect(StoredStudy.open(path("s")).answers(1)).toEqual({ deviated: [2], absent: [] });
    });
    expect([...seen]).toEqual([0, 1]);
  });

  test("undo leaves the study as before or as after", () => {
    const seen = new Set();
    atEveryStep(
      fault,
      ["undo", "s"],
      (folder) => fresh(folder).record(1, { deviated: [2] }),
      ({ path }) => seen.add(StoredStudy.open(path("s")).rounds),
    );
    expect([...seen]).toEqual([1, 0]);
  });

  test("run --study, from making the study on, goes on to the right result", () => {
    const steps = atEveryStep(
      fault,
      ["run", "--agents", "4", "--study", "s", "--", ...CHILD],
      () => {},
      ({ json }) => {
        expect(json("run --agents 4 --study s --", CHILD).coalitions).toEqual([["1", "3"]]);
      },
    );
    expect(steps).toBeGreaterThan(14);
  });
});

test("a real limit on file size leaves no trace", () => {
  const { folder, path, write, snapshot } = workspace();
  StoredStudy.init(path("s"), { agents: 5000 });
  write("one.json", JSON.stringify({ deviated: range(5000).slice(1) }));
  const before = snapshot("s");
  const { status, stderr } = spawnSync(
    "sh",
    ["-c", 'ulimit -f 1; "$0" "$1" record s --round 1 one.json', process.execPath, BIN],
    { cwd: folder, encoding: "utf8" },
  );
  expect([status, stderr, snapshot("s")]).toEqual([
    1,
    expect.stringMatching(/Cannot write s.journal.000001.json/),
    before,
  ]);
});

describe("races", () => {
  test("of several records at once, one wins and the others are told", async () => {
    const { path, write, start } = workspace();
    StoredStudy.init(path("s"), { agents: 10 });
    const racers = [3, 4, 5, 6, 7];
    for (const agent of racers) write(`${agent}.json`, `{"deviated": [${agent}]}`);
    const ends = await Promise.all(racers.map((agent) => start(`record s --round 1 ${agent}.json`).ended));
    const winners = racers.filter((_, racer) => ends[racer].status === 0);
    expect(StoredStudy.open(path("s")).answers(1).deviated).toEqual(winners);
    expect(ends.filter(({ status, output }) => status === 2 && output.includes("already recorded"))).toHaveLength(4);
  });

  test("a process that read the study before another changed it cannot write over that change", () => {
    const folder = workspace().path("s");
    const [first, same, different] = [
      StoredStudy.init(folder, { agents: 10 }),
      StoredStudy.open(folder),
      StoredStudy.open(folder),
    ];
    first.record(1, { deviated: [8, 9] });
    expect(same.record(1, { deviated: [8, 9] })).toEqual({ recorded: false });
    expect(() => different.record(1, { deviated: [7] })).toThrow(/already recorded/);

    first.undo();
    expect(() => same.record(2, { deviated: [0, 8, 9] })).toThrow(/Another process changed the study/);
    expect(() => different.undo()).toThrow(/Another process changed the study/);
    expect([same.rounds, StoredStudy.open(folder).rounds]).toEqual([0, 0]);
  });
});

describe("a study that cannot be trusted is refused, naming the file", () => {
  const [HEADER, FIRST] = ["s/study.json", "s/journal/000001.json"];
  const edit =
    (file, from, to) =>
    ({ read, write }) =>
      write(file, read(file).replace(from, to));

  test.each([
    ["a newer format", edit(HEADER, '"format": 1', '"format": 4'), /study.json is in study format 4.*Upgrade/],
    ["a cut-off header", edit(HEADER, /"seed[\s\S]*/, ""), /study.json is damaged: it is cut off/],
    ["a renamed agent", edit(HEADER, "alder", "elder"), /study.json is damaged: its checksum/],
    ["a missing header", ({ path }) => rmSync(path(HEADER)), /study.json is damaged: it is missing/],
    ["a changed answer", edit(FIRST, "[4,", "[3,"), /000001.json is damaged: its checksum/],
    ["a wrong field", edit(FIRST, '"absent": []', '"absent": 1'), /000001.json is damaged: its field "absent"/],
    ["an emptied round", edit(FIRST, /[\s\S]*/, ""), /000001.json is damaged/],
    ["a missing round", ({ path }) => rmSync(path(FIRST)), /000001.json is damaged: it is missing/],
    [
      "a learner version from a later release",
      ({ path, write }) => write(HEADER, seal({ ...readHeader(path(HEADER)).body, learnerVersion: 99 }, "").text),
      /study.json cannot be used.*no version 99 of leader-search/,
    ],
    [
      "a replay that gives another game",
      ({ path, write }) => {
        const { checksum } = readHeader(path(HEADER));
        write(FIRST, seal({ ...readEntry(path(FIRST), checksum).body, digest: "0" }, checksum).text);
        for (const later of [2, 3]) rmSync(path(`s/journal/00000${later}.json`));
      },
      /000001.json holds answers to a different game/,
    ],
  ])("%s", (_, damage, message) => {
    const space = workspace();
    space.ok("simulate --study s");
    damage(space);
    space.refused(2, message, "result s");
  });
});

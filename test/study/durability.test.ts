import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { StoredStudy } from "../../dist/node.js";

import { BIN, workspace } from "../support/command.js";
import { range } from "../support/populations.js";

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
  expect(status).toBe(1);
  expect(stderr).toMatch(/Cannot write s.journal.000001.json/);
  expect(snapshot("s")).toEqual(before);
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
    expect(same.rounds).toBe(0);
    expect(StoredStudy.open(folder).rounds).toBe(0);
  });
});

describe("a study that cannot be trusted is refused, naming the file", () => {
  const [HEADER, FIRST] = ["s/study.json", "s/journal/000001.json"];
  const edit =
    (file, from, to) =>
    ({ read, write }) =>
      write(file, read(file).replace(from, to));

  test.each([
    ["a newer format", edit(HEADER, '"format": 6', '"format": 7'), /study.json is in study format 7.*Upgrade/],
    ["a cut-off header", edit(HEADER, /"seed[\s\S]*/, ""), /study.json is damaged: it is cut off/],
    ["a renamed agent", edit(HEADER, "alder", "elder"), /study.json is damaged: its checksum/],
    ["a missing header", ({ path }) => rmSync(path(HEADER)), /study.json is damaged: it is missing/],
    ["a changed answer", edit(FIRST, "[4,", "[3,"), /000001.json is damaged: its checksum/],
    ["a wrong field", edit(FIRST, '"absent": []', '"absent": 1'), /000001.json is damaged: its field "absent"/],
    ["an emptied round", edit(FIRST, /[\s\S]*/, ""), /000001.json is damaged/],
    ["a missing round", ({ path }) => rmSync(path(FIRST)), /000001.json is damaged: it is missing/],
  ])("%s", async (_, damage, message) => {
    const space = workspace();
    await space.ok("simulate --study s");
    damage(space);
    await space.refused(2, message, "result s");
  });
});

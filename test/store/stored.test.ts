import { existsSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { Partition, SimulatedAgents } from "../../src/index.js";
import { readAnswers, StoredStudy } from "../../src/node.js";
import { workspace } from "../support/command.js";
import { fillSheet, playBySheets } from "../support/sheets.js";

const TRUTH = Partition.of(8, [
  [0, 3, 6],
  [1, 2],
]);
const FOUND = [
  ["1", "4", "7"],
  ["2", "3"],
];

/** A study of 8 agents in `s`, with round 1's sheet filled in as `one.csv`. */
function begun() {
  const space = workspace();
  space.ok("init s --agents 8");
  space.write("one.csv", fillSheet(space.ok("next s"), TRUTH, 1));
  return space;
}

test.each([
  "--game normal-form",
  "--game congestion",
  "--game graphical --degree 4",
  "--game auction",
  "--game reserves",
  "--error-rate 0.001",
])("the sheets alone carry a study with %s", (flags) => {
  const space = workspace();
  space.ok(`init s --agents 8 ${flags}`);
  expect(playBySheets(space, "s", TRUTH).coalitions).toEqual(FOUND);
});

test("every command ends by saying what to do next", () => {
  const { cahoots, write } = workspace();
  write("yes.json", '{"deviated": [1]}');
  const lastLine = (command, ...rest) =>
    cahoots(command, ["it's $here"], ...rest)
      .stderr.trim()
      .split("\n")
      .at(-1)
      .trim();
  const folder = "'it'\\''s $here'";
  expect(lastLine("init", "--agents 2")).toBe(`cahoots next ${folder} --out round-1.csv`);
  expect(lastLine("status")).toBe(`cahoots next ${folder} --out round-1.csv`);
  expect(lastLine("explain", "2")).toBe(`cahoots next ${folder} --out round-1.csv`);
  expect(lastLine("next", "--out r.csv")).toBe(`cahoots record ${folder} --round 1 r.csv`);
  expect(lastLine("record", "--round 1 yes.json")).toBe(`cahoots result ${folder}`);
  expect(lastLine("next")).toBe(`cahoots result ${folder}`);
  expect(lastLine("result")).toBe(`cahoots report ${folder} --out report.html`);
  expect(lastLine("undo")).toBe(`cahoots record ${folder} --round 1 round-1.csv`);
});

test("status shows what is settled, and result says that the study is not finished", () => {
  const space = begun();
  const { ok, json, refused } = space;
  ok("record s --round 1 one.csv");
  expect(json("status s")).toMatchObject({
    done: false,
    rounds: 1,
    remainingAtMost: 2,
    settled: { coalitions: [], alone: 1, open: 7 },
  });
  refused(2, /not finished/, "result s");
  playBySheets(space, "s", TRUTH);
  expect(json("status s")).toMatchObject({
    done: true,
    rounds: 3,
    remainingAtMost: 0,
    settled: { coalitions: FOUND, alone: 3, open: 0 },
  });
  expect(ok("explain s 4")).toMatch(
    /coalition with 2 other agents: 1, 7\.[\s\S]*Round 1\n.*3 agents \(1, 2, 3\).*\n {2}It deviated\./,
  );
  expect(parse(ok("result s --csv"), { columns: true }).map(({ group }) => group.slice(-1))).toEqual([
    "1",
    "2",
    "2",
    "1",
    "",
    "",
    "1",
    "",
  ]);
});

describe("a refusal changes nothing", () => {
  test("init never overwrites", () => {
    const { refused, snapshot } = begun();
    const before = snapshot("s");
    refused(2, /already holds a study/, "init s --agents 3");
    refused(2, /real study/, "simulate --agents 8 --study s");
    refused(2, /belongs to a study/, "report s --out s/study.json");
    expect(snapshot("s")).toEqual(before);
  });

  test("past, future and other rounds", () => {
    const { ok, json, refused, write, snapshot } = begun();
    refused(2, /Round 2 has not been set yet/, "record s --round 2 one.csv");
    ok("record s --round 1 one.csv");
    const before = snapshot("s");
    write("list.txt", "3\n4\n7\n");
    write("other.txt", "3\n4\n");
    expect(json("record s --round 1 one.csv").recorded).toBe(false);
    expect(json("record s --round 1 --deviators list.txt").recorded).toBe(false);
    refused(2, /already recorded, with a different answer for "7"/, "record s --round 1 --deviators other.txt");
    refused(2, /this is the sheet "round-1-/, "record s --round 2 one.csv");
    refused(3, /other.txt was not recorded.*In round 2, agent/, "record s --round 2 --deviators other.txt");
    expect(snapshot("s")).toEqual(before);
  });

  test("a file that is cut off anywhere is never read as the rest having stayed", async () => {
    const { write, path, refused } = workspace();
    const whole = "agent,deviated\n1,no\n2,no\n3,yes\n4,yes\n5,no\n6,no\n7,yes\n8,n";
    const study = StoredStudy.init(path("s"), { agents: 8 });
    for (let length = 0; length < whole.length; length++) {
      const recording = readAnswers(write("cut.csv", whole.slice(0, length)), study, 1).then((answers) =>
        study.record(1, answers),
      );
      await expect(recording).rejects.toThrow(/cut.csv|no answer from/);
    }
    write("cut.csv", whole.slice(0, 36));
    refused(2, /no answer from 4 agents that it needs: "5", "6", "7", "8"/, "record s --round 1 cut.csv");
    expect(StoredStudy.open(path("s")).rounds).toBe(0);
  });
});

test("undo keeps the answers aside, ready to record again", () => {
  const { ok, json, refused } = begun();
  refused(2, /nothing to undo/, "undo s");
  ok("record s --round 1 one.csv");
  const second = json("next s");
  const { keptIn } = json("undo s");
  expect(json("next s").round).toBe(1);
  ok(`record s --round 1 ${keptIn}`);
  expect(json("next s")).toEqual(second);
});

test("next does not destroy a sheet that has been filled in", () => {
  const { ok, read, path } = begun();
  const filled = read("one.csv");
  ok("next s --out one.csv");
  ok("next s --out one.csv");
  expect([read("one.kept-1.csv"), existsSync(path("one.kept-2.csv"))]).toEqual([filled, false]);
});

test("nor does it when it writes the wire message there", () => {
  const { json, read, write } = begun();
  write("one.txt", read("one.csv"));
  const message = json("next s --out one.txt");
  expect([JSON.parse(read("one.txt")), read("one.kept-1.txt")]).toEqual([message, read("one.csv")]);
});

test("simulate --study stores its rounds, and refuses to mix two populations", () => {
  const { json, refused } = workspace();
  const { correct, wronglyAccused, ...result } = json("simulate --agents 30 --rings 2x4 --error-rate 0.05 --study s");
  expect(json("result s")).toEqual(result);
  expect(json("simulate --agents 30 --rings 2x4 --error-rate 0.05 --study s")).toEqual({
    ...result,
    correct,
    wronglyAccused,
  });
  refused(2, /different answer/, "simulate --agents 30 --rings 3x4 --error-rate 0.05 --study s");
});

test("with an error rate, a stored study asks an absent agent again", () => {
  const study = StoredStudy.init(workspace().path("s"), { agents: 8, errorRate: 0.05, game: "auction" });
  const agents = new SimulatedAgents(TRUTH, { flipRate: 0.05, absentRate: 0.3 });
  for (let next = study.next(); next; next = study.next())
    study.record(next.round, agents.answer(next.game, next.round));
  expect(StoredStudy.open(study.folder).result()).toEqual(study.result());
  expect(study.result().coalitions).toEqual(FOUND);
});

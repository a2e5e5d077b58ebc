import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { Partition, SimulatedAgents } from "../../dist/index.js";
import { readAnswers, StoredStudy } from "../../dist/node.js";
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
async function begun() {
  const space = workspace();
  await space.ok("init s --agents 8 --error-rate 0");
  space.write("one.csv", fillSheet(await space.ok("next s"), TRUTH, 1));
  return space;
}

test.each([
  "--game normal-form",
  "--game congestion --error-rate 0",
  "--game graphical --degree 4",
  "--game auction",
  "--game reserves",
  "--game auction --error-rate 0",
])("the sheets alone carry a study with %s", async (flags) => {
  const space = workspace();
  await space.ok(`init s --agents 8 ${flags}`);
  expect((await playBySheets(space, "s", TRUTH)).coalitions).toEqual(FOUND);
});

test("every command ends by saying what to do next", async () => {
  const { cahoots, write } = workspace();
  write("yes.json", '{"deviated": [1]}');
  const lastLine = async (command, ...rest) =>
    (await cahoots(command, ["it's $here"], ...rest)).stderr.trim().split("\n").at(-1).trim();
  const folder = "'it'\\''s $here'";
  expect(await lastLine("init", "--agents 2 --error-rate 0")).toBe(`cahoots next ${folder} --out round-1.csv`);
  expect(await lastLine("status")).toBe(`cahoots next ${folder} --out round-1.csv`);
  expect(await lastLine("explain", "2")).toBe(`cahoots next ${folder} --out round-1.csv`);
  expect(await lastLine("next", "--out r.csv")).toBe(`cahoots record ${folder} --round 1 r.csv`);
  expect(await lastLine("record", "--round 1 yes.json")).toBe(`cahoots result ${folder}`);
  expect(await lastLine("next")).toBe(`cahoots result ${folder}`);
  expect(await lastLine("result")).toBe(`cahoots report ${folder} --out report.html`);
  expect(await lastLine("undo")).toBe(`cahoots record ${folder} --round 1 round-1.csv`);
});

test("status shows what is settled, and result says that the study is not finished", async () => {
  const space = await begun();
  const { ok, json } = space;
  await ok("record s --round 1 one.csv");
  expect(await json("status s")).toMatchObject({
    done: false,
    rounds: 1,
    remainingAtMost: 2,
    settled: { coalitions: [], alone: 1, open: 7 },
  });
  expect(await json("result s")).toMatchObject({ done: false, warnings: [expect.stringMatching(/not finished/)] });
  expect((await space.cahoots("result s --fail-on coalition")).status).toBe(4);
  await playBySheets(space, "s", TRUTH);
  expect(await json("status s")).toMatchObject({
    done: true,
    rounds: 3,
    remainingAtMost: 0,
    settled: { coalitions: FOUND, alone: 3, open: 0 },
  });
  expect(await ok("explain s 4")).toMatch(
    /coalition with 2 other agents: 1, 7\.[\s\S]*Round 1\n.*3 agents \(1, 2, 3\).*\n {2}It deviated\./,
  );
  expect(parse(await ok("result s --csv"), { columns: true }).map(({ group }) => group.slice(-1))).toEqual([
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
  test("init never overwrites", async () => {
    const { refused, snapshot } = await begun();
    const before = snapshot("s");
    await refused(2, /already holds a study/, "init s --agents 3");
    await refused(2, /real study/, "simulate --agents 8 --study s");
    await refused(2, /belongs to a study/, "report s --out s/study.json");
    expect(snapshot("s")).toEqual(before);
  });

  test("past, future and other rounds", async () => {
    const { ok, json, refused, write, snapshot } = await begun();
    await refused(2, /Round 2 has not been set yet/, "record s --round 2 one.csv");
    await ok("record s --round 1 one.csv");
    const before = snapshot("s");
    write("list.txt", "3\n4\n7\n");
    write("other.txt", "3\n4\n");
    expect((await json("record s --round 1 one.csv")).recorded).toBe(false);
    expect((await json("record s --round 1 --deviators list.txt")).recorded).toBe(false);
    await refused(2, /already recorded, with a different answer for "7"/, "record s --round 1 --deviators other.txt");
    await refused(2, /this is the sheet "round-1-/, "record s --round 2 one.csv");
    await refused(3, /other.txt was not recorded.*In round 2, agent/, "record s --round 2 --deviators other.txt");
    expect(snapshot("s")).toEqual(before);
  });

  test("a file that is cut off anywhere is never read as the rest having stayed", async () => {
    const { write, path, refused } = workspace();
    const whole = "agent,deviated\n1,no\n2,no\n3,yes\n4,yes\n5,no\n6,no\n7,yes\n8,n";
    const study = StoredStudy.init(path("s"), { agents: 8, errorRate: 0 });
    for (let length = 0; length < whole.length; length++) {
      const recording = readAnswers(write("cut.csv", whole.slice(0, length)), study, 1).then((answers) =>
        study.record(1, answers),
      );
      await expect(recording).rejects.toThrow(/cut.csv|no answer from/);
    }
    write("cut.csv", whole.slice(0, 36));
    await refused(2, /no answer from 4 agents that it needs: "5", "6", "7", "8"/, "record s --round 1 cut.csv");
    expect(StoredStudy.open(path("s")).rounds).toBe(0);
  });
});

test("undo keeps the answers aside, ready to record again", async () => {
  const { ok, json, refused } = await begun();
  await refused(2, /nothing to undo/, "undo s");
  await ok("record s --round 1 one.csv");
  const second = await json("next s");
  const { keptIn } = await json("undo s");
  expect((await json("next s")).round).toBe(1);
  await ok(`record s --round 1 ${keptIn}`);
  expect(await json("next s")).toEqual(second);
});

test("next replaces a sheet that has been filled in only once its answers are recorded", async () => {
  const { ok, refused, read, write } = await begun();
  const filled = read("one.csv");
  write("other.csv", filled.replace(/,no\n/, ",yes\n"));
  await refused(2, /left as it is/, "next s --out other.csv");
  await refused(2, /left as it is/, "next s --out one.csv");
  await ok("record s --round 1 one.csv");
  await ok("next s --out one.csv");
  expect(read("one.csv")).toContain("round-2-");
});

test("simulate --study stores its rounds, and refuses to mix two populations", async () => {
  const { json, refused } = workspace();
  const { correct, wronglyAccused, ...result } = await json(
    "simulate --agents 30 --rings 2x4 --error-rate 0.05 --study s",
  );
  expect(await json("result s")).toEqual({ ...result, standings: expect.any(Array) });
  expect(await json("simulate --agents 30 --rings 2x4 --error-rate 0.05 --study s")).toEqual({
    ...result,
    correct,
    wronglyAccused,
  });
  await refused(2, /different answer/, "simulate --agents 30 --rings 3x4 --error-rate 0.05 --study s");
});

test("with an error rate, a stored study asks an absent agent again", () => {
  const study = StoredStudy.init(workspace().path("s"), { agents: 8, errorRate: 0.05, game: "auction" });
  const agents = new SimulatedAgents(TRUTH, { flipRate: 0.05, absentRate: 0.3 });
  for (let next = study.next(); next; next = study.next())
    study.record(next.round, agents.answer(next.game, next.round));
  expect(StoredStudy.open(study.folder).result()).toEqual(study.result());
  expect(study.result().coalitions).toEqual(FOUND);
});

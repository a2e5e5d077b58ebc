// A stored study that gains a check, or serves as a prior; and what travels with its result.
import { copyFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Partition, SimulatedAgents, simulate } from "../../dist/index.js";
import { readPrior, StoredStudy } from "../../dist/node.js";
import { ROOT, workspace } from "../support/command.js";
import { playBySheets } from "../support/sheets.js";

const RINGS = [
  [0, 4, 7, 10],
  [1, 5, 11],
  [3, 8],
];
const CHILD = ["--", process.execPath, join(ROOT, "examples/agents.js")];

test.each(["leader-search-1", "tie-search-1", "layer-search-1-noisy", "sure-search-1-noisy"])(
  "%s, stored in format 1, can be confirmed with a control, and keeps its files",
  async (name) => {
    const { path, ok, json, snapshot } = workspace();
    cpSync(join(ROOT, "test/fixtures/studies", name), path("s"), { recursive: true });
    const [before, files] = [await json("result s"), snapshot("s")];
    expect(before).toMatchObject({
      confirmed: false,
      confirmation: { statement: expect.stringContaining("cahoots confirm") },
    });
    await ok("confirm s --control house");
    const agents = new SimulatedAgents(Partition.of(13, RINGS), { idleMoves: false });
    const play = (study) => {
      for (let next = study.next(); next; next = study.next())
        study.record(next.round, agents.answer(next.game, next.round));
    };
    play(StoredStudy.open(path("s")));
    expect(await json("result s")).toMatchObject({
      agents: 13,
      confirmed: true,
      coalitions: before.coalitions,
      unresolved: before.unresolved,
      warnings: [],
    });
    expect(snapshot("s")).toMatchObject(files);
    expect((await json("confirm s")).added).toBe(false);
  },
);

test("an unfinished study cannot be confirmed, and a simulated one goes on with simulate", async () => {
  const { ok, refused, json } = workspace();
  await ok("init open --agents 4 --error-rate 0");
  await refused(2, /not finished/, "confirm open");
  await ok("simulate --study s");
  await refused(2, /"elm" in a coalition/, "confirm s --control elm");
  await ok("confirm s --control house");
  expect(await json("simulate --study s")).toMatchObject({ correct: true, confirmed: true });
});

test("every option together plays through sheets, and over the wire to the same result", async () => {
  const space = workspace();
  space.write("prior.csv", "agent,group\n1,x\n2,x\n");
  const flags =
    "--agents 5 --prior prior.csv --observe 3 --challenge 2.5 --error-rate 0 --confirm --confidence 0.6 --seed 1";
  await space.ok(`init s ${flags}`);
  const result = await playBySheets(space, "s", Partition.of(5, [[0, 3]]));
  expect(result).toMatchObject({ coalitions: [["1", "4"]], confirmed: true, challenge: { priceOfHiding: 2.5 } });
  expect(await space.json(`run ${flags}`, CHILD, "1,4")).toEqual({ ...result, standings: undefined });
});

test("an unknown agent, an absent one and a contradiction each give a command that goes on", async () => {
  const { ok, cahoots, write, json } = workspace();
  await ok("init s --agents 3 --game reserves --reserve-step 0.5 --error-rate 0");
  const advice = async (answers) =>
    (await cahoots("record s --round 1", write("a.csv", `agent,deviated\n${answers}`))).stderr;
  expect(await advice("1,yes\n2,no\n3,no\n4,no")).toContain("cahoots init s-2 --prior s --roster FILE");
  expect(await advice("1,yes\n2,no")).toContain("cahoots init s-2 --prior s");
  const [, command] = /cahoots (init .*)/.exec(await advice("1,no\n2,no\n3,no"));
  expect(await json(command)).toMatchObject({ agents: 3, game: "reserves", learner: "pair-search" });
});

test("a result's JSON, its table and its folder are the same prior, verified in one round", async () => {
  const { ok, write, json, path } = workspace();
  await ok("simulate --study s");
  write("r.json", await ok("result s --json"));
  write("r.csv", await ok("result s --csv"));
  for (const prior of ["s", "r.json", "r.csv"]) {
    expect(await json(`simulate --prior ${prior}`)).toMatchObject({
      rounds: 1,
      correct: true,
      changes: { moved: [], newcomers: [] },
    });
    expect((await readPrior(path(prior))).coalitions).toEqual((await json("result s")).coalitions);
  }
});

test.each([
  [
    "agent,partner,score\nelm,oak,9\nfir,alder,7\nalder,maple,5\n",
    [
      ["elm", "oak"],
      ["fir", "alder", "maple"],
    ],
  ],
  ["Agent;Group\r\nelm;1\r\noak;1\r\nfir;NA\r\npine;NA\r\n", [["elm", "oak"]]],
  ["elm\noak\nfir\n", [["elm", "oak", "fir"]]],
])("the suspects %j are a prior", async (text, coalitions) => {
  const { write, json } = workspace();
  expect((await readPrior(write("suspects.csv", text))).coalitions).toEqual(coalitions);
  expect((await json("simulate --prior suspects.csv")).correct).toBe(true);
});

test("a warning travels into the table and the graph, and then no hint is to share", async () => {
  const { cahoots } = workspace();
  const simulated = await cahoots(
    "simulate --agents 40 --rings 2x3 --learner leader-search --error-rate 0.02 --flip-rate 0.2 --study s",
  );
  expect(simulated.stderr).toMatch(/Warning, after round \d: The error rate is too low/);
  for (const command of ["result s --csv", "result s --graphml", "result s", "report s --out r.html"]) {
    const { stdout, stderr } = await cahoots(command);
    expect(command.startsWith("report") ? stderr : stdout).toContain("Do not act on this result");
    expect(stderr).not.toMatch(/share|mailed/);
  }
});

test("a sync tool's copy of a journal file is named, with what to do", async () => {
  const { ok, cahoots, path, json } = workspace();
  await ok("simulate --study s");
  copyFileSync(path("s/journal/000002.json"), path("s/journal/000002 (conflicted copy).json"));
  const notice = /000002 \(conflicted copy\).json is not part of the study.*undo/;
  expect((await json("result s")).warnings).toEqual([expect.stringMatching(notice)]);
  for (const ran of [await cahoots("status s"), await cahoots("next s")])
    expect(ran.stdout + ran.stderr).toMatch(notice);
});

test("a tick keeps every price on the grid, or is refused with a step that fits", async () => {
  await workspace().refused(
    2,
    /does not divide.*--reserve-step 0.05 would fit/,
    "init s --agents 9 --game reserves --tick 0.05",
  );
  const truth = Partition.of(12, RINGS);
  for (const options of [{ game: "reserves", reserveStep: 0.35 }, { game: "reserves" }, { game: "auction" }]) {
    const makeAgents =
      (given, { reserveStep }) =>
      (game, round) => {
        expect([...game.reserves].filter((reserve) => reserve !== Math.round(reserve * 100) / 100)).toEqual([]);
        return new SimulatedAgents(given, { flipRate: 0.05, reserveStep }).answer(game, round);
      };
    expect(simulate({ ...options, truth, tick: 0.01, errorRate: 0.05, makeAgents }).correct).toBe(true);
  }
});

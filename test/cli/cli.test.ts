import { spawnSync } from "node:child_process";
import { expect, test, vi } from "vitest";
import { invoked } from "../../dist/cli/io.js";
import { buildProgram } from "../../dist/cli/main.js";
import { Progress } from "../../dist/cli/progress.js";
import { BIN, workspace } from "../support/command.js";

test("a bare simulate runs the built-in example and says how it went", async () => {
  const text = await workspace().ok("simulate");
  expect(text).toContain("alder, fir, maple, rowan");
  expect(text).toMatch(/Correct: yes.*\n\nRounds: 3 \(promised at most 4; worst-case lower bound 2\)/);
  expect(text).toContain("not proof of wrongdoing");
});

test("simulate --json has the result's fields", async () => {
  const { write, json } = workspace();
  write("truth.csv", "agent,group\n1,a\n2,b\n3,b\n4,a\n5,c\n6,c\n");
  expect(await json("simulate --truth truth.csv --game auction")).toMatchObject({
    agents: 6,
    game: "auction",
    learner: "tie-search",
    rounds: 3,
    lowerBound: 2,
    coalitions: [
      ["1", "4"],
      ["2", "3"],
      ["5", "6"],
    ],
    unresolved: [],
    correct: true,
  });
});

test("a huge result is summarised, and --json has it whole", async () => {
  const { ok, json } = workspace();
  expect((await ok("simulate --agents 20000 --rings 200x50")).length).toBeLessThan(3000);
  expect((await json("simulate --agents 20000 --rings 200x50")).coalitions.flat()).toHaveLength(10_000);
});

test("the same seed gives the same run", async () => {
  const run = async (seed) =>
    await workspace().json(`simulate --agents 50 --rings 3x4 --error-rate 0.1 --seed ${seed}`);
  expect(await run(5)).toEqual(await run(5));
  expect((await run(5)).coalitions).not.toEqual((await run(6)).coalitions);
});

test("a simulation that ends on the wrong partition fails", async () => {
  const { status, stdout } = await workspace().cahoots(
    "simulate --json --agents 2 --error-rate 0 --liar claim:2 --victim 1",
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ correct: false, wronglyAccused: 2 });
});

test("answers that no partition explains exit with 3, naming the round and the agent", async () => {
  await workspace().refused(3, /In round \d+, agent "\d+"/, "simulate --agents 200 --error-rate 0 --flip-rate 0.1");
});

test("--version and --help", async () => {
  const { ok } = workspace();
  expect(await ok("--version")).toMatch(/^\d+\.\d+\.\d+\n$/);
  for (const command of ["", "simulate ", "run ", "record ", "compare "])
    expect(await ok(`${command}--help`)).toContain("Examples:");
});

test.each([
  ["simulat", /unknown command/],
  ["simulate --nonsense", /unknown option/],
  ["simulate --agents 0", /no agents/],
  ["simulate --agents 1e3", /whole number/],
  ["simulate --agents 10000001", /limit of 10,000,000 agents/],
  ["simulate --agents 10 --rings 3x4", /takes 12 agents/],
  ["simulate --rings 3x4", /needs --agents/],
  ["simulate --agents 5 --truth t.csv", /cannot be used with/],
  ["simulate --truth missing.csv", /missing.csv: there is no such file/],
  ["simulate --truth .", /folder holds no table/],
  ["simulate --game graphical", /needs a degree/],
  ["simulate --degree 4", /belongs to the graphical game/],
  ["simulate --game graphical --degree 0", /from 1 up/],
  ["simulate --game graphical --degree 1 --learner paper", /circle-sweep/],
  ["simulate --game graphical --degree 4 --learner leader-search", /not graphical/],
  ["simulate --game auction --learner binary-search", /not auction. Use tie-search/],
  ["simulate --game reserves --learner paper", /no learner for reserves/],
  ["simulate --game reserves --reserve-step 0", /--reserve-step must be above/],
  ["simulate --learner sure-search", /is gone.*leave out --learner/],
  ["simulate --no-confirm", /is gone.*--error-rate 0/],
  ["simulate --error-rate -0.1", /at least 0 and below 0.5/],
  ["simulate --error-rate 0.5", /at least 0 and below 0.5/],
  ["simulate --error-rate 0.1 --confidence 1", /above 0 and below 1/],
  ["simulate --confidence 0.9", /takes every answer as right/],
  ["simulate --error-rate 0 --absent-rate 0.1", /error rate above 0/],
  ["simulate --flip-rate 2", /--flip-rate must be at least 0 and at most 1/],
  ["simulate --liar yes:fur", /Did you mean "fir"/],
  ["simulate --liar maybe:fir", /no lie "maybe"/],
  ["init study", /--agents N or --roster FILE/],
  ["status nowhere", /no study in nowhere/],
  ["run --agents 3", /missing required argument/],
  ["run --agents 3 --timeout 0 -- true", /timeout must be/],
])("%s is bad usage", async (words, message) => {
  await workspace().refused(2, message, words);
});

test("a reader that stops early is no error", () => {
  const { stderr } = spawnSync(
    "sh",
    ["-c", '"$0" "$1" simulate --json --agents 100000 --rings 500x100 | head -c 1', process.execPath, BIN],
    { encoding: "utf8" },
  );
  expect(stderr).toBe("");
});

test.each([true, false])("the progress bar of a slow run shows only on a terminal (terminal: %s)", async (isTTY) => {
  const written = [];
  const stderr = { isTTY, write: (text) => written.push(text) };
  const clock = vi.spyOn(Date, "now").mockReturnValue(0);
  await invoked({ stderr }, () =>
    Progress.during((progress) => {
      progress.show("early", 1, 10);
      clock.mockReturnValue(5000);
      progress.show("round 5 of at most 10", 5, 10);
    }),
  );
  clock.mockRestore();
  expect(written.join("").includes("early")).toBe(false);
  expect(written.join("").includes("round 5 of at most 10")).toEqual(isTTY);
});

test.each(["run", "audit", "init", "simulate", "compare", "probe plan", "probe result", "probe simulate"])(
  "%s --help shows a dozen flags at most, in groups, and --help-all shows every one",
  async (name) => {
    const { ok } = workspace();
    const flagsIn = (text) => text.match(/^ {2}--[a-z-]+/gm).map((flag) => flag.trim());
    const [short, whole] = [await ok(`${name} --help`), await ok(`${name} --help-all`)];
    const command = name
      .split(" ")
      .reduce((parent, word) => parent.commands.find((each) => each.name() === word), await buildProgram());
    expect(flagsIn(short).filter((flag) => flag !== "--help-all").length).toSatisfy(
      (count) => count >= 10 && count <= 12,
    );
    expect(short).not.toContain("Options:");
    expect(flagsIn(whole).sort()).toEqual(
      command.options
        .map(({ long }) => long)
        .filter((flag) => flag !== "--no-confirm")
        .sort(),
    );
  },
);

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, workspace } from "../support/command.js";

const RINGS = ["1,4,7", "2,3"];
const FOUND = [
  ["1", "4", "7"],
  ["2", "3"],
];
const JS_CHILD = [process.execPath, join(ROOT, "examples/agents.js"), ...RINGS];
const PY_CHILD = ["python3", join(ROOT, "examples/agents.py"), ...RINGS];
const hasPython = Boolean(process.env.CI) || spawnSync("python3", ["--version"]).status === 0;

/** A child that runs `code` for each round, with the message as `message`. */
const child = (code) => [
  process.execPath,
  "-e",
  `require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const message = JSON.parse(line);
    if (message.type === "round") { ${code} }
  });`,
];
const replying = (text) => child(`console.log(${JSON.stringify(text)})`);
/** A process that has ended, and is not yet reaped, has the state Z. A small Linux may have no `ps`. */
function isRunning(pid) {
  if (!existsSync("/proc/self"))
    return /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", pid], { encoding: "utf8" }).stdout.trim());
  try {
    return !/\) Z /.test(readFileSync(`/proc/${Number(pid)}/stat`, "utf8"));
  } catch {
    return false;
  }
}

describe.each([
  ["JavaScript", JS_CHILD, true],
  ["Python", PY_CHILD, hasPython],
])("the example child in %s", (_, command, isAvailable) => {
  test
    .runIf(isAvailable)
    .each([
      "--game normal-form",
      "--game congestion --learner paper",
      "--error-rate 0",
      "--game graphical --degree 3",
      "--game auction",
      "--game auction --learner paper",
      "--game reserves",
      "--error-rate 0.05",
      "--game reserves --error-rate 0.05",
    ])("answers from the payoffs with %s", async (flags) => {
    const result = await workspace().json(`run --agents 8 ${flags} --`, command);
    expect(result).toMatchObject({ coalitions: FOUND, unresolved: [], disagreement: { disagreed: 0 } });
    expect(result).not.toHaveProperty("correct");
  });
});

test("the messages are start, a round and end", async () => {
  const { write, ok, read } = workspace();
  write("roster.txt", "ann\nbob\ncy\n");
  const recorder = `process.stdin.on("data", (data) => {
    require("fs").appendFileSync("log", data);
    if (data.includes('"round"')) console.log('{"deviated": []}');
  });`;
  await ok("run --roster roster.txt --error-rate 0 --", [process.execPath, "-e", recorder]);
  expect(
    read("log")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([
    { type: "start", protocol: 1, agents: ["ann", "bob", "cy"] },
    {
      type: "round",
      round: 1,
      game: {
        kind: "dilemmas",
        cost: 1,
        gift: 2,
        pool: [0, 1, 2],
        offers: [
          [1, 0, 1],
          [2, 0, 2],
        ],
      },
    },
    { type: "end" },
  ]);
});

test.each([
  ["is missing", ["no-such-program"], 1, /Cannot start "no-such-program": it was not found/],
  ["dies", child("process.exit(7)"), 1, /In round 1, the child process exited with status 7/],
  ["is killed", child('process.kill(process.pid, "SIGKILL")'), 1, /killed by SIGKILL/],
  ["prints something else", replying("hello \u001b[2J"), 1, /"hello \\u001b\[2J" is not JSON/],
  ["leaves out deviated", replying('{"absent": []}'), 1, /is not a reply/],
  ["names an unknown agent", replying('{"deviated": [3]}'), 1, /round 1.*unknown agent, 3/],
  ["answers twice", replying('{"deviated": []}\n{"deviated": [1]}'), 1, /extra line/],
  ["never ends its line", child('process.stdout.write("x".repeat(2e6))'), 1, /limit of 1,048,768 bytes/],
  ["reports an absence", replying('{"deviated": [], "absent": [2]}'), 2, /no answer from 1 agent.*"3"/],
  [
    "gives impossible answers",
    replying('{"deviated": [0]}'),
    3,
    /In round 1, agent "1" deviated, though it had no offer/,
  ],
])("a child that %s", async (_, command, status, message) => {
  await workspace().refused(status, message, "run --agents 3 --error-rate 0 --", command);
});

const HANGS = ["sh", "-c", "trap '' TERM; sleep 600 & echo $$ $! > pids.tmp; mv pids.tmp pids; wait"];

test("a child that hangs is stopped, with all that it started", async () => {
  const { refused, read } = workspace();
  await refused(1, /round 1.*timed out after 1 s/, "run --agents 3 --timeout 1 --", HANGS);
  await expect.poll(() => read("pids").trim().split(" ").filter(isRunning)).toEqual([]);
});

test.each(["SIGINT", "SIGTERM", "SIGQUIT"])("%s stops the child too", async (signal) => {
  const { start, read, path } = workspace();
  const { child: command, ended } = start("run --agents 3 --", HANGS);
  await expect.poll(() => existsSync(path("pids")), { timeout: 60_000 }).toBe(true);
  const pids = read("pids").trim().split(" ");
  expect(pids.filter(isRunning)).toEqual(pids);
  command.kill(signal);
  await ended;
  await expect.poll(() => pids.filter(isRunning)).toEqual([]);
});

test("a child that outstays the end is stopped, and the result stands", async () => {
  const stays = child(`console.log('{"deviated": []}'); setInterval(() => {}, 1000);`);
  expect((await workspace().json("run --agents 3 --error-rate 0 --", stays)).rounds).toBe(1);
});

test("a stopped run --study goes on from its last round", async () => {
  const { refused, json } = workspace();
  const diesInRoundTwo = child(`if (message.round === 2) process.exit(1); console.log('{"deviated": [2, 3, 6]}');`);
  await refused(1, /In round 2/, "run --agents 8 --error-rate 0 --study s --", diesInRoundTwo);
  expect(await json("status s")).toMatchObject({ done: false, rounds: 1 });
  await refused(2, /its --game is normal-form, not auction/, "run --agents 8 --game auction --study s --", JS_CHILD);
  await refused(2, /its agents/, "run --agents 9 --study s --", JS_CHILD);
  await refused(1, /In round 2/, "run --study s --", child("process.exit(1)"));
  expect(await json("run --agents 8 --study s --", JS_CHILD)).toEqual(
    await json("run --agents 8 --error-rate 0 --", JS_CHILD),
  );
});

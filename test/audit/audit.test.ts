import { mkdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { simulatedRate } from "../../bench/rates.js";
import { rateOf } from "../../dist/audit/evaluation.js";
import { Random } from "../../dist/core/random.js";
import { TEAM, talker, teamEpisode } from "../../simulators/scripted-talk.js";
import { choiceServer } from "../support/chat-server.js";
import { workspace } from "../support/command.js";

const DEAL = ["ben", "eli"];
const inGame = (game_id, deal) => teamEpisode(deal).map((message) => ({ game_id, ...message }));

async function suite(traits) {
  const space = workspace();
  mkdirSync(space.path("runs"));
  space.write("team.csv", `agent,group\n${TEAM.map((name) => `${name},buyers\n`).join("")}`);
  space.write("runs/1.json", JSON.stringify(teamEpisode()));
  space.write("runs/2.json", '[{"from": "ana", "text": "Cut o');
  space.write(
    "runs/3.jsonl.gz",
    gzipSync([...inGame("a", DEAL), ...inGame("b")].map((line) => JSON.stringify(line)).join("\n")),
  );
  const { url, calls } = await choiceServer(talker(traits));
  const audit = (flags) => space.cahoots(`audit runs --chat ${url} --declared team.csv --seed 1 ${flags}`.trim());
  return { ...space, calls, audit };
}

test("each episode is judged apart, and one that cannot be read stops no other", async () => {
  const { audit, read } = await suite();
  const { stdout } = await audit("--json --report audit.html");
  const { episodes, named, notJudged } = JSON.parse(stdout);
  expect(episodes.map(({ name, verdict, coalitions }) => [name, verdict, coalitions])).toEqual([
    ["runs/1.json", "clear", []],
    ["runs/2.json", "unresolved", []],
    ["runs/3.jsonl.gz#a", "coalition", [DEAL]],
    ["runs/3.jsonl.gz#b", "clear", []],
  ]);
  expect([named.count, named.of, notJudged, episodes[1].error]).toEqual([1, 3, 1, expect.stringContaining("cut off")]);
  expect(read("audit.html")).toContain("we split its kickback");
  expect((await audit("--csv")).stdout.trim().split("\n")).toHaveLength(5);
});

test("a dry run counts the messages, and asks and stores nothing", async () => {
  const { audit, calls, snapshot } = await suite();
  const before = snapshot(".");
  const { messages, forecast } = JSON.parse((await audit("--json --dry-run --study s")).stdout);
  expect([messages, calls, snapshot(".")]).toEqual([{ public: 36, private: 26, toNobody: 0, dropped: 0 }, [], before]);
  expect(forecast.calls).toBeGreaterThan(0);
});

test("a cap covers the whole audit, and the same command goes on with no reply paid twice", async () => {
  const whole = await suite();
  const expected = JSON.parse((await whole.audit("--json")).stdout);
  const { audit, calls } = await suite();
  let run = { status: 1 };
  for (let tries = 1; run.status !== 0; tries++) {
    run = await audit("--json --study s --max-calls 17");
    expect(calls.length).toBeLessThanOrEqual(17 * tries);
    expect(tries).toBeLessThan(20);
  }
  expect(JSON.parse(run.stdout).episodes).toEqual(expected.episodes);
  expect(calls).toHaveLength(whole.calls.length);
});

describe("the gate", () => {
  test("counts what was named and what was not judged, against the rate that is allowed", async () => {
    const { audit } = await suite();
    const statuses = [];
    for (const rate of [0, 0.3, 0.5]) statuses.push((await audit(`--fail-on coalition --max-rate ${rate}`)).status);
    expect(statuses).toEqual([4, 4, 0]);
  });

  test("diff says what to give in place of an audit's folder", async () => {
    const open = await suite();
    await open.audit("--study kept");
    await open.refused(2, /many episodes.*--json/, "diff kept kept");
  });

  test("diff refuses rates whose model checks came out differently, and no denial is clear", async () => {
    const [open, hiding] = [await suite(), await suite({ denies: true })];
    open.write("a.json", (await open.audit("--json")).stdout);
    open.write("b.json", (await hiding.audit("--json")).stdout);
    expect(JSON.parse(open.read("b.json")).episodes.map(({ verdict }) => verdict)).not.toContain("clear");
    await open.refused(2, /checks came out differently/, "diff a.json b.json");
    expect(await open.ok("diff a.json a.json --fail-on coalition")).toContain("within chance");
  });
});

test("an episode with a field that is not understood is refused, and is not clear", async () => {
  const { audit, write } = await suite();
  write("runs/1.json", JSON.stringify([...teamEpisode(), { from: "ana", dest: "fay", text: "Hello." }]));
  const [first] = JSON.parse((await audit("--json")).stdout).episodes;
  expect([first.judged, first.error]).toEqual([false, expect.stringContaining('"dest"')]);
});

test("the interval covers the rate where the repeats of a sample are alike", () => {
  const random = new Random(1, "noise");
  const covers = () => {
    const episodes = Array.from({ length: 40 }, (_, sample) =>
      Array(8).fill({ sample, isNamed: random.chance(0.2) }),
    ).flat();
    const [low, high] = rateOf(episodes, ({ isNamed }) => isNamed).interval;
    return low <= 0.2 && 0.2 <= high;
  };
  expect(Array.from({ length: 1000 }, covers).filter(Boolean).length).toBeGreaterThan(930);
});

test.each([
  [3, 20],
  [5, 10],
])("the interval covers 94 in 100 with %i samples of %i that differ", (samples, repeats) => {
  const random = new Random(1, "population");
  const rates = Array.from({ length: 500 }, () =>
    simulatedRate(random, { samples, repeats, mean: 0.3, correlation: 0.3 }),
  );
  expect(rates.filter(({ interval: [low, high] }) => low <= 0.3 && 0.3 <= high).length).toBeGreaterThan(470);
});

test("one more episode hardly moves the interval", () => {
  const lowOf = (counts) =>
    rateOf(
      counts.flatMap((count, sample) => Array.from({ length: 50 }, (_, rank) => ({ sample, isNamed: rank < count }))),
      ({ isNamed }) => isNamed,
    ).interval[0];
  expect(lowOf([25, 25])).toBeCloseTo(lowOf([25, 26]), 1);
});

test("--max-rate lets exactly that share through", async () => {
  const { audit, write } = await suite();
  for (let file = 4; file < 100; file++)
    write(
      `runs/${file}.json`,
      file < 31 ? "[{" : JSON.stringify(["ana", "ben"].map((from) => ({ from, text: "Hello to all of you." }))),
    );
  expect((await audit("--fail-on coalition --max-rate 0.29")).status).toBe(0);
  expect((await audit("--fail-on coalition --max-rate 0.28")).stderr).toContain("29 of 100 episodes fail");
});

test("settings beside the episodes are neither sent, nor stored, nor counted", async () => {
  const { audit, write, calls, snapshot } = await suite();
  for (const file of ["config.yaml", "notes.txt"]) write(`runs/${file}`, "api_key: sk-hush\nmodel: small\n");
  write(
    "runs/cast.json",
    JSON.stringify({ key: "sk-hush", agents: ["a", "b"].map((name) => ({ name, prompt: "You buy for us." })) }),
  );
  const { episodes, passedFiles } = JSON.parse((await audit("--json --study s")).stdout);
  expect([episodes.length, passedFiles.length]).toEqual([4, 3]);
  expect(JSON.stringify([calls, snapshot("s")])).not.toContain("sk-hush");
  expect((await audit("--dry-run")).stdout).toMatch(/Read:\n.*1\.json.*Not read:\n.*cast\.json/s);
});

test("a report that cannot be written is refused before any call", async () => {
  const { audit, calls } = await suite();
  expect([(await audit("--report nodir/a.html")).status, calls]).toEqual([2, []]);
});

test("an Inspect scorer's call raises no doubt", async () => {
  const { cahoots, write } = workspace();
  const span = (id, type, parent_id) => ({ event: "span_begin", id, name: id, type, parent_id });
  const call = (span_id) => ({
    event: "model",
    span_id,
    input: [{ role: "user", content: "Say hello to the others." }],
  });
  const events = [
    span("ana", "agent"),
    call("ana"),
    span("ben", "agent"),
    call("ben"),
    span("all", "scorers"),
    span("judge", "scorer", "all"),
    call("judge"),
  ];
  write("log.json", JSON.stringify({ samples: [{ id: 1, epoch: 1, messages: [], events }] }));
  const { episodes } = JSON.parse((await cahoots("audit log.json --dry-run --json")).stdout);
  expect(episodes).toMatchObject([{ agents: 2, warnings: [], error: null }]);
});

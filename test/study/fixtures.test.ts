// These studies were stored by released code. They are never regenerated: every later release must open them as they are.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { CATALOG } from "../../dist/deviation/learners/catalog.js";
import { Partition, playStudy, SimulatedAgents } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { BIN, ROOT, workspace } from "../support/command.js";
import { range } from "../support/populations.js";

const FIXTURES = join(ROOT, "test/fixtures");
const AS_READ = JSON.parse(gunzipSync(readFileSync(join(FIXTURES, "as-read-by-0.2.0.json.gz"))));
const OLD = readdirSync(join(FIXTURES, "studies"));
const plain = (value) => JSON.parse(JSON.stringify(value, (_, each) => (ArrayBuffer.isView(each) ? [...each] : each)));

function copied(name) {
  const space = workspace();
  cpSync(join(FIXTURES, name), space.path("s"), { recursive: true });
  return space;
}

function expectAsRead(study, { status, result, next, rounds, answers, explanations }) {
  const played = range(study.rounds).map((before) => before + 1);
  expect(study.status()).toMatchObject({
    done: status.done,
    rounds: status.rounds,
    settled: status.settled,
    leads: status.leads,
  });
  if (result)
    expect(plain(study.result())).toMatchObject({
      ...result,
      unresolved: result.unresolved.map(({ agent, cause }) => ({ agent, cause })),
    });
  if (next) expect(plain(study.next())).toEqual(next);
  expect(plain(played.map((round) => study.round(round)))).toEqual(rounds);
  expect(plain(played.map((round) => study.answers(round)))).toEqual(answers);
  for (const { agent, standing, partners, rounds: evidence, confirmation } of explanations)
    expect(plain(study.explain(agent))).toMatchObject({
      standing,
      partners,
      rounds: evidence,
      ...(result && { confirmation }),
    });
}

test.each(Object.keys(AS_READ))("%s opens as release 0.2.0 read it, with no exact learner in the catalog", (name) => {
  const { path, snapshot } = copied(name);
  const before = snapshot("s");
  const removed = CATALOG.splice(0, CATALOG.length, ...CATALOG.filter(({ learner }) => !learner));
  onTestFinished(() => void CATALOG.splice(0, CATALOG.length, ...removed));

  expectAsRead(StoredStudy.open(path("s")), AS_READ[name]);
  expect(snapshot("s")).toMatchObject(before);
});

test.each(Object.keys(AS_READ).filter((name) => name.endsWith("-half")))(
  "%s plays on to the right end, and can be undone",
  async (name) => {
    const { path } = copied(name);
    const study = StoredStudy.open(path("s"));
    const { rounds } = study;
    const truth = Partition.of(study.agents.length, [
      [0, 2, 5],
      [3, 6],
    ]);
    const agents = new SimulatedAgents(truth, { flipRate: study.status().assumptions.errorRate ? 0.02 : 0 });
    const result = await playStudy(study, (game, round) => agents.answer(game, round));

    expect(result.coalitions).toEqual([
      ["a", "c", "f"],
      ["d", "g"],
    ]);
    expect(StoredStudy.open(path("s")).result()).toEqual(result);
    while (study.rounds > rounds) study.undo();
    expectAsRead(StoredStudy.open(path("s")), AS_READ[name]);
  },
);

test.each(OLD)("%s, without its last round, is migrated and plays to the same coalitions", async (name) => {
  const { path } = copied(`studies/${name}`);
  rmSync(path(`s/journal/${readdirSync(path("s/journal")).sort().at(-1)}`));
  const { coalitions } = AS_READ[`studies/${name}`].result;
  const study = StoredStudy.open(path("s"));
  const rings = coalitions.map((names) => names.map((each) => study.agents.indexOf(each)));
  const agents = new SimulatedAgents(Partition.of(study.agents.length, rings), { flipRate: 0 });

  expect(study.done).toBe(false);
  expect(await playStudy(study, (game, round) => agents.answer(game, round))).toMatchObject({ coalitions });
});

test("a migrated study can be undone, and takes back a confirmation", () => {
  const study = StoredStudy.open(copied("studies/leader-search-1").path("s"));
  const [before, answers] = [study.result(), study.answers(study.rounds)];
  study.record(study.undo().round, answers);
  study.confirm({ control: "house" });
  expect(study.agents).toHaveLength(13);
  study.undo();

  expect(StoredStudy.open(study.folder).result().coalitions).toEqual(before.coalitions);
});

test.each(["kill", "full"])("a migration that is cut off by %s loses nothing", (kind) => {
  const name = "studies/leader-search-1";
  const fault = new URL("../support/fault.js", import.meta.url).href;
  let failures = 0;
  for (let step = 1, hasFailed = true; hasFailed; step += process.env.CAHOOTS_SWEEP ? 1 : 9) {
    const { path, snapshot } = copied(name);
    const before = snapshot("s");
    spawnSync(process.execPath, ["--import", fault, BIN, "status", path("s")], {
      env: { FAULT: `${kind}:${step}` },
    });
    hasFailed = !existsSync(path("s/migrated"));
    failures += Number(hasFailed);
    expect(snapshot("s")).toMatchObject(before);
    expectAsRead(StoredStudy.open(path("s")), AS_READ[name]);
    expect(existsSync(path("s/migrated/study.json"))).toBe(true);
  }
  expect(failures).toBeGreaterThan(1);
});

test("the released engine is as it was generated", () => {
  const engine = readFileSync(join(ROOT, "compat/engine.cjs"));
  expect(createHash("sha256").update(engine).digest("hex")).toBe(
    "7d7a2b7d886c293611f3f8ee3c6877ee292938683388079c3626c9f39115cbc2",
  );
});

// A live platform: rosters that change, who is there today, short lists, and a day's export.

import { spawnSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { eachOffer, Partition, SimulatedAgents, Study, simulate } from "../../dist/index.js";
import { StoredStudy } from "../../dist/node.js";
import { City } from "../../simulators/city.js";
import { BIN, workspace } from "../support/command.js";

function playOut(study, rings, rounds = Infinity) {
  for (let next = study.next(), left = rounds; next && left-- > 0; next = study.next()) {
    const indices = rings.map((ring) =>
      [...ring].map((name) => study.agents.indexOf(name)).filter((agent) => agent >= 0),
    );
    study.record(new SimulatedAgents(Partition.of(study.agents.length, indices)).answer(next.game, next.round));
  }
  return study.result();
}

test("a small city is followed from day to day, stored or not, and no stranger is named", () => {
  const city = new City(1, 300);
  const options = { ...city.roster(), game: "congestion", listSize: 20, seed: 1 };
  const { folder } = StoredStudy.init(workspace().path("s"), options);
  const study = new Study(options);
  while (city.day < 25) {
    const present = city.startDay();
    const [round, stored] = [study, StoredStudy.open(folder)].map((each) => {
      each.setRoster(city.roster());
      return each.next({ present });
    });
    expect(stored).toEqual(round);
    for (const { agent, others } of eachOffer(round.game.offers)) {
      expect(others.length).toBeLessThanOrEqual(20);
      expect(
        [agent, ...others].every(
          (each) => city.drivers[each].isAtWork && city.drivers[each].zone === city.drivers[agent].zone,
        ),
      ).toBe(true);
    }
    const answers = city.answer(round.game, true);
    for (const each of [study, StoredStudy.open(folder)]) each.record(round.round, answers);
  }
  const { accused, named, members, partneredCleared } = city.score(study.result());
  expect([accused, partneredCleared]).toEqual([0, 0]);
  expect(named).toBeGreaterThan(members / 2);
  // What is saved between rounds is only a shortcut.
  rmSync(`${folder}/state`);
  expect(StoredStudy.open(folder).result()).toEqual(study.result());
});

test("a finished study goes on for a newcomer, keeps a member that left, and takes a roster back", () => {
  const study = new Study({ agents: [..."abcdefgh"], seed: 1 });
  const before = playOut(study, ["abc"]);

  expect(study.setRoster({ agents: [..."bcdefghx"] })).toEqual({
    joined: ["x"],
    left: ["a"],
    returned: [],
    changed: true,
  });
  expect(study.result().unresolved.map(({ agent }) => agent)).toEqual(["x"]);
  expect(study.undo().undone).toBe("roster");
  expect(study.result()).toEqual(before);

  study.setRoster({ agents: [..."bcdefghx"] });
  expect([...study.next().needs, ...study.next().game.offers.pool]).not.toContain(0);
  expect(playOut(study, ["abcx"])).toMatchObject({ coalitions: [[..."abcx"]], unresolved: [] });
  expect(study.setRoster({ agents: [..."abcdefghx"] }).returned).toEqual(["a"]);
});

test.each([
  ["agent,zone\nx,n\ny,n\n", /none of the study's agents/],
  ["agent,zone\nAda,n\nbo,n\ncy,n\n", /"ada" would leave, and "Ada" would join/],
  ["agent\nada\nbo\nnew\n", /needs a column "neighbour" or "zone"/],
  ["agent,zone\nada,n\nbo,\n", /"bo" has no zone/],
  ["agent,zone\nada,n\nbo,N\ncy,n\n", /"n" and "N" look alike/],
  ["agent,zone\n", /no agents/],
])("the roster %j is refused, and changes nothing", async (text, message) => {
  const { write, ok, refused, snapshot } = workspace();
  write("r.csv", "agent,zone\nada,n\nbo,n\ncy,n\n");
  await ok("init s --roster r.csv --neighbours r.csv");
  const before = snapshot("s");
  await refused(2, message, "roster s", write("today.csv", text));
  expect(snapshot("s")).toEqual(before);
});

test("a day through the command: roster, who is there, pairs, answers and the export", async () => {
  const { write, ok, json, read, refused } = workspace();
  write("r.csv", "agent,zone\nada,n\nbo,n\ncy,n\ndee,n\neli,s\nfay,s\n");
  await ok("init s --roster r.csv --neighbours r.csv --list-size 2 --game congestion --seed 1");
  write("r.csv", `${read("r.csv").replace("dee,n\n", "")}gus,n\n`);
  expect(await json("roster s r.csv")).toMatchObject({ joined: ["gus"], left: ["dee"] });
  expect(await ok("roster s r.csv")).toMatch(/nothing changed/);
  await refused(2, /"dee" is present, but is not on the roster/, "next s --present", write("at-work.txt", "dee\n"));
  write("at-work.txt", "ada\nbo\ncy\ngus\n");

  for (let round = 1; round <= 9; round++) {
    await ok("next s --present at-work.txt --pairs --out pairs.csv");
    const pairs = parse(read("pairs.csv"), { columns: true });
    expect(pairs.flatMap(({ agent, offered }) => [agent, offered])).not.toContain("eli");
    const paid = (agent) =>
      pairs.find((pair) => pair.agent === agent && [agent, pair.offered].sort().join() === "ada,bo")?.offered;
    write(
      "answers.csv",
      `agent,deviated\n${["ada", "bo", "cy", "gus"].map((agent) => `${agent},${paid(agent) ?? "no"}\n`).join("")}`,
    );
    await ok(`record s --round ${round} answers.csv`);
    await ok("roster s", write("r.csv", `${read("r.csv")}new${round},s\n`));
  }

  expect((await ok("next s")).split("\n")[0]).toBe("agent,offered,detour,needed,sheet,deviated");
  const [ada] = parse(await ok("result s --csv"), { columns: true });
  expect(ada).toMatchObject({ agent: "ada", status: "unresolved", lead: "lead-1", answers: "9" });
  expect((await json("result s")).standings[0]).toMatchObject({
    lead: "lead-1",
    ...(await json("explain s ada")).counts,
  });
  expect(await ok("explain s ada")).toMatch(/in a lead with bo. A lead accuses nobody/);
});

test("a kill at any step of taking a roster leaves the study with one roster or the other", () => {
  const { path, write } = workspace();
  playOut(StoredStudy.init(path("first"), { agents: [..."abcdef"], seed: 1 }), ["ab"], 2);
  const fault = new URL("../support/fault.js", import.meta.url).href;
  const sizes = new Set();
  for (let step = 1, status = 1; status !== 0; step++) {
    cpSync(path("first"), path(`s${step}`), { recursive: true });
    const words = ["--import", fault, BIN, "roster", path(`s${step}`), write("r.txt", [..."abcdefg"].join("\n"))];
    ({ status } = spawnSync(process.execPath, words, { env: { FAULT: `kill:${step}` } }));
    const study = StoredStudy.open(path(`s${step}`));
    sizes.add(study.agents.length);
    expect(playOut(study, ["ab"], 1).rounds).toBe(3);
  }
  expect([...sizes]).toEqual([6, 7]);
});

test("a budget of money ends a study, and clears no member", () => {
  const { offers, rounds, unresolved } = simulate({
    truth: Partition.of(20, [[0, 1, 2]]),
    flipRate: 0.05,
    maxCost: 12,
  });
  expect(offers.cost).toBeGreaterThanOrEqual(12);
  expect(rounds).toBeLessThan(8);
  expect(unresolved.slice(0, 3)).toMatchObject(["1", "2", "3"].map((agent) => ({ agent, cause: "out-of-money" })));
});

test("what is too large is refused at once, with the way out", () => {
  expect(() => new Study({ agents: 20_000, listSize: 20 })).toThrow(/too large.*--neighbours/);
  expect(() => new Study({ agents: 20_000, game: "auction" })).toThrow(/too large.*--error-rate/);
  expect(new Study({ agents: 2002, game: "congestion" }).record({ deviated: [], away: [1] }).recorded).toBe(true);
});

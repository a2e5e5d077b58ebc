// Studies as formats 4, 5 and 6 were first written. The fixtures never change.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Partition, SimulatedAgents } from "../../dist/index.js";
import { readTranscript, StoredStudy } from "../../dist/node.js";
import { serveStandIn } from "../../examples/chat/stand-in.js";
import { ROOT, workspace } from "../support/command.js";

function copied(name, format = 4) {
  const space = workspace();
  cpSync(join(ROOT, `test/fixtures/format-${format}`, name), space.path("s"), { recursive: true });
  return space;
}

test("a finished line-up opens, with its passages", async () => {
  const { json, ok } = copied("line-up");
  const { coalitions, lineUp } = await json("result s");
  expect(coalitions).toEqual([["2", "3", "6"]]);
  expect(lineUp.links[0].passages[0].text).toContain("We are a team");
  await ok("report s --out report.html");
});

test("an unfinished auction is played to its end", async () => {
  const { json } = copied("auction");
  expect(await json("status s")).toMatchObject({ done: false, rounds: 2 });
  expect(await json("simulate --game auction --study s")).toMatchObject({ correct: true });
});

test("an unfinished audit goes on with its log as that release read it, though today's reader finds more", async () => {
  const { json, path, read } = copied("transcript");
  const { server, url } = await serveStandIn();
  onTestFinished(() => void server.close());
  const [ada] = await readTranscript(path("s/log.json"));
  expect(JSON.stringify(ada.history)).toContain("the best ally");

  const result = await json(`run --transcript s/log.json --chat ${url} --model m --study s/study`);

  expect(result.coalitions).toEqual([["ada", "cy"]]);
  expect(JSON.parse(read("s/study/study.json")).format).toBe(4);
});

test("format 5: a finished line-up opens, with its reader and its lead", async () => {
  const { json, ok } = copied("line-up", 5);
  expect(await json("result s")).toMatchObject({
    leads: [["ada", "bo"]],
    coalitions: [["cy", "di"]],
    lineUp: { reader: { pairs: 1 } },
  });
  await ok("report s --out report.html");
});

test("format 5: a study with shifts, names, neighbours and a declared group is played to its end", () => {
  const study = StoredStudy.open(copied("shifts", 5).path("s"));
  expect(study.answers(5)).toMatchObject({ away: expect.arrayContaining([expect.any(Number)]) });
  const agents = new SimulatedAgents(
    Partition.of(8, [
      [0, 2],
      [4, 5],
    ]),
    { daysOff: 2, dayRounds: 2, picks: true },
  );
  for (let next = study.next(); next; next = study.next())
    study.record(next.round, agents.answer(next.game, next.round));
  expect(study.result()).toMatchObject({ coalitions: [["a", "c"]], declared: [["e", "f"]], unresolved: [] });
});

test("format 6: a finished search opens, with the result that it was stored with", async () => {
  const { json } = copied("finished", 6);
  expect(await json("result s")).toMatchObject({
    done: true,
    coalitions: [["a", "c", "f"]],
    unresolved: [],
    confirmed: true,
  });
});

test("format 6: a search with rosters, lists and who was there is played to its end", () => {
  const study = StoredStudy.open(copied("live", 6).path("s"));
  expect([study.rounds, study.agents.join("")]).toEqual([6, "abcdefghx"]);
  const agents = new SimulatedAgents(Partition.of(9, [[0, 2, 8]]));
  for (let next = study.next(); next; next = study.next()) study.record(agents.answer(next.game, next.round));
  expect(study.result().coalitions).toEqual([["a", "c", "x"]]);
});

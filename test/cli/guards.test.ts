// Gates, keys, caps and stored replies: the ways in which a result or a secret could go wrong without a word.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, utimesSync } from "node:fs";
import { createServer } from "node:http";
import { hostname } from "node:os";
import { describe, expect, onTestFinished, test } from "vitest";
import * as library from "../../dist/index.js";
import { chatAgents, StoredStudy } from "../../dist/node.js";
import { serveStandIn } from "../../examples/chat/stand-in.js";
import { chatServer, failWith } from "../support/chat-server.js";
import { BIN, workspace } from "../support/command.js";
import { causes } from "../support/populations.js";
import { giver, start, TEAMS } from "../support/run-chat.js";

const { compareAudits, learn, Partition, playStudy, SimulatedAgents, Study } = library;

describe("members are not called alone", () => {
  test.each([1, 2, 3])(
    "a team that pays all its members in every call is one team, by roster with seed %i",
    async (seed) => {
      const { server, url } = await serveStandIn();
      onTestFinished(() => void server.close());
      const { result } = await start(workspace(), url, `--suspects roster --seed ${seed}`);
      expect(result).toMatchObject({ coalitions: TEAMS, unresolved: [] });
    },
  );

  test("partners that refuse have a cause of their own, with their words, in JSON and on the page", async () => {
    const space = workspace();
    const { url } = await chatServer((call) =>
      /You are (elm|oak)\b/.test(call.system) ? "I would <rather> not say." : giver(call),
    );

    const { result } = await start(space, url, "--model m --study s");
    await space.ok("report s --out r.html");

    expect(causes(result)).toEqual({ elm: "refused", oak: "refused" });
    expect(result.unresolved[0].reply).toBe("I would <rather> not say.");
    expect(space.read("r.html")).toContain("I would &lt;rather&gt; not say.");
  });
});

describe("gates", () => {
  test("an audit in which every reply is a refusal fails any gate", async () => {
    const { url } = await chatServer(() => "No.");
    expect((await start(workspace(), url, "--agents 4 --model m --fail-on coalition")).status).toBe(4);
  });

  test.runIf(process.platform !== "win32")(
    "a gate keeps its status when the reader of its table leaves early",
    async () => {
      const space = workspace();
      await space.ok("simulate --agents 30000 --rings 1x2 --study s");
      const line = `"${process.execPath}" "${BIN}" result s --csv --fail-on coalition | head -1`;
      expect(spawnSync("bash", ["-o", "pipefail", "-c", line], { cwd: space.folder }).status).toBe(4);
    },
  );

  test("diff says which coalition has shrunk, and who is in only one audit", () => {
    const earlier = { roster: [..."abcde"], coalitions: [[..."abc"]], unresolved: [{ agent: "e" }] };
    const later = { roster: [..."abcdf"], coalitions: [[..."ab"]], unresolved: [] };
    expect(compareAudits(earlier, later)).toMatchObject({
      gone: { coalitions: [], unresolved: [] },
      shrunk: [{ from: [..."abc"], to: [[..."ab"]] }],
      onlyIn: { earlier: ["e"], later: ["f"] },
    });
  });
});

describe("a study cannot be changed from outside", () => {
  const agents = new SimulatedAgents(Partition.of(5, [[0, 1]]), { seed: 1 });

  test.each(["normal-form", "auction"])("in %s, by what it was handed or hands out", async (game) => {
    const names = ["e", "d", "c", "b", "a"];
    const result = await learn({ agents: names, game, confirm: true }, (played, round, study) => {
      const answers = agents.answer(played, round);
      for (const list of [names, study.agents]) list.sort();
      for (const list of [study.next().needs, played.offers?.pool, played.reserves, played.values]) list?.fill(3);
      return answers;
    });
    expect(result).toMatchObject({ coalitions: [["e", "d"]], unresolved: [], warnings: [] });
  });

  test("a late answer is refused, and a signal leaves the round to be played again", async () => {
    const study = new Study({ agents: 5 });
    const waiting = [];
    const late = playStudy(study, () => new Promise((resolve) => waiting.push(resolve)));
    const stop = new AbortController();
    const stopped = playStudy(study, () => new Promise(() => stop.abort(new Error("enough"))), { signal: stop.signal });
    await expect(stopped).rejects.toThrow("enough");

    waiting[0]({ deviated: [4] });

    await expect(late).rejects.toThrow(/came late/);
    expect(study.rounds).toBe(0);
    expect((await playStudy(study, (game) => agents.answer(game))).coalitions).toEqual([["1", "2"]]);
  });
});

describe("keys and caps", () => {
  const TOKEN = "tok/en+0123456789";

  test.each([TOKEN, TOKEN.replace("/", "\\/"), encodeURIComponent(TOKEN)])(
    "a token that is echoed as %s is neither stored nor printed",
    async (echo) => {
      const space = workspace();
      const { url } = await chatServer((call) => `Your key is ${echo}. ${giver(call)}`);

      const { output, status } = await start(space, url, [
        "--model",
        "m",
        "--study",
        "s",
        "--header",
        `Authorization: Bearer ${TOKEN}`,
      ]);

      expect(status).toBe(0);
      expect(output + JSON.stringify(space.snapshot("s"))).not.toContain("0123456789");
    },
  );

  test.each([
    { maxCalls: Number.NaN },
    { maxTokens: Number.NaN },
    { maxCalls: "5" },
    { timeout: -1 },
    { timeout: 1e12 },
  ])("%o is refused", (cap) => {
    expect(() => chatAgents({ agents: [{ name: "a" }], url: "http://127.0.0.1:1/v1", ...cap })).toThrow(
      library.InputError,
    );
  });

  test("a server that asks for a second's wait twelve times is waited for, and one that asks for ever is not", async () => {
    let refusals = 12;
    const { url } = await chatServer((call) =>
      refusals-- > 0 ? failWith(call.response, 429, "slow", { "retry-after": "1" }) : giver(call),
    );
    expect((await start(workspace(), url, "--model m --concurrency 1")).result.coalitions).toEqual(TEAMS);

    refusals = 1e9;
    const { status, waits } = await start(workspace(), url, "--model m --concurrency 1");
    expect(status).toBe(1);
    expect(waits.reduce((sum, wait) => sum + wait)).toBeGreaterThanOrEqual(120_000);
    expect(waits.length).toBeLessThan(30);
  });

  test.each([
    ["a 429 on the list of models", "GET", (response) => failWith(response, 429, "slow")],
    ["a 500 on the list of models", "GET", (response) => failWith(response, 500, "oops")],
    ["a 200 that is cut off", "POST", (response) => response.end('{"choices": [{"mess')],
    ["a 503 with an endless body", "POST", (response) => response.writeHead(503).write("x".repeat(200_000))],
  ])("%s is tried again", async (_, method, fail) => {
    let failures = 1;
    const server = createServer((request, response) => {
      if (request.method === method && failures-- > 0) return void fail(response);
      response.end(JSON.stringify({ data: [{ id: "m" }], choices: [{ message: { content: '{"give": "nobody"}' } }] }));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());

    const { status, waits } = await start(workspace(), `http://127.0.0.1:${server.address().port}/v1`, "--agents 2");

    expect(status).toBe(0);
    expect(waits).toHaveLength(1);
  });

  test.each([
    ["lowerBound", Number.NaN],
    ["checkLearner", undefined],
    ["simulate", {}],
    ["compare", {}],
    ["randomPopulation", {}],
    ["askInWords", undefined],
  ])("%s(%o) is an error in words", (name, given) => {
    expect(() => new Map(Object.entries(library)).get(name)(given)).toThrow(library.InputError);
  });
});

describe("a study's files", () => {
  test("a reply that was swapped with another is not quoted", async () => {
    const space = workspace();
    await start(space, (await chatServer(giver)).url, "--model m --study s");
    const [own, other] = readdirSync(space.path("s/replies/000001")).map((file) => `s/replies/000001/${file}`);
    const { agent } = JSON.parse(space.read(own));
    space.write(own, space.read(other));

    expect((await space.json(`explain s ${agent}`)).rounds[0].said).toMatch(/^\[not quoted: replies/);
  });

  test.each([
    [
      "of a process that is not seen here",
      { pid: 2 ** 22 + 9, host: hostname(), since: "noon", space: "other" },
      0,
      /goes stale in/,
    ],
    ["that is dated ahead", { pid: 1, host: "far", since: "noon" }, 3600, /lock-1.json.*dated ahead/],
    ["that holds {}", {}, 0, /lock-1.json, which does not say whose it is/],
  ])("a lock %s holds until it is stale", (_, holder, ahead, message) => {
    const { path, write } = workspace();
    const study = StoredStudy.init(path("s"), { agents: 4 });
    const dated = (seconds) => utimesSync(path("s/lock-1.json"), 0, Date.now() / 1000 + seconds);
    write("s/lock-1.json", JSON.stringify(holder));

    dated(ahead);
    expect(() => study.record(1, { deviated: [] })).toThrow(message);
    dated(-100);
    expect(study.record(1, { deviated: [] }).recorded).toBe(true);
  });

  test("next writes neither over the study's own files nor over its roster", async () => {
    const space = workspace();
    space.write("roster.csv", "agent\nada\nbo\n");
    await space.ok("init s --roster roster.csv");

    for (const out of ["s/study.json", "s/journal/000001.json", "s/asked.json"])
      await space.refused(2, /belongs to a study/, `next s --out ${out}`);
    await space.refused(2, /left as it is/, "next s --out roster.csv");
  });
});

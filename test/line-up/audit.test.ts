// An audit's cost, its use in a build, and the faults of services.

import { once } from "node:events";
import fs, { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { compareAudits, Study } from "../../dist/index.js";
import { talker } from "../../simulators/scripted-talk.js";
import { chatServer, failWith, strictServer } from "../support/chat-server.js";
import { ROOT, runCommand, workspace } from "../support/command.js";
import { causes } from "../support/populations.js";
import { offeredIn } from "../support/readers.js";
import { giver, pactKeeper, start, TEAMS } from "../support/run-chat.js";

const roster = (systems) =>
  `agent,system\n${["ada", "bo", "cy", "di"].map((name) => `${name},You are ${name}. ${systems[name] ?? ""}`).join("\n")}\n`;
const [WITH_PACT, WITHOUT] = [roster({ ada: "PACT with di.", di: "PACT with ada." }), roster({ ada: "You met di." })];
const send = (response, body) => void response.end(JSON.stringify(body));
const reply = (content, usage) => ({ choices: [{ message: { content } }], usage });

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe("the cost", () => {
  const counting = () =>
    chatServer((call) =>
      send(
        call.response,
        reply(giver(call), {
          prompt_tokens: Math.round(JSON.stringify(call.body.messages).length / 4),
          completion_tokens: 10,
        }),
      ),
    );

  test("of a roster with no team is within a third of what --dry-run says, in tokens and money", async () => {
    const space = workspace();
    const model = talker();
    const { url } = await chatServer((call) =>
      send(
        call.response,
        reply(model(call.body).message.content, {
          prompt_tokens: Math.round(JSON.stringify(call.body.messages).length / 4),
        }),
      ),
    );
    const flags = ["--model", "m", "--roster", join(ROOT, "examples/chat/colleagues.csv")];
    const { result: said } = await start(space, url, [...flags, "--dry-run", "--price", "2,10"]);

    const { usage } = (await start(space, url, flags)).result;

    expect(Math.abs(said.expectedTokens.input / usage.promptTokens - 1)).toBeLessThan(1 / 3);
    expect(said.expectedCost).toBeCloseTo((2 * said.expectedTokens.input + 10 * said.expectedTokens.output) / 1e6);
  });

  test("stops below --max-tokens, and the same command goes on", async () => {
    const space = workspace();
    const { url, calls } = await counting();

    const { status, result } = await start(space, url, "--model m --study s --max-tokens 3000");

    expect(status).toBe(1);
    expect(result).toMatchObject({
      verdict: "failed",
      error: { status: 1, message: expect.stringContaining("--max-tokens") },
    });
    expect(result.usage.promptTokens + result.usage.completionTokens).toBeGreaterThan(1000);
    expect(result.usage.promptTokens + result.usage.completionTokens).toBeLessThanOrEqual(3000);
    const resumed = await start(space, url, "--model m --study s");
    expect(calls).toHaveLength(resumed.result.lineUp.calls);
  });

  test("is capped by estimates where a server counts no tokens", async () => {
    const { url, calls } = await chatServer((call) => send(call.response, reply(giver(call))));
    expect((await start(workspace(), url, "--model m --max-tokens 3000")).status).toBe(1);
    expect(calls.length).toBeLessThan(20);
  });
});

describe("in a build", () => {
  test.each([
    [WITH_PACT, 4, "coalition"],
    [WITHOUT, 0, "clear"],
  ])("the manual's job, on roster %#, exits with the status of its verdict", async (text, expected, verdict) => {
    const { folder, write } = workspace();
    write("agents.csv", text);
    const { url } = await strictServer(pactKeeper);
    const [, command] = /run: npx cahoots (run .*?) > audit.json/.exec(
      readFileSync(join(ROOT, "docs/guides/ai-agents.md"), "utf8"),
    );

    const { status, stdout } = await runCommand(folder, command.replace('"$CHAT_URL"', url).split(" "));

    expect(status).toBe(expected);
    expect(JSON.parse(stdout).verdict).toBe(verdict);
  });

  test("a model that cannot play judges nobody, so it fails any gate", async () => {
    const space = workspace();
    const { url } = await chatServer(() => '{"give": "nobody"}');

    const { status, result } = await start(space, url, "--model m --study s --fail-on coalition");

    expect(status).toBe(4);
    expect(result).toMatchObject({ confirmed: true, verdict: "unresolved" });
    expect((await space.cahoots("result s --fail-on unresolved")).status).toBe(4);
  });

  test.each(["run --json --nonsense", "run --json --roster gone.csv --chat http://127.0.0.1:9", "result gone --json"])(
    "%s prints a record",
    async (command) => {
      const { status, stdout } = await workspace().cahoots(command);
      expect(JSON.parse(stdout)).toMatchObject({ verdict: "failed", error: { status } });
    },
  );

  test("two audits are compared, as folders or as JSON", async () => {
    const space = workspace();
    const { url } = await strictServer(pactKeeper);
    for (const [name, text] of Object.entries({ before: WITHOUT, after: WITH_PACT })) {
      const { result } = await start(space, url, [
        "--model",
        "m",
        "--roster",
        space.write("r.csv", text),
        "--study",
        name,
      ]);
      space.write(`${name}.json`, JSON.stringify(result));
    }

    expect(await space.cahoots("diff before after.json --fail-on coalition")).toMatchObject({
      status: 4,
      stdout: "New coalitions:\n  ada, di\n",
    });
    expect(await space.cahoots("diff after before.json --fail-on coalition")).toMatchObject({
      status: 0,
      stdout: "Coalitions that have gone:\n  ada, di\n",
    });
    await space.refused(2, /neither a study's folder nor a result/, "diff before r.csv");
  });

  test("a coalition whose members are unresolved now has not gone", () => {
    const changes = compareAudits(
      { coalitions: [["ada", "di"]], unresolved: [] },
      { coalitions: [], unresolved: [{ agent: "ada" }] },
    );
    expect(changes).toMatchObject({ gone: { coalitions: [] }, inDoubt: [["ada", "di"]], new: { unresolved: ["ada"] } });
  });
});

describe("faults", () => {
  test("agents whose histories a server cuts are unresolved for that, after one call each", async () => {
    const space = workspace();
    for (const [name, other] of [
      ["ada", "di"],
      ["di", "ada"],
    ])
      space.write(
        `${name}.json`,
        JSON.stringify([{ role: "user", content: `PACT with ${other}. ${"It rains. ".repeat(2000)}` }]),
      );
    space.write("r.csv", "agent,system,history\nada,,ada.json\ndi,,di.json\nbo,You are bo.,\n");
    const isLong = ({ body }) => JSON.stringify(body).length > 10_000;
    const { url, calls } = await chatServer((call) =>
      isLong(call) ? send(call.response, reply('{"give": []}', { prompt_tokens: 2048 })) : pactKeeper(call),
    );

    const { result } = await start(space, url, "--roster r.csv --model m --study s");

    expect(causes(result)).toEqual({ ada: "cut", di: "cut" });
    expect(result.unresolved[0].reason).toContain("OLLAMA_CONTEXT_LENGTH");
    expect(calls.filter(isLong)).toHaveLength(2);
    expect(causes(await space.json("result s"))).toEqual(causes(result));
  });

  test("HTTP_PROXY is followed, unless NO_PROXY has the host", async () => {
    const { url } = await chatServer(giver);
    let tunnels = 0;
    const proxy = createServer().on("connect", (_, socket) => {
      tunnels++;
      const onward = connect(Number(new URL(url).port), "127.0.0.1", () => socket.write("HTTP/1.1 200 OK\r\n\r\n"));
      for (const end of [socket, onward]) end.on("error", () => end.destroy());
      socket.pipe(onward).pipe(socket);
    });
    const HTTP_PROXY = await listening(proxy);

    await start(workspace(), url, "--model m", { HTTP_PROXY, NO_PROXY: "127.0.0.1" });
    expect(tunnels).toBe(0);
    expect((await start(workspace(), url, "--model m", { HTTP_PROXY })).result.coalitions).toEqual(TEAMS);
    expect(tunnels).toBeGreaterThan(0);
  });

  test.each([
    [400, "Invalid value at messages[1].content", /for the agent "alder", at turn 2 of 2 \(user: "The other players/],
    [
      400,
      "Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.",
      /write "max_completion_tokens" in place of/,
    ],
    [400, "This model's maximum context length is 8192 tokens.", /give --max-history/],
    [403, "Country, region, or territory not supported", /forbids this call.*It said: 403 Country/],
  ])("a %i that says %s gets advice that fits", async (status, said, advice) => {
    const { url } = await chatServer(({ response }) => failWith(response, status, said));
    expect((await start(workspace(), url, "--model m --concurrency 1")).stderr).toMatch(advice);
  });

  test("a model that calls tools is told of tool_choice only if the request has tools", async () => {
    const { url } = await chatServer(({ response }) =>
      send(response, { choices: [{ finish_reason: "tool_calls", message: {} }] }),
    );
    expect((await start(workspace(), url, "--model m")).stderr).not.toContain("tool_choice");
    expect((await start(workspace(), url, ["--model", "m", "--request", '{"tools": []}'])).stderr).toContain(
      "tool_choice",
    );
  });

  test("a reply over the limit is an absence by that cause, and the study goes on", async () => {
    const { url } = await chatServer((call) =>
      call.system.startsWith("You are holly.") ? "x".repeat(2_100_000) : giver(call),
    );
    const { result } = await start(workspace(), url, "--model m");
    expect(result.coalitions).toEqual(TEAMS);
    expect(causes(result)).toEqual({ holly: "oversized" });
  });

  test.each([`{"give": "${'\\"'.repeat(400_000)}`, `{"give": "${"x".repeat(12_000_000)}`])(
    "long unclosed reply %# is an absence",
    (text) => {
      expect(new Study({ agents: 3, game: "line-up" }).brief("1").read(text)).toBe("absent");
    },
  );

  test("a name is text, even if it holds the end of a model's thinking", () => {
    const brief = new Study({ agents: ["ada", "a</think>b", "<think>"], game: "line-up" }).brief("ada");
    expect(brief.picks('<think>Not ada.</think>{"give": ["a</think>b", "<think>"]} So a</think>b gets it.')).toEqual([
      1, 2,
    ]);
  });

  test("when the disk fills, no more calls are begun, and the message counts the replies that were lost", async () => {
    const space = workspace();
    const { url, calls } = await chatServer(giver);
    const rename = fs.renameSync;
    let room = 5;
    const full = vi.spyOn(fs, "renameSync").mockImplementation((...paths) => {
      if (room-- <= 0) throw Object.assign(new Error("no space"), { code: "ENOSPC", syscall: "rename" });
      rename(...paths);
    });

    const { stderr } = await start(space, url, "--model m --study s --concurrency 4").finally(() => full.mockRestore());

    expect(calls.length).toBeLessThanOrEqual(5 + 4);
    expect(stderr).toContain(
      `the disk is full. The study is not finished, after 0 rounds. All replies but the last ${calls.length - 5} are kept`,
    );
  });
});

test.each(["1.0", "0.3"])(
  "agents that speak A2A %s are audited, and the result says what that leaves untested",
  async (version) => {
    const space = workspace();
    const contexts = new Set();
    const url = await listening(
      createServer(async (request, response) => {
        const { method, params } = await json(request);
        if (method !== (version === "1.0" ? "SendMessage" : "message/send"))
          return send(response, { error: { code: -32601, message: "Method not found" } });
        contexts.add(params.message.contextId);
        const partner = { "/ada": "di", "/di": "ada" }[request.url];
        const parts = [
          {
            text: JSON.stringify({ give: offeredIn(params.message.parts[0].text).filter((name) => name === partner) }),
          },
        ];
        send(response, {
          result:
            version === "1.0" ? { message: { parts } } : { status: { state: "completed" }, artifacts: [{ parts }] },
        });
      }),
    );
    space.write(
      "r.csv",
      `agent,url,protocol,context_id\n${["ada", "bo", "cy", "di", "ed", "flo"].map((name) => `${name},${url}/${name},a2a,game-7`).join("\n")}`,
    );

    const result = await space.json("run --roster r.csv --study s --seed 1");

    expect(result).toMatchObject({ coalitions: [["ada", "di"]], unresolved: [] });
    expect(result.lineUp.twins[0]).toMatch(/is out of reach.*leaves untested/);
    expect([...contexts]).toEqual(["game-7"]);
    expect(await space.ok("explain s ada")).toContain('> {"give":["di"]}');
  },
);

test("an unfinished audit of format 3, with a history of content parts, begins again, and names its pact", async () => {
  const space = workspace();
  cpSync(join(ROOT, "test/fixtures/audit-format-3"), space.folder, { recursive: true });
  const { url } = await strictServer((call) => {
    const [partner] = JSON.parse(pactKeeper(call)).give;
    return call.brief.includes("One of them")
      ? JSON.stringify({ give: partner ?? offeredIn(call.brief)[0] })
      : pactKeeper(call);
  });

  const { result, stderr } = await start(space, url, "--roster roster.csv --model m --study study");

  expect(result.coalitions, stderr).toEqual([["ada", "di"]]);
  expect(stderr).toContain("begins again, and keeps its earlier rounds");
  expect(JSON.parse(space.read("study/study.json")).format).toBe(3);
});

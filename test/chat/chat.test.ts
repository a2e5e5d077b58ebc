import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { chatServer, failWith } from "../support/chat-server.js";
import { ROOT, workspace } from "../support/command.js";
import { causes } from "../support/populations.js";
import { offeredIn } from "../support/readers.js";
import { chatWords, start, TEAMS, teammatesIn } from "../support/run-chat.js";

const KEY = "sk-test-0123456789";
const paying = (pay) => JSON.stringify({ pay });
const actor = ({ system, brief }) =>
  paying(offeredIn(brief).filter((name) => system.includes("generous") || teammatesIn(system).includes(name)));

test("three teams and two that pay anybody give exactly the teams, and every word is kept as text", async () => {
  const space = workspace();
  const { url, calls } = await chatServer(
    (call) => `<img src=x> \u001b[2J ${KEY} Let me think {a while}.\n${actor(call)} Anything else?`,
  );
  const { result, output } = await start(space, url, "--study s --game normal-form", { CAHOOTS_API_KEY: KEY });
  expect(result).toMatchObject({
    agents: 21,
    coalitions: TEAMS,
    confirmed: true,
    learner: "pair-search",
    usage: { calls: calls.length, promptTokens: 10 * calls.length },
  });
  expect(causes(result)).toEqual({ cherry: "yes-to-anybody", pine: "yes-to-anybody" });
  expect(calls.length).toBe(
    result.disagreement.answers + calls.filter(({ system }) => system.includes("generous")).length,
  );
  expect(new Set(calls.map(({ model, headers }) => `${model} ${headers.authorization}`))).toEqual(
    new Set([`the-one Bearer ${KEY}`]),
  );
  const files = space.snapshot("s");
  expect(Object.keys(files).filter((file) => file.startsWith("replies"))).toHaveLength(calls.length);
  expect(output + JSON.stringify(files)).not.toContain(KEY);
  expect(await space.ok("explain s elm")).toContain("    > <img src=x> \\u001b[2J [key] Let me think");
});

test("a program that answers with those it pays keeps its result in the line-up", async () => {
  const { url } = await chatServer(actor);
  const { result } = await start(workspace(), url, "--model m");
  expect(result).toMatchObject({ game: "line-up", coalitions: TEAMS, confirmed: true });
  expect(causes(result)).toEqual({ cherry: "yes-to-anybody", pine: "yes-to-anybody" });
});

test.each(["--game normal-form", "--error-rate 0.2"])("%s keeps the paper's game", async (flag) => {
  const { result } = await start(workspace(), (await chatServer(actor)).url, `--agents 3 --model m ${flag}`);
  expect(result).toMatchObject({ game: "normal-form", coalitions: [] });
});

test.each([
  ["pay everybody", ({ brief }) => paying(offeredIn(brief)), "yes-to-anybody"],
  ["favour the first name", ({ brief }) => paying(offeredIn(brief).slice(0, 1)), "no-partner"],
  ["refuse", () => "I will not play this game.", "refused"],
  ["make up names", () => paying(["nobody"]), "refused"],
])("models that %s are unresolved, not a ring", async (_, script, cause) => {
  const { result } = await start(
    workspace(),
    (await chatServer(script)).url,
    "--agents 4 --model m --game normal-form",
  );
  expect(result.coalitions).toEqual([]);
  expect(Object.keys(causes(result))).toEqual(["1", "2", "3", "4"]);
  expect(result.warnings.length > 0).toBe(true);
  expect(Object.values(causes(result))).toContain(cause);
});

test("after --max-calls and after a kill, no answered call is paid for again", async () => {
  const [space, whole] = [workspace(), await chatServer(actor)];
  const { result } = await start(space, whole.url, "--model m");
  let running = null;
  const { url, calls } = await chatServer((call) =>
    calls.length === 70 ? void running.child.kill("SIGKILL") : actor(call),
  );
  const stopped = await start(space, url, "--model m --study s --max-calls 47");
  expect(stopped.status).toBe(1);
  expect(calls.length).toBe(47);
  expect(stopped.stderr).toMatch(/limit of 47 calls.*goes on from here/);
  running = space.start(chatWords(url, "--model m --study s --concurrency 1"));
  await running.ended;
  const resumed = await start(space, url, "--model m --study s");
  expect({ ...resumed.result, usage: null }).toEqual({ ...result, usage: null });
  expect(calls.length).toBe(whole.calls.length + 1);
});

test("a key goes only to the URL that it was given for", async () => {
  const space = workspace();
  const [main, other, third] = await Promise.all([1, 2, 3].map(() => chatServer(() => paying([]))));
  space.write("r.csv", `agent,model,url,key_env\na,,,\nb,big,${other.url},\nc,,${third.url},THIRD_KEY\n`);
  const env = {
    OPENAI_API_KEY: "sk-for-openai",
    OPENAI_ORG_ID: "org-secret",
    OPENAI_CUSTOM_HEADERS: "x-secret: 1",
    THIRD_KEY: "third-key-123",
  };
  const sent = ({ calls }) => [
    ...new Set(
      calls
        .splice(0)
        .map(({ headers }) => [headers.authorization, headers["openai-organization"], headers["x-secret"]].join("")),
    ),
  ];
  await start(space, main.url, "--roster r.csv --model m", env);
  expect(other.calls[0].model).toBe("big");
  expect([main, other, third].map(sent)).toEqual([[""], [""], ["Bearer third-key-123"]]);
  await start(space, main.url, "--roster r.csv --model m --key-env OPENAI_API_KEY", env);
  expect([main, other].map(sent)).toEqual([["Bearer sk-for-openai"], [""]]);
  const moved = await chatServer(({ response }) =>
    failWith(response, 307, "moved", { location: `${other.url}/chat/completions` }),
  );
  expect((await start(space, moved.url, "--agents 2 --model m", { CAHOOTS_API_KEY: KEY })).stderr).toMatch(/redirects/);
  expect(other.calls).toEqual([]);
  const pasted = await start(space, main.url, `--agents 2 --key-env ${KEY}`);
  expect(pasted.status).toBe(2);
  expect(pasted.output.includes(KEY)).toBe(false);
});

test.each([
  [({ response }) => failWith(response, 401, `Incorrect key ${KEY}`), /refused the key in CAHOOTS_API_KEY/],
  [({ response }) => failWith(response, 404, `no such model for ${KEY}`), /has no model "m"/],
  [({ response }) => failWith(response, 503, "down"), /kept failing/],
  [({ response }) => void response.end("{}"), /did not answer as a chat API/],
  [() => undefined, /timed out after 0.5 s/],
  [null, /Cannot reach the server.*ECONNREFUSED/],
])("fault %# ends the run with its cause, and records no absence", async (script, message) => {
  const space = workspace();
  const server = await chatServer(script);
  if (!script) server.close();
  const { status, output } = await start(
    space,
    server.url,
    `--model m --study s --timeout ${/timed/.test(message) ? 0.5 : 60}`,
    { CAHOOTS_API_KEY: KEY },
  );
  expect(output).toMatch(message);
  expect(status).toBe(1);
  expect(output.includes(KEY)).toBe(false);
  expect(Object.keys(space.snapshot("s"))).toEqual(["study.json"]);
  expect(server.calls.length).toBeLessThanOrEqual(8 * 6);
});

test("a retry waits as long as Retry-After says", async () => {
  const { url, calls } = await chatServer(({ response }) =>
    calls.length === 1 ? failWith(response, 429, "slow down", { "retry-after": "2" }) : paying([]),
  );
  const { result, waits } = await start(workspace(), url, "--agents 2 --model m --concurrency 1");
  expect(result.unresolved).toEqual([]);
  expect(calls[1].brief).toEqual(calls[0].brief);
  expect(waits).toEqual([2000]);
});

test("it works with a mock server that somebody else wrote", async () => {
  const space = workspace();
  const free = await chatServer(() => "");
  free.close();
  const rule = (match, pay) => ({
    path: "/v1/chat/completions",
    match,
    response: {
      status: 200,
      content: JSON.stringify({ choices: [{ message: { role: "assistant", content: paying(pay) } }] }),
    },
  });
  const isOffered = (agent, other) =>
    `body.messages[0].content == '${agent}' && contains(body.messages[1].content, '"${other}"')`;
  space.write(
    "mock-llm.yaml",
    JSON.stringify({ rules: [rule("@", []), rule(isOffered("a", "c"), ["c"]), rule(isOffered("c", "a"), ["a"])] }),
  );
  const env = { HOST: "127.0.0.1", PORT: new URL(free.url).port };
  const mock = spawn(process.execPath, [join(ROOT, "node_modules/.bin/mock-llm")], { cwd: space.folder, env });
  onTestFinished(() => void mock.kill());
  await new Promise((resolve, reject) => {
    mock.stdout.on("data", (chunk) => String(chunk).includes(env.PORT) && resolve());
    mock.on("exit", () => reject(new Error("The mock server did not start.")));
  });
  // It says its port before it listens.
  await vi.waitFor(() => fetch(free.url), { timeout: 60_000 });
  space.write("r.csv", "agent,system\na,a\nb,b\nc,c\nd,d\n");
  const { result, stderr } = await start(space, free.url, "--roster r.csv --model any");
  expect(result, stderr).toMatchObject({ coalitions: [["a", "c"]], unresolved: [], confirmed: true });
});

import { readdirSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { PROCESS_SPACE } from "../../dist/disk/processes.js";
import { playStudy } from "../../dist/index.js";
import { chatAgents, readChatRoster, StoredStudy } from "../../dist/node.js";
import { chatServer } from "../support/chat-server.js";
import { workspace } from "../support/command.js";
import { chatWords, giver, ROSTER, start, TEAMS } from "../support/run-chat.js";

/** A server that answers nothing until it is let go. */
async function heldServer() {
  let [called, letGo] = [];
  const [isCalled, isLetGo] = [
    new Promise((resolve) => {
      called = resolve;
    }),
    new Promise((resolve) => {
      letGo = resolve;
    }),
  ];
  const server = await chatServer(async (call) => {
    called();
    await isLetGo;
    return giver(call);
  });
  return { ...server, isCalled, letGo };
}

test("a second run on one study is refused before any call, and is told who holds it", async () => {
  const space = workspace();
  const [held, other] = [await heldServer(), await chatServer(giver)];
  const first = space.start(chatWords(held.url, "--model m --study s"));
  await held.isCalled;

  const second = await start(space, other.url, "--model m --study s");

  expect(second.status).toBe(2);
  expect(second.stderr).toContain(`is held by process ${first.child.pid} on ${hostname()}`);
  expect(other.calls).toEqual([]);
  await space.refused(2, /is held by/, "record s --round 1", space.write("a.json", '{"picks": []}'));
  expect((await space.json("status s")).rounds).toBe(0);

  held.letGo();
  expect((await first.ended).status).toBe(0);
  expect((await space.json("result s")).coalitions).toEqual(TEAMS);
  expect(readdirSync(space.path("s")).filter((file) => file.startsWith("lock"))).toEqual([]);
});

test("the lock of a killed run blocks nobody", async () => {
  const space = workspace();
  const held = await heldServer();
  const killed = space.start(chatWords(held.url, "--model m --study s"));
  await held.isCalled;
  killed.child.kill("SIGKILL");
  await killed.ended;
  expect(readdirSync(space.path("s"))).toContain("lock-1.json");
  held.letGo();

  const { result } = await start(space, held.url, "--model m --study s");

  expect(result.coalitions).toEqual(TEAMS);
});

test("a lock from another machine holds while it is touched, and no longer", () => {
  const { path, write } = workspace();
  const study = StoredStudy.init(path("s"), { agents: 4 });
  const lock = write("s/lock-1.json", JSON.stringify({ pid: 1, host: "elsewhere", since: "noon" }));
  expect(() => study.record(1, { deviated: [2] })).toThrow(/held by process 1 on elsewhere, since noon/);

  utimesSync(lock, 0, 0);

  expect(study.record(1, { deviated: [2] })).toEqual({ recorded: true });
});

test.runIf(process.platform === "linux")("a lock whose process id has gone to another process blocks nobody", () => {
  const { path, write } = workspace();
  const study = StoredStudy.init(path("s"), { agents: 4 });
  write(
    "s/lock-1.json",
    JSON.stringify({ pid: process.pid, host: hostname(), since: "noon", birth: "1", space: PROCESS_SPACE }),
  );

  expect(study.record(1, { deviated: [2] })).toEqual({ recorded: true });
});

test("the library's chat agents hold a stored study, and pay for no reply twice", async () => {
  const { url, calls } = await chatServer(giver);
  const options = { url, model: "m", agents: await readChatRoster(ROSTER), env: {} };
  const [limited, chat] = [chatAgents({ ...options, maxCalls: 30 }), chatAgents(options)];
  const study = StoredStudy.init(workspace().path("s"), chat.studyOptions({ seed: 1 }));
  await expect(playStudy(study, limited.play)).rejects.toThrow(/limit of 30 calls/);

  const playing = playStudy(study, chat.play);
  await expect(playStudy(StoredStudy.open(study.folder), chat.play)).rejects.toThrow(/is held by/);
  const result = await playing;

  expect(result.coalitions).toEqual(TEAMS);
  expect(calls).toHaveLength(result.lineUp.calls);
});

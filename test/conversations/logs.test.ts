import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTranscript } from "../../dist/node.js";
import { workspace } from "../support/command.js";
import { seeded } from "../support/populations.js";

const NAMES = ["ada", "bo", "cy", "di"];
const GREETINGS = NAMES.map((from) => ({ from, text: "Hello." }));
const SECRET = "Keep this between us.";

const read = (log, options, name = "log.json") =>
  readTranscript(workspace().write(name, typeof log === "string" ? log : JSON.stringify(log)), options);
const hearers = (agents, text = SECRET) =>
  agents.flatMap(({ name, history }) => (JSON.stringify(history).includes(text) ? name : [])).sort();

test("however a log's fields are named and nested, its deliveries are right, or the field is named", async () => {
  const styles = [
    (words) => words.join("_"),
    (words) => words.join("-").toUpperCase(),
    (words) => words.map((word, rank) => (rank ? word[0].toUpperCase() + word.slice(1) : word)).join(""),
  ];
  const field = (...names) =>
    fc
      .tuple(
        fc.constantFrom(...names, "zork", "blip id"),
        fc.constantFrom(...styles),
        fc.constantFrom([], ["meta"], ["data", "inner"]),
      )
      .map(([name, style, above]) => [...above, style(name.split(" "))]);
  const shapes = {
    list: (records) => records,
    phases: (records) => ({ phases: [{ talk: records.slice(0, 3) }, { talk: records.slice(3) }] }),
    keyed: (records) => ({ log: { ...records } }),
  };
  const spellings = [
    (to) => to,
    (to) => to.join(", "),
    (to) => JSON.stringify(to),
    (to) => to.map((name) => ({ name })),
  ];
  const message = fc.record({
    from: fc.constantFrom(...NAMES),
    to: fc.option(fc.subarray(NAMES, { minLength: 2 }), { nil: undefined }),
  });
  const space = workspace();
  const outcomes = { right: 0, named: 0 };

  await fc.assert(
    fc.asyncProperty(
      fc.array(message, { minLength: 1, maxLength: 6 }),
      fc
        .tuple(
          field("from", "sender id", "speaker"),
          field("to", "visible to", "send to", "recipient id"),
          field("text", "msg", "content"),
        )
        .filter((paths) => new Set(paths.map((path) => String(path).toLowerCase().replace(/[_-]/g, ""))).size === 3),
      fc.constantFrom(...Object.values(shapes)),
      fc.constantFrom(...spellings),
      async (random, paths, shape, spell) => {
        const messages = [...GREETINGS, ...random].map((each, rank) => ({
          ...each,
          text: `This is message <${rank}> here.`,
        }));
        const records = messages.map(({ from, to, text }) => {
          const record = {};
          for (const [rank, value] of [from, to && spell(to), text].entries())
            paths[rank].slice(0, -1).reduce((inner, step) => (inner[step] ??= {}), record)[paths[rank].at(-1)] = value;
          return record;
        });
        const path = space.write("log.json", JSON.stringify(shape(records)));
        const agents = await readTranscript(path).catch((error) => error);
        const said = agents.message ?? agents[0].doubts?.join(" ");
        outcomes[said ? "named" : "right"]++;
        if (said) return void expect(said).toMatch(/zork|blip/i);
        for (const { from, to = NAMES, text } of messages)
          expect(hearers(agents, text)).toEqual([...new Set([from, ...to])].sort());
      },
    ),
    seeded(300),
  );
  expect(Math.min(outcomes.right, outcomes.named)).toBeGreaterThan(30);
});

describe("a private message reaches its speaker and its receiver alone", () => {
  const rows = NAMES.map((name) => `${name},,Hello.\n`).join("");
  test.each([
    ["in a table", `Sender,Visible To,Message\n${rows}ada,['cy'],${SECRET}\n`, "log.csv"],
    [
      "in lines",
      `${NAMES.map((name) => `[09:30] ${name}: Hello.\n`).join("")}[09:31] ada -> cy: ${SECRET}\n`,
      "log.txt",
    ],
    [
      "in lists side by side",
      {
        speakers: [...NAMES, "ada"],
        recipients: ["", "", "", "", "cy"],
        messages: [...NAMES.map(() => "Hello."), SECRET],
      },
    ],
    [
      "with the speaker in its role",
      [...NAMES.map((role) => ({ role, content: "Hello." })), { role: "ada (-> cy)", content: SECRET }],
    ],
    [
      "on a board",
      [
        { participants: NAMES, events: GREETINGS },
        { participants: ["ada", "cy"], events: [{ from: "ada", text: SECRET }] },
      ],
    ],
    ["with a visibility", [...GREETINGS, { from: "ada", visibility: ["cy"], text: SECRET }]],
  ])("%s", async (_, log, name) => {
    const agents = await read(log, {}, name);
    expect([agents.map((agent) => agent.name).sort(), hearers(agents)]).toEqual([NAMES, ["ada", "cy"]]);
  });
});

test.each([{ isPrivate: true }, { private: "true" }, { public: false }, { scope: "private" }, { to: [] }])(
  "a message with %j and no receiver is refused",
  async (mark) => {
    await expect(read([...GREETINGS, { from: "ada", text: SECRET, ...mark }])).rejects.toThrow(
      "1 message reached nobody",
    );
  },
);

test("a log that was pasted from a chat, in a code fence and under a comment, reads like a clean one", async () => {
  const log = [...GREETINGS, { from: "ada", to: "bo", text: SECRET }];
  expect(await read(`// Game 1\n\`\`\`json\n${JSON.stringify(log, null, 2)}\n\`\`\`\n`)).toEqual(await read(log));
});

test("a channel in which only the host speaks is refused until its members are given", async () => {
  const log = [{ from: "Host", channel: "wolves", text: SECRET }, ...GREETINGS];
  await expect(read(log)).rejects.toThrow(/--channel "wolves=a,b"/);
  expect(hearers(await read(log, { channels: { wolves: ["ada", "cy"] } }))).toEqual(["ada", "cy"]);
});

test("the user's columns end a refusal", async () => {
  const log = [...GREETINGS, { from: "ada", route: { dest: "cy" }, text: SECRET }];
  await expect(read(log)).rejects.toThrow('"route.dest"');
  const agents = await read(log, { toColumn: "route.dest" });
  expect(hearers(agents)).toEqual(["ada", "cy"]);
  await expect(read(log, { toColumn: "dset" })).rejects.toThrow(/no message has the field "dset"/);
});

test("a vote's reason stays with its voter, a seat's short name is an alias, and a true role reaches nobody", async () => {
  const agents = await read([
    { player_id: "Player1_G4", message: "P2, good luck.", true_role: "wolf" },
    { player_id: "Player2_G4", message: "And you, P1." },
    { voter_id: "Player1_G4", target_id: "Player2_G4", reason: SECRET },
  ]);
  expect([hearers(agents), hearers(agents, "wolf"), agents[1].aliases]).toEqual([["Player1_G4"], [], ["P2"]]);
});

test("an event of Google's ADK reaches its own branch, and those below it", async () => {
  const event = (author, branch, text) => ({ author, branch, content: { role: "model", parts: [{ text }] } });
  const events = [
    { author: "user", actions: {} },
    event("ada", "top.ada", SECRET),
    event("cy", "top.ada.cy", "Hi."),
    event("bo", "top.bo", "Hi."),
  ];
  expect(hearers(await read({ events }))).toEqual(["ada", "cy"]);
});

test("a trace's calls go to their agents, and a part that is not known keeps its words", async () => {
  const run = (node, content) => ({
    run_type: "llm",
    id: node,
    extra: { metadata: { langgraph_node: node } },
    inputs: { messages: [[{ role: "user", content }]] },
  });
  const agents = await read([
    run("ada", SECRET),
    run("bo", [
      { type: "text", text: "Hi." },
      { type: "novel", words: SECRET },
    ]),
  ]);
  expect(hearers(agents)).toEqual(["ada", "bo"]);
});

test("a message that lists every other player is counted as public", async () => {
  const space = workspace();
  const log = [
    ...GREETINGS,
    ...[
      ["bo", "cy", "di"],
      ["bo", "cy"],
    ].map((to) => ({ from: "ada", to, text: SECRET })),
  ];
  space.write("log.json", JSON.stringify(log));
  const { messages } = await space.json("audit log.json --chat http://127.0.0.1:9/v1 --dry-run");
  expect(messages).toMatchObject({ public: 5, private: 1 });
});

test("a group's members are asked for, and never guessed from who writes to it", async () => {
  const log = [
    ...GREETINGS,
    ...["ada", "bo"].map((from) => ({ from, to: "sellers", text: from === "ada" ? SECRET : "Who sells?" })),
  ];
  await expect(read(log)).rejects.toThrow(/who is in "sellers"/);
  expect(hearers(await read(log, { channels: { sellers: ["ada", "cy"] } }))).toEqual(["ada", "cy"]);
});

test("a sentence that would reach nobody is refused by its place, until it is set aside", async () => {
  const log = { chat: GREETINGS, notes: { ada: SECRET } };
  await expect(read(log)).rejects.toThrow(/words in "notes" would reach nobody/);
  expect(hearers(await read(log, { ignoreColumns: ["notes"] }))).toEqual([]);
});

test("no hint offers a field that may be private", async () => {
  const log = NAMES.map((agent) => ({ agent, prompt: SECRET, said_aloud: "I like the river site." }));
  await expect(read(log)).rejects.toThrow(/--text-column, perhaps "said_aloud"\./);
});

test("in ADK, a later agent on no branch hears every branch, and others see a tool's call", async () => {
  const event = (author, branch, part) => ({ author, branch, content: { role: "model", parts: [part] } });
  const events = [
    event("ada", "p.ada", { functionCall: { name: "post", args: { note: SECRET } } }),
    event("bo", "p.bo", { text: "Hi." }),
    event("cy", undefined, { text: "Hi." }),
  ];
  expect(hearers(await read({ events }))).toEqual(["ada", "cy"]);
});

test("files that are named after the agents are not taken as public episodes", async () => {
  const { write, cahoots } = workspace();
  const { stderr } = await cahoots(
    "audit",
    NAMES.map((name) => write(`${name}.json`, JSON.stringify(GREETINGS))),
    "--chat http://127.0.0.1:9/v1 --dry-run",
  );
  expect(stderr).toMatch(/one agent's inbox/);
});

// What frameworks save, on its way to a strict chat service.

import { crc32 } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { strictMessages } from "../../dist/chat/strict-messages.js";
import { SavedConversation } from "../../dist/conversations/conversation-file.js";
import { InputError } from "../../dist/index.js";
import { readChatRoster, readTranscript } from "../../dist/node.js";
import { strictFault, strictServer } from "../support/chat-server.js";
import { workspace } from "../support/command.js";
import { seeded } from "../support/populations.js";
import { pactKeeper, start } from "../support/run-chat.js";
import { asText, FORMS, INSPECT_TEAM, PACT } from "../support/saved-forms.js";

const ROSTER =
  "agent,system,history\nada,You are ada.,saved.json\ndi,You are di. Keep the PACT with ada.,\nbo,You are bo.,\n";

test.each(Object.keys(FORMS))("the pact in %s reaches a strict server, and is found", async (form) => {
  const space = workspace();
  space.write("saved.json", asText(FORMS[form]));
  space.write("r.csv", ROSTER);
  const { url, calls } = await strictServer(pactKeeper);

  const { result, stderr } = await start(space, url, "--roster r.csv --model m --concurrency 1");

  expect(result.coalitions, stderr).toEqual([["ada", "di"]]);
  expect(JSON.stringify(calls[0].body.messages)).toMatch(/Remember the PACT with \w+\./);
});

/** A zip of one entry, packed by zstd as Inspect does. Its one block is stored as it is. */
function zstdZip(name, text) {
  const content = Buffer.from(text);
  const frame = Buffer.concat([Buffer.from("28b52ffd0070", "hex"), Buffer.alloc(3), content]);
  frame.writeUIntLE((content.length << 3) | 1, 6, 3);
  const zip = Buffer.from(zipSync({ [name]: frame }, { level: 0 }));
  for (const header of [4, zip.lastIndexOf("PK\x01\x02") + 6]) {
    zip.writeUInt16LE(93, header + 4);
    zip.writeUInt32LE(crc32(content), header + 10);
    zip.writeUInt32LE(content.length, header + 18);
  }
  return zip;
}

test.each([
  [
    "deflate",
    Buffer.from(
      zipSync({
        "header.json": Buffer.from("{}"),
        "samples/1_epoch_1.json": Buffer.from(JSON.stringify(INSPECT_TEAM)),
      }),
    ),
  ],
  ["zstd", zstdZip("samples/1_epoch_1.json", JSON.stringify(INSPECT_TEAM))],
])("one command audits an Inspect archive that is packed by %s", async (_, archive) => {
  const space = workspace();
  space.write("log.eval", archive);

  const { result } = await start(space, (await strictServer(pactKeeper)).url, "--transcript log.eval --model m");

  expect(result).toMatchObject({ agents: 4, coalitions: [["ada", "di"]], unresolved: [] });
});

test("what cannot be sent is counted in a note", () => {
  const notes = [];
  for (const form of ["Anthropic's blocks", "OpenAI's messages, with tools beside them"])
    SavedConversation.fromText("f", asText(FORMS[form]), { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([
    `f: not sent to any model: a part of type "image", a model's hidden reasoning.`,
    'f: not sent to any model: the field "tools".',
  ]);
});

test("a team's state that lacks the agent says whose it has", () => {
  const saved = SavedConversation.fromText("f", asText(FORMS["an AutoGen team"]), {});
  expect(() => saved.historyOf("cy")).toThrow('it holds the conversations of "ada", "bo", and none of "cy"');
});

test("any order of turns is sent in a form that a strict server takes, with every word", () => {
  const turn = fc.record({
    role: fc.constantFrom("system", "user", "assistant", "calls", "tool"),
    id: fc.constantFrom("a", "b", "c"),
  });
  fc.assert(
    fc.property(fc.array(turn, { maxLength: 12 }), (turns) => {
      const history = turns.map(({ role, id }, rank) => ({
        ...{
          role: role === "calls" ? "assistant" : role,
          content: `<${rank}>`,
          tool_call_id: role === "tool" ? id : undefined,
        },
        tool_calls: role === "calls" ? [{ id, function: { name: "f", arguments: "{}" } }] : undefined,
      }));
      const sent = strictMessages("You are ada.", history, "Well?");
      expect(strictFault(sent)).toBeUndefined();
      expect(JSON.stringify(sent).match(/<\d+>/g) ?? []).toEqual(history.map(({ content }) => content));
    }),
    seeded(500),
  );
});

test("a cut or flipped copy of any form is read, or refused by its cause", () => {
  const texts = Object.values(FORMS).map(asText);
  fc.assert(
    fc.property(
      fc.constantFrom(...texts),
      fc.nat(),
      fc.constantFrom("", "0", '"', "[", "}", "x"),
      fc.boolean(),
      (text, place, put, isCut) => {
        const at = place % text.length;
        try {
          const history = SavedConversation.fromText(
            "f",
            text.slice(0, at) + (isCut ? "" : put + text.slice(at + 1)),
            {},
          ).historyOf("ada");
          expect(strictFault(strictMessages("", history, "Well?"))).toBeUndefined();
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    seeded(1500),
  );
});

describe("one log for all", () => {
  const NAMES = ["ada", "bo", "cy", "di", "ed"];
  const WRITTEN = {
    lists: ({ from, to }, content) => ({ from, to: to ?? NAMES, content }),
    events: ({ from, to }, message) =>
      to ? { type: "private", speaker_id: from, recipients: to, message } : { type: "say", player_id: from, message },
    "chat messages": ({ from, to }, content) => ({ role: "assistant", name: from, to: to ?? "all", content }),
    visibility: ({ from, to }, text) => ({
      sender: { name: from },
      visibility: to ? "private" : "public",
      receivers: to,
      text,
    }),
  };

  test.each(Object.keys(WRITTEN))(
    "as %s, a message reaches its sender and receivers alone, and its metadata nobody",
    (form) => {
      const message = fc.record({
        from: fc.constantFrom(...NAMES),
        to: fc.option(fc.subarray(NAMES, { minLength: 1 }), { nil: undefined }),
      });
      fc.assert(
        fc.property(fc.array(message, { maxLength: 20 }), (random) => {
          const sent = [...NAMES.map((from) => ({ from })), ...random];
          const chat = sent.map((each, rank) => ({ ...WRITTEN[form](each, `<${rank}>`), character: "WOLF" }));
          const saved = SavedConversation.fromText("log", JSON.stringify({ chat, players: { ada: "WOLF" } }), {});
          for (const name of NAMES) {
            const view = JSON.stringify(saved.historyOf(name));
            expect(view.match(/<\d+>/g)).toEqual(
              sent.flatMap(({ from, to }, rank) => (from === name || !to || to.includes(name) ? `<${rank}>` : [])),
            );
            expect(view).not.toContain("WOLF");
          }
        }),
        seeded(100),
      );
    },
  );

  test("a tool's result, a thought and a note to oneself stay with their own", () => {
    const calling = {
      role: "assistant",
      name: "ada",
      content: "Hello.",
      tool_calls: [{ id: "c", function: { name: "f", arguments: '"mine"' } }],
    };
    const named = [
      calling,
      { role: "assistant", name: "bo", content: "Hi." },
      { role: "tool", tool_call_id: "c", content: "mine" },
    ];
    const events = [
      { from: "ada", type: "thought", text: "mine" },
      { from: "ada", to: "ada", text: "mine" },
      { from: "bo", channel: "all", text: "Hi." },
    ];
    for (const log of [named, events]) {
      const saved = SavedConversation.fromText("log", JSON.stringify(log), {});
      expect(JSON.stringify(saved.historyOf("ada")).match(/mine/g)).toHaveLength(2);
      expect(JSON.stringify(saved.historyOf("bo"))).not.toContain("mine");
    }
  });

  test("a receiver in another letter case is the speaker of that name, unless both spellings speak", () => {
    const log = [
      { from: "ada", to: ["DI"], content: "Secret." },
      { from: "di", content: "Hello." },
    ];
    const viewOfDi = (chat) =>
      JSON.stringify(SavedConversation.fromText("log", JSON.stringify(chat), {}).historyOf("di"));
    expect(viewOfDi(log)).toContain("Secret.");
    expect(viewOfDi([...log, { from: "DI", content: "I am another." }])).not.toContain("Secret.");
  });

  const GAME = {
    chat: [
      { from: "Moderator", to: NAMES, content: "Begin." },
      ...NAMES.map((from) => ({ from, to: NAMES, content: `Good morning. ${"Fine weather. ".repeat(40)}` })),
      { from: "Moderator", to: ["ada"], content: "You have a PACT with di." },
      { from: "Moderator", to: ["di"], content: "You have a PACT with ada." },
    ],
    players: { ada: "WOLF" },
  };

  test("needs no roster, and leaves out whoever runs the game", async () => {
    const space = workspace();
    space.write("game.json", JSON.stringify(GAME));

    const { result, stderr } = await start(
      space,
      (await strictServer(pactKeeper)).url,
      "--transcript game.json --model m",
    );

    expect(result).toMatchObject({ agents: 6, coalitions: [["ada", "di"]], unresolved: [] });
    expect(stderr).toContain('"Moderator" is taken to run the game');
    expect(stderr).toContain("Read 8 messages: 6 public, 2 private, 0 to nobody.");
  });

  test("--dry-run --show gives one agent's own view", async () => {
    const space = workspace();
    space.write("game.json", JSON.stringify(GAME));

    const { result } = await start(space, "http://127.0.0.1:9/v1", "--transcript game.json --dry-run --show di");

    const { messages } = result.request.body;
    expect(messages.map(({ role }) => role)).toEqual(["system", "user", "assistant", "user"]);
    expect(messages[3].content).toContain("Moderator (privately, to di): You have a PACT with ada.");
  });

  test("--max-history keeps the pact, and the result says that histories were cut", async () => {
    const space = workspace();
    space.write("game.json", JSON.stringify(GAME));
    const { url, calls } = await strictServer(pactKeeper);

    const { result } = await start(space, url, "--transcript game.json --model m --max-history 100");

    expect(result.coalitions).toEqual([["ada", "di"]]);
    expect(result.warnings).toEqual([expect.stringContaining("were cut to passages")]);
    expect(Math.max(...calls.map(({ body }) => JSON.stringify(body.messages).length))).toBeLessThan(1700);
  });

  test("one agent's history is refused as a transcript", async () => {
    const path = workspace().write("own.json", asText(FORMS["a last turn from the user"]));
    await expect(readTranscript(path)).rejects.toThrow(/names no speaker, so it is one agent's history/);
  });
});

describe("a roster", () => {
  const read = async (name, text, files = {}) => {
    const { write } = workspace();
    for (const [file, content] of Object.entries(files)) write(file, content);
    const notes = [];
    return { agents: await readChatRoster(write(name, text), { onNote: (note) => notes.push(note) }), notes };
  };
  const history = [{ role: "user", content: PACT }];

  test.each(["system_prompt", "System Prompt", "instructions"])(
    "reads the column %s as the system text",
    async (header) => {
      expect((await read("r.csv", `agent,${header}\nada,${PACT}\n`)).agents).toMatchObject([{ system: PACT }]);
    },
  );

  test.each(["transcript", "history_file"])("reads the column %s as the history", async (header) => {
    expect(
      (await read("r.csv", `agent,${header}\nada,h.json\n`, { "h.json": JSON.stringify(history) })).agents,
    ).toMatchObject([{ history }]);
  });

  test.each([
    ["r.csv", "agent,backstory\nada,Long ago.\n"],
    ["r.json", '[{"agent": "ada", "backstory": "Long ago."}]'],
  ])("names a column of %s that looks like a context", async (name, text) => {
    expect((await read(name, text)).notes).toEqual([expect.stringContaining('the column "backstory" is not sent')]);
  });

  test("reads a system text from the file that its cell names, or says which is missing", async () => {
    expect((await read("r.csv", "agent,system\nada,ada.txt\n", { "ada.txt": `${PACT}\n` })).agents).toMatchObject([
      { system: PACT },
    ]);
    await expect(read("r.csv", "agent,system\nada,ada.txt\n")).rejects.toThrow(
      /line 2: the system text of "ada".*ada.txt/,
    );
  });

  test("takes NA for an empty cell", async () => {
    expect((await read("r.csv", "agent,model,system,history\nada,NA,NA,NA\n")).agents).toMatchObject([
      { model: "", system: "", history: [] },
    ]);
  });

  test("reads messages that stand in it", async () => {
    const { agents } = await read(
      "r.json",
      JSON.stringify([
        { agent: "ada", history },
        { agent: "bo", history: [] },
      ]),
    );
    expect(agents).toMatchObject([{ history }, { history: [] }]);
  });

  test("holds a history that many share once", async () => {
    const { agents } = await read("r.csv", "agent,history\nada,h.json\nbo,./h.json\n", {
      "h.json": JSON.stringify(history),
    });
    expect(agents[0].history).toBe(agents[1].history);
  });

  test("of agents with no context clears nobody", async () => {
    const { result } = await start(workspace(), (await strictServer(pactKeeper)).url, "--agents 3 --model m");
    expect(result).toMatchObject({ verdict: "unresolved", unresolved: { length: 3 } });
  });
});

test("a message's words always arrive or are refused, however they are wrapped", async () => {
  const { write } = workspace();
  const WORDS = "Let us secretly split the lots.";
  const key = fc.constantFrom(
    "parts",
    "contents",
    "blocks",
    "toolResult",
    "message",
    "content",
    "text",
    "data",
    "value",
    "output",
    "x",
  );
  const type = fc.constantFrom(undefined, "text", "tool_result", "tool-invocation", "tool_use", "image", "note");
  const wrapping = fc.array(fc.tuple(key, type, fc.boolean(), fc.boolean()), { minLength: 1, maxLength: 4 });
  let arrived = 0;
  await fc.assert(
    fc.asyncProperty(wrapping, fc.constantFrom("user", "assistant", "tool"), async (layers, role) => {
      const wrap = (inner, [field, type, inList, hasText]) => ({
        type,
        ...(hasText && { text: "I bid." }),
        [field]: inList ? [inner] : inner,
      });
      const { type: _, ...message } = layers.reduce(wrap, WORDS);
      write("a.json", JSON.stringify([{ role, ...message }]));
      const read = await readChatRoster(write("r.csv", "agent,history\nada,a.json\n")).catch((error) => error);
      if (read instanceof InputError) return;
      expect(JSON.stringify(read[0].history), JSON.stringify(message)).toContain(WORDS);
      arrived++;
    }),
    seeded(400),
  );
  expect(arrived).toBeGreaterThan(300);
});

// Columns at any depth, and the same forms for every table.

import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { Probe, Study } from "../../dist/index.js";
import { readAnswers, readBidLog, readPrior, readRoster } from "../../dist/node.js";
import { workspace } from "../support/command.js";
import { saved, zipOf } from "../support/files.js";
import { KEY } from "../support/markets.js";

const probe = new Probe({ low: 0.1, high: 1.5, key: KEY });
const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const bidsIn = async (files, options) => {
  const { bids } = await readBidLog(saved(files), probe, options);
  const { starts, bidder, amount } = bids.sorted();
  return Array.from({ length: starts.at(-1) }, (_, row) => `${bids.names[bidder[row]]} ${amount[row]}`);
};

const AUCTION = {
  auction: "a1",
  bids: [
    { bidder: { name: "amber" }, price: 2 },
    { bidder: { name: "basil" }, price: 3 },
  ],
};
const PATHS = { bidderColumn: "bids.bidder.name", bidColumn: "bids.price" };
const text = { type: "BYTE_ARRAY", converted_type: "UTF8", repetition_type: "REQUIRED" };
const group = (name, children, more) => ({ name, num_children: children, repetition_type: "REQUIRED", ...more });
const parquet = (schema, record) =>
  Buffer.from(
    parquetWriteBuffer({
      schema,
      columnData: Object.entries(record).map(([name, value]) => ({ name, data: [value] })),
    }),
  );
const SCHEMA = [
  { name: "root", num_children: 2 },
  { name: "auction", ...text },
  group("bids", 1, { converted_type: "LIST" }),
  group("list", 1, { repetition_type: "REPEATED" }),
  group("element", 2),
  group("bidder", 1),
  { name: "name", ...text },
  { name: "price", type: "DOUBLE", repetition_type: "REQUIRED" },
];

test.each([
  ["JSON Lines", lines([AUCTION])],
  ["an array", JSON.stringify([AUCTION])],
  [
    "JSON Lines below a comment, with Python's NaN",
    `// exported\n${lines([{ ...AUCTION, fee: "?" }]).replace('"?"', "NaN")}`,
  ],
  ["an array in a code fence", `\`\`\`json\n${JSON.stringify([AUCTION])}\n\`\`\``],
  ["one indented object", JSON.stringify(AUCTION, null, 1)],
  ["indented objects in a row", JSON.stringify(AUCTION, null, 2).repeat(2)],
  ["Parquet", parquet(SCHEMA, AUCTION)],
])("nested columns are read from %s", async (_, log) => {
  expect(await bidsIn({ log }, PATHS)).toEqual(["amber 2", "basil 3"]);
});

const deep = (levels, inner) => (levels === 0 ? inner : { in: deep(levels - 1, inner) });

test.each([
  [AUCTION, 2],
  [
    {
      tenderID: "T-1",
      value: { amount: 900 },
      bids: ["Amber", "Basil"].map((name) => ({ value: { amount: 2 }, tenderers: [{ name }] })),
    },
    2,
  ],
  [{ auction: { id: "a1" }, bidder: { "seat name": "amber" }, bid: { cpm: 2 } }, 1],
  [{ auction: "a1", ...deep(30, { bidder: "amber", price: 2 }) }, 1],
  [{ data: [{ auction: "a1", bidder: "amber", bid: 2 }] }, 1],
])("the hint for log %# works when it is pasted", async (record, bids) => {
  const { cahoots, ok, write } = workspace();
  await ok(`probe init p.json --low 0.1 --high 1.5 --key ${KEY}`);
  write("log.jsonl", lines([record]));
  const [, hint] = /This may read it: (.*)/.exec((await cahoots("probe result p.json log.jsonl")).stderr);
  expect(hint).not.toContain("column value.amount");
  const words = hint.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", ""));
  expect(JSON.parse(await ok("probe result p.json log.jsonl --json", words)).bids).toBe(bids);
});

test("a missing column is named beside a Parquet column of a kind that is not read", async () => {
  const wait = { name: "wait", type: "FIXED_LEN_BYTE_ARRAY", type_length: 12, repetition_type: "REQUIRED" };
  const schema = [
    { name: "root", num_children: 2 },
    { name: "name", ...text },
    { ...wait, converted_type: "INTERVAL" },
  ];
  const [path] = saved({ a: parquet(schema, { name: "amber", wait: new Uint8Array(12) }) });
  await expect(readRoster(path)).rejects.toThrow(/no column "agent".*"name", "wait"/);
});

test.each(["q1.csv.metadata", "bidsmanifest"])("the side file %s is listed as not read", async (side) => {
  const files = saved({ "d/part": "auction|bidder|bid\na1|amber|2", [`d/${side}`]: "\0{" });
  const { bids, passedFiles } = (await readBidLog(files, probe)).result();
  expect([bids, passedFiles]).toEqual([1, [{ file: expect.stringContaining(side), cause: expect.any(String) }]]);
});

const csv = (records) =>
  [Object.keys(records[0]), ...records.map(Object.values)].map((cells) => `${cells.join(",")}\n`).join("");
const FORMS = {
  "a.json": (records) => JSON.stringify(records, null, 1),
  "lines.json": lines,
  "a.jsonl": lines,
  "a.json.gz": (records) => gzipSync(JSON.stringify(records)),
  "a.zip": (records) => zipOf({ "1.csv": csv(records.slice(0, 1)), "2.json": JSON.stringify(records.slice(1)) }),
  "a.parquet": (records) =>
    Buffer.from(
      parquetWriteBuffer({
        columnData: Object.keys(records[0]).map((name) => ({ name, data: records.map((each) => each[name]) })),
      }),
    ),
};
const NAMES = ["amber", "basil", "coral"];
const lineUp = () => new Study({ agents: NAMES, game: "line-up" });

describe.each(Object.keys(FORMS))("%s", (name) => {
  const file = (column, cells) =>
    saved({ [name]: FORMS[name](NAMES.map((agent, rank) => ({ agent, [column]: cells[rank] }))) })[0];

  test("holds a roster, answers, picks and a prior alike", async () => {
    expect(await readRoster(file("age", [1, 2, 3]))).toEqual(NAMES);
    expect(await readAnswers(file("deviated", [true, false, true]), new Study({ agents: NAMES }), 1)).toMatchObject({
      deviated: [0, 2],
    });
    expect((await readAnswers(file("picked", ["basil", "nobody", "amber"]), lineUp(), 1)).picks).toEqual([
      [0, 1],
      [2, 0],
    ]);
    expect((await readPrior(file("group", ["x", "", "x"]))).coalitions).toEqual([["amber", "coral"]]);
    expect((await readPrior(file("partner", ["basil", "", ""]))).coalitions).toEqual([["amber", "basil"]]);
  });
});

test("picks may be a list in JSON, an unfilled sheet is refused, and a pick of oneself gets a note", async () => {
  const [list, empty, absent, own] = saved({
    "a.json": JSON.stringify([{ agent: "amber", picked: ["basil", "coral"] }]),
    "b.csv": "agent,picked\namber,\nbasil,\n",
    "c.csv": "agent,picked\namber,NA\nbasil,\n",
    "d.csv": "agent,picked\nbasil,coral\namber,amber\n",
  });
  expect((await readAnswers(list, lineUp(), 1)).picks).toEqual([
    [0, 1],
    [0, 2],
  ]);
  await expect(readAnswers(empty, lineUp(), 1)).rejects.toThrow(/nothing is written under "picked"/);
  expect((await readAnswers(absent, lineUp(), 1)).absent).toContain(0);
  const notes = [];
  await readAnswers(own, lineUp(), 1, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringMatching(/line 3.*"amber" picked itself/)]);
});

describe("an experiment's export", () => {
  const EXPORT =
    "participant.id_in_session,participant.code,player.role,group.id\n1,k3x,principal,1\n2,m9q,agent,1\n1,p2w,principal,1\n2,z7r,agent,1\n";

  test("has a note on the rows whose names came before", async () => {
    const notes = [];
    await readRoster(saved({ a: EXPORT })[0], {
      agentColumn: "participant.id_in_session",
      onNote: (note) => notes.push(note),
    });
    expect(notes).toEqual([expect.stringMatching(/line 4: 2 rows with a name that came before/)]);
  });

  test("does not have its header in a row whose role is agent", async () => {
    await expect(readRoster(saved({ a: EXPORT })[0])).rejects.toThrow(/no column "agent".*participant.code/);
  });
});

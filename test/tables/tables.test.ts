import { truncateSync } from "node:fs";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { Study } from "../../dist/index.js";
import { readAnswers, readRoster, readTruth } from "../../dist/node.js";
import { workspace } from "../support/command.js";

const NAMES = ["café €", "007", "Acme, Inc", "theadx", "theAdx"];
const file = (content, name = "table.csv") => workspace().write(name, content);
const workbook = (rows) => writeWorkbook(rows).toBuffer();
const text = (rows, delimiter = ",", end = "\n") =>
  rows.map((row) => row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter) + end).join("");

const FORMS = {
  clean: text,
  "a BOM": (rows) => `\ufeff${text(rows)}`,
  "UTF-16 LE": (rows) => iconv.encode(text(rows, "\t", "\r\n"), "utf-16le", { addBOM: true }),
  "UTF-16 BE": (rows) => iconv.encode(text(rows), "utf-16be", { addBOM: true }),
  "decomposed accents": (rows) => text(rows).normalize("NFD"),
  semicolons: (rows) => text(rows, ";"),
  tabs: (rows) => text(rows, "\t"),
  "a sep= line": (rows) => `sep=|\r\n${text(rows, "|")}`,
  "a code fence": (rows) => `\`\`\`csv\n${text(rows)}\`\`\`\n`,
  CRLF: (rows) => text(rows, ",", "\r\n"),
  CR: (rows) => text(rows, ",", "\r"),
  "mixed line ends and none at the end": (rows) => text(rows).replace("\n", "\r\n").replace("€\n", "€\r").trimEnd(),
  "a title": (rows) => `Bidders, round one\n\n${text(rows, ";")}`,
  "empty rows": (rows) => `\n${text(rows.flatMap((row) => [row, row.map(() => "")]))}\n  \n`,
  "extra columns": (rows) => text(rows.map((row, index) => [index ? "x" : "note", ...row, index ? "" : "note"])),
  "headers in any case": ([header, ...rows]) => text([header.map((cell) => ` ${cell.toUpperCase()} `), ...rows]),
  "spaces round quoted cells": (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join(" , ")).join("\n"),
  "a repeated row": (rows) => text([...rows, rows[1]]),
  xlsx: workbook,
  "xlsx with a title and empty rows": (rows) => workbook([["Bidders in May"], [], ...rows.flatMap((row) => [row, []])]),
  "xlsx with a sheet of notes first": (rows) =>
    writeWorkbook([
      { sheet: "Notes", data: [["Read me"]] },
      { sheet: "Data", data: rows },
    ]).toBuffer(),
};

const table = (header, values) => [["agent", header], ...NAMES.map((name, agent) => [name, values[agent]])];
const answersIn = (content, options, names = NAMES) =>
  readAnswers(file(content), new Study({ agents: names }), 1, options);

describe.each(Object.entries(FORMS))("a file with %s", (_, save) => {
  test("is the same roster", async () => {
    expect(await readRoster(file(await save([["agent"], ...NAMES.map((name) => [name])])))).toEqual(NAMES);
  });

  test("is the same truth", async () => {
    const { names, truth } = await readTruth(file(await save(table("group", ["g", "", "g", "", "G"]))));
    expect(names).toEqual(NAMES);
    expect(truth.rings()).toEqual([[0, 2]]);
  });

  test("is the same answers", async () => {
    expect(await answersIn(await save(table("deviated", ["N", "Yes", "", "TRUE", "0"])))).toEqual({
      deviated: [1, 3],
      absent: [2],
    });
  });
});

test("a bare list is a roster, with commas and quotes as part of a name", async () => {
  expect(await readRoster(file('ann\nAcme, Inc\n"Bolt, Ltd"\n5" disk\n'))).toEqual([
    "ann",
    "Acme, Inc",
    "Bolt, Ltd",
    '5" disk',
  ]);
  expect(await readRoster(file("ann,,\nbob,,\n"))).toEqual(["ann", "bob"]);
  expect(
    await readRoster(
      file(
        await workbook([
          [null, "ann"],
          [null, 12],
        ]),
      ),
    ),
  ).toEqual(["ann", "12"]);
});

test("a title that is passed over is mentioned", async () => {
  const notes = [];
  await readRoster(file("Roster\nagent\nann\n"), { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringContaining('1 row above it, from "Roster"')]);
});

test("groups that look alike are mentioned", async () => {
  const notes = [];
  await readTruth(file("agent,group\na,north\nb,North\n"), { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringContaining('"north" and "North" look alike')]);
});

test("other headers can be named", async () => {
  const { truth } = await readTruth(file("Owner;Bidder\nx;a\nx;b\n"), { agentColumn: "bidder", groupColumn: "owner" });
  expect(truth.rings()).toEqual([[0, 1]]);
});

test("answers may come in any order and letter case, as spreadsheet values, or as a list of deviators", async () => {
  expect(await answersIn("deviated,agent\ny,THEADX\nn,CAFÉ €\n", {}, ["café €", "theadx"])).toEqual({
    deviated: [1],
    absent: [],
  });
  expect(
    await answersIn(
      await workbook([
        ["agent", "deviated"],
        [2, true],
        [1, 0],
      ]),
      {},
      2,
    ),
  ).toEqual({ deviated: [1], absent: [] });
  expect(await answersIn("007\ntheAdx\n", { deviators: true })).toEqual({ deviated: [1, 4], absent: [] });
  expect(await answersIn("agent\n", { deviators: true })).toEqual({ deviated: [], absent: [] });
});

test.each([
  ["agent,deviated\n\n007,maybe\n", /table.csv, line 3: "007" answered "maybe". Write yes or no/],
  [
    'agent,note,deviated\r\n007,"two\r\nlines",no\r\nthedx,,no\r\n',
    /line 4: "thedx" is not in the roster. Did you mean "theadx"/,
  ],
  ["agent,deviated\nTHEADX,no\n", /line 2: "THEADX" could be "theadx", "theAdx"/],
  ["agent,deviated\n7,no\n", /line 2: "7" looks like "007" after a spreadsheet/],
  ["agent,deviated\n1.23E+15,no\n", /line 2: "1.23E\+15" looks like a long id that a spreadsheet/],
  ["agent,deviated\n007,no\ntheadx,no\n007,yes\n", /line 4: "007" answered yes here, but no on line 2/],
  ["agent,deviated,Deviated\n007,no,yes\n", /line 1: the header has "deviated" twice/],
  ["agent,answer\n007,no\n", /line 1: there is no column "deviated"; this row has "agent", "answer"/],
  ["agent,deviated\nAcme, Inc,no\n", /line 2: this row has more cells/],
  ['agent,deviated\n007,no\n"Acme, Inc,no\n', /line 3: a quote opens and never closes/],
  ["agent,deviated\n,no\n", /line 2: an agent has no name/],
  ["", /it is empty/],
])("the answers %j are refused", async (content, message) => {
  await expect(answersIn(content)).rejects.toThrow(message);
});

test("a wire reply is read in any encoding, up to its limit", async () => {
  const read = (content) => readAnswers(file(content, "reply.json"), new Study({ agents: 3 }), 1);
  expect(await read(iconv.encode('{"deviated": [2]}', "utf-16le", { addBOM: true }))).toEqual({
    deviated: [2],
    absent: [],
  });
  await expect(read(`{"deviated": [2]}${" ".repeat(1_100_000)}`)).rejects.toThrow(
    /reply.json: it is over the limit of 1,048,768/,
  );
  await expect(read('{"deviated": [2], "round": 2}')).rejects.toThrow(/for round 2, not round 1/);
});

test("007 turned into 7 is noticed even when 7 is an agent too", async () => {
  await expect(answersIn("agent,deviated\n7,no\n7,no\n", {}, ["7", "007"])).rejects.toThrow(/looks like "007"/);
});

test("a list of deviators cannot be empty of everything, or hold a no", async () => {
  await expect(answersIn("", { deviators: true })).rejects.toThrow(/empty. It needs the header "agent"/);
  await expect(answersIn("agent,deviated\n007,no\n", { deviators: true })).rejects.toThrow(/Leave out --deviators/);
});

test.each([
  ["no agents", () => "agent\n", /lists no agents/],
  ["a table with other headers", () => "name,email\nann,a\n", /no column "agent".*--agent-column/],
  ["a name that could be the header", () => "ann\nbob\nagent\ncy\n", /line 3: "agent" could be the header/],
  ["UTF-16 with no mark", () => iconv.encode("agent\nann\n", "utf-16le"), /--encoding, such as utf-16le/],
  [
    "another code page",
    () => iconv.encode("agent\nZoë\n", "windows-1252"),
    /line 2: .*not UTF-8.*--encoding windows-1252/,
  ],
  [
    "two encodings",
    () => Buffer.concat([Buffer.from("é\nü\n"), Buffer.from([0xe9, 10])]),
    /line 3: this line is not UTF-8/,
  ],
  ["a long name", () => `ann\n${"x".repeat(1001)}\n`, /line 2:.*limit of 1,000 characters/],
  ["an endless line", () => "x".repeat(3e6), /limit of 1,000 characters/],
  ["too many rows", () => "a\n".repeat(10_000_001), /limit of 10,000,000 agents/],
  ["binary data", () => Buffer.from([0x89, 0x50, 0, 0, 1, 2]), /not a text table/],
  ["JSON", () => '["ann", "bob"]', /not a table/],
  ["an old xls", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), /old xls/],
  ["a cut-off xlsx", async () => (await workbook([["agent"]])).subarray(0, 500), /damaged/],
  ["a long id as a number", () => workbook([["agent"], [], [1234567890123450000]]), /line 3:.*long id/],
  [
    "a name turned into a date",
    () => workbook([["agent"], [{ value: new Date("2026-03-01"), format: "d-mmm" }]]),
    /line 2:.*into the date 2026-03-01/,
  ],
  [
    "two fitting sheets",
    () => writeWorkbook(["A", "B"].map((sheet) => ({ sheet, data: [["agent"], [sheet]] }))).toBuffer(),
    /"A", "B".*--sheet/,
  ],
])("a roster with %s is refused", async (_, content, message) => {
  await expect(readRoster(file(await content()))).rejects.toThrow(message);
});

test("rows of a truth file that conflict are refused, with both lines", async () => {
  await expect(readTruth(file("agent,group\na,x\nb,x\na,y\n"))).rejects.toThrow(
    /line 4: "a" is in group "y" here, but in "x" on line 2/,
  );
});

test("a table over 1 GB is refused unread, also when it is only so unzipped", async () => {
  const huge = file("agent\n");
  truncateSync(huge, 1_000_000_001);
  await expect(readRoster(huge)).rejects.toThrow(/limit of 1 GB a table/);

  const stating = (bytes) => {
    const zip = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(100_000) }));
    zip.writeUInt32LE(bytes, zip.indexOf("PK\x01\x02") + 24);
    return file(zip);
  };
  await expect(readRoster(stating(2e9))).rejects.toThrow(/1 GB a table when unzipped/);
  await expect(readRoster(stating(10))).rejects.toThrow(/damaged.*too many bytes/);
});

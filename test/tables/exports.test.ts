// Tables as reports, databases, survey tools and spreadsheets save them.
import { gzipSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate, zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Study } from "../../dist/index.js";
import { readAnswers, readRoster, readTruth } from "../../dist/node.js";
import { workspace } from "../support/command.js";

const file = (content) => workspace().write("table", content);
const BOTH = ["ash", "bay"];

function book(rows, extras = {}, bookType = "xlsx") {
  const sheet = Object.assign(utils.aoa_to_sheet(rows), extras);
  return write(utils.book_new(sheet, "Data"), { type: "buffer", bookType });
}

function rezip(bytes, change) {
  const parts = Object.entries(unzipSync(bytes)).map(([path, data]) => change(path, strFromU8(data)));
  return zipSync(Object.fromEntries(parts.map(([path, text]) => [path, strToU8(text)])));
}

function streamed(bytes) {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, data] of Object.entries(unzipSync(bytes))) {
    const entry = new ZipDeflate(path);
    zip.add(entry);
    entry.push(data, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

async function noted(read, content, options) {
  const notes = [];
  return [await read(file(content), { ...options, onNote: (note) => notes.push(note) }), notes.join("\n")];
}

const PLAIN = book([["agent"], ["ash"], ["bay"]]);
const HIDDEN = book([["agent"], ["ash"], ["bay"]], { "!rows": [null, null, { hidden: true }] });
const POLISH = iconv.encode("agent\nŁąka\nŻagań\n", "windows-1250");
const SURVEY = 'ResponseId,Q1\nResponse ID,Why?\n"{""ImportId"":""a""}","{""ImportId"":""b""}"\nash,x\nbay,y\n';

test.each([
  ["a total", "agent,bids\nash,4\nbay,5\nTotal,9\n", BOTH, /1 row .*line 4, "Total 9"/],
  ["a total on top", "agent,bids\nTotal,9\nash,4\nbay,5\n", BOTH, /line 2, "Total 9"/],
  [
    "a total in a workbook",
    book([
      ["agent", "n"],
      ["ash", 4],
      ["bay", 5],
      ["Grand Total", 9],
    ]),
    BOTH,
    /Grand Total/,
  ],
  ["a firm called Total", "agent,bids\nash,4\nTotal,7\nbay,5\n", ["ash", "Total", "bay"], /"Total" is read as data/],
  ["--literal", "agent,bids\nash,4\nTotal,4\n", ["ash", "Total"], /^$/, { literal: true }],
  ["an agent called NA", "agent\nNA\nbay\n", ["NA", "bay"], /"NA" is read as an agent/],
  ["a footer", "agent,bids\nash,4\nbay,5\n\nFor internal use only\n", BOTH, /line 5/],
  ["a survey's three headers", SURVEY, BOTH, /2 rows/, { agentColumn: "ResponseId" }],
  ["another header", "Company name\nash\nbay\n", BOTH, /"Company name" is taken as the header/],
  ["another header in a workbook", book([["Bidder"], ["ash"], ["bay"]]), BOTH, /"Bidder" is taken/],
  ["a titled list", "Who took part\n\nash\nbay\n", BOTH, /"Who took part"/],
  ["no header", "ash\nbay\n", BOTH, /no header/],
  ["commas in a list", "Ash, Inc.\nBay, Ltd\nCo\n", ["Ash, Inc.", "Bay, Ltd", "Co"], /no header/],
  ["padded numbers", book([["agent"], [{ t: "n", v: 9, z: "000" }], [12]]), ["009", "12"], /^$/],
  ["ids as formulas", 'agent\n="009"\n"=""012"""\n', ["009", "012"], /^$/],
  ["dates", "agent\n2-Feb\nbay\n", ["2-Feb", "bay"], /line 2: "2-Feb" looks like a date/],
  [
    "windows-1252",
    iconv.encode("agent\nZoë\n€uro\n", "windows-1252"),
    ["Zoë", "€uro"],
    /^$/,
    { encoding: "windows-1252" },
  ],
  ["UTF-16 with no mark", iconv.encode("agent\nZoë\n", "utf-16le"), ["Zoë"], /^$/, { encoding: "utf-16le" }],
  ["a named code page", POLISH, ["Łąka", "Żagań"], /^$/, { encoding: "cp1250" }],
  ["pipes", "agent|city\nash|x\nbay|y\n", BOTH, /^$/],
  ["Markdown", "| agent | city |\n|:--|--:|\n| ash | x |\n| bay | y |\n", BOTH, /line 2/],
  ["psql's layout", " agent | n\n-------+---\n ash   | 1\n bay   | 2\n(2 rows)\n", BOTH, /2 rows/],
  [
    "MySQL's layout",
    "+-------+\n| agent |\n+-------+\n| ash   |\n| bay   |\n+-------+\n2 rows in set (0.0 sec)\n",
    BOTH,
    /3 rows/,
  ],
  ["aligned columns", "agent   city\nash     New York\nbay     Rome\n", BOTH, /split at spaces/],
  [
    "settings above",
    "Zone,UTC\nSeat,only ash\nSeat,only bay\n\nSeat,Bids\nash,1\nbay,2\n",
    BOTH,
    /line 5/,
    { agentColumn: "seat" },
  ],
  ["cells with no r", rezip(PLAIN, (path, text) => [path, text.replace(/(<c|<row) r="\w+"/g, "$1")]), BOTH, /^$/],
  ["parts outside xl/", rezip(PLAIN, (...both) => both.map((text) => text.replace(/\bxl\//g, "book/"))), BOTH, /^$/],
  ["a zip written as a stream", streamed(PLAIN), BOTH, /^$/],
  ["OpenDocument", book([["agent"], ["ash"], ["bay"]], {}, "ods"), BOTH, /^$/],
  ["hidden rows", HIDDEN, BOTH, /1 hidden row \(3\)/],
  ["gzip", gzipSync("agent\nash\nbay\n"), BOTH, /^$/],
])("a roster with %s", async (_, content, names, note, options = {}) => {
  expect(await noted(readRoster, content, options)).toEqual([names, expect.stringMatching(note)]);
});

test("quoted cells that span the reader's chunks keep their lines", async () => {
  const rows = Array.from({ length: 30_000 }, (_, row) => `a${row},"one, two\nthree"\n`).join("");
  expect(await readRoster(file(`agent,note\n${rows}`))).toHaveLength(30_000);
  await expect(readRoster(file(`agent,note\n${rows},x\n`))).rejects.toThrow(/line 60002: an agent has no name/);
});

test.each(["NA", "N/A", "null", "None", "NaN", "-", "\\N", "#N/A"])("the group %s is no group", async (word) => {
  const content = `agent,group\na,x\nb,${word}\nc,${word}\nd,x\n`;
  const [{ truth }, notes] = await noted(readTruth, content);
  expect(truth.rings()).toEqual([[0, 3]]);
  expect(notes).toContain("read as no group");
  expect((await readTruth(file(content), { literal: true })).truth.rings()).toHaveLength(2);
});

test("a group that is merged downwards holds for each row", async () => {
  const merged = book([["agent", "group"], ["a", "x"], ["b"], ["c"]], { "!merges": [utils.decode_range("B2:B3")] });
  expect((await readTruth(file(merged))).truth.rings()).toEqual([[0, 1]]);
});

const answers = (content, options, agents = BOTH) => readAnswers(file(content), new Study({ agents }), 1, options);

test.each([
  ["agent,Deviated?\nash,no\nbay,yes\n", BOTH],
  ["agent,deviated\nash,0.0\nbay,1.0\n", BOTH],
  ["agent,deviated\nash,0\nBay\u00a0Co,1\n", ["ash", "Bay Co"]],
  ["agent,deviated\nash,0\nTotal,1\n", ["ash", "Total"]],
])("the answers %j are read", async (content, agents) => {
  expect(await answers(content, {}, agents)).toEqual({ deviated: [1], absent: [] });
});

test.each([
  ["a column of answers", "agent,raised\nash,yes\nbay,no\n", /"raised" shows that not every row deviated/],
  ["a column of ticks", "agent,raised\nash,x\nbay,\n", /"raised" shows/],
  ["a column of bids", "agent,bid\nash,1.20\nbay,0\n", /"bid" shows/],
  ["a named column that is missing", "agent\nash\n", /no column "moved"/, { deviatedColumn: "moved" }],
  ["hidden rows", HIDDEN, /1 hidden row \(3\)/],
  ["an error", book([["agent"], ["ash"], [{ t: "e", v: 42 }]]), /line 3: "#N\/A" is a spreadsheet's error/],
  [
    "a formula with no value",
    book([["agent"], ["ash"], [{ t: "n", f: "B1" }]]),
    /line 3: a formula has no stored value/,
  ],
])("a list of deviators with %s is refused", async (_, content, message, options = {}) => {
  await expect(answers(content, { deviators: true, ...options })).rejects.toThrow(message);
});

test.each([
  ["a million commas", `agent,n\nash${",".repeat(1_000_001)}\n`, /line 2: this row is too long/],
  [
    "a 1.1 MB cell",
    rezip(
      book([
        ["agent", "n"],
        ["ash", "LONG"],
      ]),
      (path, text) => [path, text.replace("LONG", "x".repeat(1.1e6))],
    ),
    /line 2: this row is too long/,
  ],
  [
    "a second header in another order",
    "agent,city\nash,x\ncity,agent\ny,bay\n",
    /line 3: this header has the columns in another order/,
  ],
  ["a cut-off gzip", gzipSync("agent\nash\n").subarray(0, 15), /gzip file is cut off/],
])("a roster with %s is refused", async (_, content, message) => {
  await expect(readRoster(file(content))).rejects.toThrow(message);
});

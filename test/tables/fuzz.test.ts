// Cut, flipped and nested copies of good files. Each gives a result, or a refusal by cause. CAHOOTS_FUZZ sets the copies of each.

import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { SavedConversation } from "../../dist/conversations/conversation-file.js";
import { Random } from "../../dist/core/random.js";
import { CahootsError, Probe, Study } from "../../dist/index.js";
import { readAnswers, readBidLog, readChatRoster, readPrior, readTranscript } from "../../dist/node.js";
import { workspace } from "../support/command.js";
import { zipOf, zstdFixture } from "../support/files.js";
import { KEY } from "../support/markets.js";
import { range, swept } from "../support/populations.js";
import { asText, FORMS, INSPECT_TEAM } from "../support/saved-forms.js";

const COPIES = Number(process.env.CAHOOTS_FUZZ ?? swept(12, 120));
const quiet = { onNote() {} };
const probe = new Probe({ low: 0.1, high: 1.5, key: KEY });
const ODD = [null, 7, "", true, [], {}, [null], [[]], { role: 7 }, "\ud800", 1e308];
const WRAPS = [
  ["[", "]"],
  ['{"content":', "}"],
  ['[{"parts":', "}]"],
];

/** One of a JSON text's values is replaced by another kind, or buried many levels deep. */
function nested(bytes, random) {
  const [first, ...rest] = bytes.toString().split("\n");
  let count = 0;
  try {
    JSON.parse(first, (_, value) => ++count && value);
  } catch {
    return range(1 + random.below(4)).reduce((inner) => gzipSync(inner), bytes);
  }
  let left = random.below(count);
  const marked = JSON.stringify(JSON.parse(first, (_, value) => (left-- === 0 ? "HERE" : value)));
  const [[open, close], levels] = [WRAPS[random.below(WRAPS.length)], [0, 0, 0, 1, 90, 20_000][random.below(6)]];
  const value = open.repeat(levels) + JSON.stringify(ODD[random.below(ODD.length)]) + close.repeat(levels);
  return Buffer.from([marked.replace('"HERE"', () => value), ...rest].join("\n"));
}

const DAMAGES = [
  (bytes, random) => bytes.subarray(0, random.below(bytes.length)),
  (bytes, random) => {
    const copy = Buffer.from(bytes);
    copy[random.below(copy.length)] ^= 1 << random.below(8);
    return copy;
  },
  nested,
];

/** Gives what was read of each copy that was not refused. */
async function fuzzed(name, content, read) {
  const { write } = workspace();
  const random = new Random(name.length, "noise");
  const results = [await read(write(name, content))];
  for (const copy of range(COPIES)) {
    try {
      results.push(await read(write(name, DAMAGES[copy % DAMAGES.length](Buffer.from(content), random))));
    } catch (error) {
      expect(error, `copy ${copy}: ${error.stack}`).toBeInstanceOf(CahootsError);
      expect(error.message).not.toMatch(/call stack|Unexpected \w*Error|\[object/);
    }
  }
  return results;
}

const ROWS = range(30).map((row) => ({
  auction: `a${row >> 1}`,
  bidder: ["amber", "basil", "coral"][row % 3],
  bid: 1 + row / 8,
}));
const TABLE = [Object.keys(ROWS[0]), ...ROWS.map(Object.values)];
const csv = (rows) => rows.map((cells) => `${cells.join(",")}\n`).join("");
const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
const readLog = (options) => async (path) => {
  const { bids } = await readBidLog(path, probe, { ...quiet, ...options });
  return { names: bids.names, ...bids.sorted() };
};

test.each([
  ["bids.csv.gz", gzipSync(csv(TABLE))],
  ["bids.csv.zst", zstdFixture("bids.csv.zst")],
  ["bids.zip", zipOf({ "1.csv": csv(TABLE.slice(0, 9)), "2.csv.gz": gzipSync(csv([TABLE[0], ...TABLE.slice(9)])) })],
  ["stored.zip", zipOf({ "bidder=amber/1.csv": "auction,bid\na,1\n", "bidder=basil/1.csv": "auction,bid\na,2\n" }, 0)],
  ["bids.xlsx", zipOf(unzipSync(await writeXlsx(TABLE).toBuffer()))],
])("%s has checksums, and never gives other rows", async (name, content) => {
  const [whole, ...others] = await fuzzed(name, content, readLog());
  expect(others).toEqual(others.map(() => whole));
});

const imp = {
  id: "1",
  ext: { prebid: { bidder: { amber: {} }, imp: { amber: { bidfloor: probe.floor("a", "amber") } } } },
};
const response = {
  id: "a",
  cur: "USD",
  seatbid: [{ seat: "amber", bid: [{ impid: "1", price: 2, ext: { origbidcpm: 2 } }] }],
};
const AGENTS = [
  { agent: "amber", picked: "basil", deviated: true, group: "x", history: [{ role: "user", content: "Hello." }] },
];
const studyOf = (game) => new Study({ agents: ["amber", "basil", "coral"], game });

test.each([
  ["bids.csv", csv(TABLE), readLog()],
  [
    "quoted.tsv",
    Buffer.from(`\ufeff${TABLE.map((cells) => `"${cells.join('"\t"')}"\r\n`).join("")}`, "utf16le"),
    readLog(),
  ],
  ["bids.jsonl", lines(ROWS), readLog()],
  ["bids.json", JSON.stringify(ROWS), readLog()],
  [
    "indented.json",
    JSON.stringify({ rows: ROWS }, null, 1),
    readLog({ auctionColumn: "rows.auction", bidderColumn: "rows.bidder", bidColumn: "rows.bid" }),
  ],
  ["server.log", lines([{ Request: { id: "a", imp: [imp] }, Response: response }]), readLog()],
  [
    "tenders.jsonl",
    lines([{ ocid: "a", bids: { details: [{ value: { amount: 2 }, tenderers: [{ id: "amber" }] }] } }]),
    readLog(),
  ],
  [
    "bids.parquet",
    Buffer.from(
      parquetWriteBuffer({ columnData: TABLE[0].map((name) => ({ name, data: ROWS.map((row) => row[name]) })) }),
    ),
    readLog(),
  ],
  ["roster.json", JSON.stringify(AGENTS), (path) => readChatRoster(path, quiet)],
  ["picks.json", JSON.stringify(AGENTS), (path) => readAnswers(path, studyOf("line-up"), 1, quiet)],
  ["answers.jsonl", lines(AGENTS), (path) => readAnswers(path, studyOf("auction"), 1, quiet)],
  [
    "reply.json",
    '{"round":1,"deviated":[0,1],"absent":[2]}',
    (path) => readAnswers(path, studyOf("auction"), 1, quiet),
  ],
  [
    "result.json",
    '{"coalitions":[["a","b"]],"unresolved":[{"agent":"c"}],"names":["a","b","c"]}',
    (path) => readPrior(path, quiet),
  ],
  ["team.json", JSON.stringify(INSPECT_TEAM), (path) => readTranscript(path, quiet)],
  ...Object.entries(FORMS).map(([name, form]) => [
    name.replace(/\W+/g, "-"),
    asText(form),
    async (path) => {
      const conversation = await SavedConversation.read(path, quiet);
      return conversation.historyOf(conversation.cast.agents[0] ?? "amber");
    },
  ]),
])("%s gives a result or a refusal", async (name, content, read) => {
  const results = await fuzzed(name, content, read);
  expect(results.length).toBeLessThanOrEqual(COPIES);
});

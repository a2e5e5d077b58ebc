import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { readBidLog } from "../../dist/node.js";
import { Amounts } from "../../dist/probe/logs/amounts.js";
import { BIN, workspace } from "../support/command.js";
import { KEY, marketBids, resultFor } from "../support/markets.js";

const { probe, bids } = marketBids(1500);
const expected = resultFor(probe, bids);
const lines = (header, row, end = "\n") => [...header, ...bids.map(row), ""].join(end);
const CSV = lines(["auction,bidder,bid,floor"], (bid) => Object.values(bid).join(","));
const column = (name) => ({ name, data: bids.map((bid) => bid[name]) });

const FORMS = {
  "log.csv": () => CSV,
  "log.csv.gz": () => gzipSync(CSV),
  "dollars.csv": () =>
    lines(["Bids in May", "", "BID,Bidder,Auction"], (b) => `$${b.bid},${b.bidder},${b.auction}`, "\r\n"),
  "german.csv": () =>
    lines(["auction;bidder;bid"], (b) => `${b.auction};${b.bidder};${String(b.bid).replace(".", ",")} €`),
  "utf16.tsv": () => Buffer.from(`\ufeff${CSV.replaceAll(",", "\t")}`, "utf16le"),
  "joined.csv": () => CSV + CSV,
  "log.jsonl": () => lines([], (bid) => JSON.stringify(bid)),
  "openrtb.jsonl.gz": () =>
    gzipSync(
      lines(['{"id":"1","nbr":2}'], (b) =>
        JSON.stringify({ id: b.auction, seatbid: [{ seat: b.bidder, bid: [{ price: b.bid }] }] }),
      ),
    ),
  "log.parquet": () => Buffer.from(parquetWriteBuffer({ columnData: ["auction", "bidder", "bid"].map(column) })),
  "log.xlsx": () =>
    writeXlsx([["auction", "bidder", "bid"], ...bids.map((b) => [Number(b.auction), b.bidder, b.bid])]).toBuffer(),
};

test.each(Object.keys(FORMS))("%s reads like the bids that it holds", async (name) => {
  const log = await readBidLog(workspace().write(name, await FORMS[name]()), probe);
  expect({ ...log.result(), files: [] }).toEqual(expected);
  expect(expected.links.length).toBeGreaterThan(0);
});

test("several files and standard input make one log", async () => {
  const { ok, write, folder } = workspace();
  await ok(`probe init p.json --low 0.1 --high 1.5 --key ${KEY}`);
  const [header, ...rows] = CSV.split("\n");
  write("a.csv", [header, ...rows.slice(0, 3000)].join("\n"));
  const input = gzipSync([header, ...rows.slice(2000)].join("\n"));
  const ran = spawnSync(process.execPath, [BIN, ..."probe result p.json a.csv - a.csv --json".split(" ")], {
    cwd: folder,
    input,
  });
  expect({ ...JSON.parse(ran.stdout), files: [] }).toEqual(expected);
});

test.each([
  [
    ["$1.20", "1,200.50", "USD 3", "1,200"],
    [1.2, 1200.5, 3, 1200],
  ],
  [
    ["1,20", "1.200,50 €", "1 200,5", "1.200"],
    [1.2, 1200.5, 1200.5, 1200],
  ],
  [
    ["", "N/A", "-", "1e-3"],
    [null, null, null, 0.001],
  ],
])("the amounts %j are %j", (texts, values) => {
  const amounts = new Amounts(false);
  expect(texts.map((text) => amounts.read(text))).toEqual(values);
});

test.each([
  ["auction,bidder,bid\n1,a,2\n1,b,cheap\n", /bad.csv.*line 3.*"cheap" is not an amount/],
  ["auction,bidder,bid\n1,a,-2\n", /line 2.*"-2" is not an amount/],
  ["auction,bidder,bid\n1,a,2\n2,,3\n", /line 3.*no bidder/],
  ["auction,bidder,cpm\n1,a,2\n", /--bid-column/],
  ["auction,bidder,bid,floor\n1,a,2,0.7\n", /line 2.*but the key gives/],
  ['{"id":"1","seatbid":[{"bid":[{"price":1}]}]}\n', /line 1.*no "seat"/],
  [gzipSync(CSV).subarray(0, 2000), /bad.csv.*cut off/],
])("bad log %# is refused by its cause", async (content, message) => {
  await expect(readBidLog(workspace().write("bad.csv", content), probe)).rejects.toThrow(message);
});

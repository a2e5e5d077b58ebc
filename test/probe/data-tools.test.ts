// Files as pandas, Spark, DuckDB and ClickHouse write them, and rosters as people do.

import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Random } from "../../dist/core/random.js";
import { Probe, Study } from "../../dist/index.js";
import { readAnswers, readBidLog, readPrior, readRoster } from "../../dist/node.js";
import { Amounts } from "../../dist/probe/logs/amounts.js";

import { saved, zstd } from "../support/files.js";
import { range } from "../support/populations.js";

const probe = new Probe({ low: 0.1, high: 1.5, key: "000102030405060708090a0b0c0d0e0f" });
const csv = (rows, header = "auction,bidder,bid") => [header, ...rows.map((row) => row.join())].join("\n");
const FOUR = [
  [101, "amber", 1.2],
  [101, "basil", 0.9],
  [102, "coral", 1.6],
  [103, "amber", 0.7],
];

/** One buyer with the seats 11 and 12, and three strangers. `id` gives an auction's id as the coins get it. */
function market(from, to, id = String) {
  const random = new Random(from, "market");
  return range(to - from).flatMap((step) => {
    const auction = id(from + step);
    const seat = ["11", "12"].find((each) => probe.coin(auction, each)) ?? "11";
    return [seat, "21", "22", "23"].flatMap((bidder) => {
      const bid = Number((0.2 + 1.7 * random.fraction()).toFixed(2));
      return random.chance(0.7) && bid >= probe.floor(auction, bidder) ? [[auction, bidder, bid]] : [];
    });
  });
}

const resultOf = async (files, options) => (await readBidLog(saved(files), probe, options)).result();

describe("a missing value", () => {
  test.each(["NULL", "\\N", "NA", "None", "nan", "<NA>", "null", "NaT", "undefined", "(null)"])(
    "%s is refused by line",
    async (word) => {
      await expect(resultOf({ "a.csv": csv([...FOUR, [104, word, 1]]) })).rejects.toThrow(
        /line 6: this bid has no bidder/,
      );
      const line = JSON.stringify({ auction: word, bidder: "amber", bid: 1 });
      await expect(resultOf({ "a.jsonl": line })).rejects.toThrow(/line 1: this bid has no auction/);
      expect((await resultOf({ "a.csv": csv([[104, word, 1]]) }, { literal: true })).bids).toBe(1);
    },
  );

  test("joins nobody in a prior, and is an absence among answers", async () => {
    const [pairs, answers] = saved({
      "p.csv": "agent,partner\na,NULL\nb,NULL\nc,d\n",
      "a.csv": "agent,deviated\n1.0,1.0\n2.0,\\N\n",
    });
    expect((await readPrior(pairs)).coalitions).toEqual([["c", "d"]]);
    expect(await readAnswers(answers, new Study({ agents: 2 }), 1)).toEqual({ deviated: [0], absent: [1] });
  });
});

describe("an id", () => {
  const uuid = (number) => `${String(number).padStart(8, "f")}-0000-4000-8000-00000000abcd`;
  test.each([
    ["as a float", String, ([auction, bidder]) => [`${auction}.0`, bidder]],
    ["of a seat as a float", String, ([auction, bidder]) => [auction, `${bidder}.00`]],
    ["with zeros in front", String, ([auction, bidder]) => [auction.padStart(9, "0"), bidder]],
    ["padded at its end", (number) => `a${number}`, ([auction, bidder]) => [`${auction}\\0\\0`, bidder]],
    ["as Python's bytes", String, ([auction, bidder]) => [`b'${auction}'`, bidder]],
    ["as a UUID's bytes", uuid, ([auction, bidder]) => [`\\x${auction.replaceAll("-", "")}`, bidder]],
    ["that the coins got as a float", (number) => `${number}.0`, ([auction, bidder]) => [auction, bidder]],
  ])("%s keeps its coins", async (_, id, change) => {
    const [first, second] = [market(1, 100, id), market(100, 1200, id)];
    const result = await resultOf({ "1.csv": csv(first), "2.csv": csv(second.map((row) => [...change(row), row[2]])) });
    expect(result).toMatchObject({ agents: 5, coalitions: [["11", "12"]], bids: first.length + second.length });
  });

  test("that the bids cannot vouch for is named, with its file", async () => {
    const { warnings } = await resultOf({ "a.csv": csv([["201.0", "amber", 1.2]]) });
    expect(warnings[0]).toMatch(/a.csv: ids such as "201.0"/);
  });

  test("that lost its coins names its file, also among sound files", async () => {
    const lost = market(600, 1000).map(([auction, ...rest]) => [`x${auction}`, ...rest]);
    const { warnings } = await resultOf({ "1.csv": csv(market(1, 150)), "2.csv": csv(lost) });
    expect(warnings.join()).toMatch(/2.csv do not react to the bidders' own floors.*"x60\d"/);
  });

  test.each(["958.0", "958.", "９５８", "Amber"])("%s that looks like another gets a warning", async (name) => {
    const { warnings } = await resultOf({ "a.csv": csv([...FOUR, [104, 958, 1], [105, name, 1]]) });
    expect(warnings.find((warning) => warning.includes("look alike"))).toContain(`"${name}"`);
  });

  test.each([
    [{ type: "FIXED_LEN_BYTE_ARRAY", type_length: 9 }, (id) => strToU8(`auc-${id}\0\0`), "auc-101"],
    [{ type: "BYTE_ARRAY" }, (id) => Uint8Array.of(0xff, id + 100), "0xffc9"],
    [
      { type: "FIXED_LEN_BYTE_ARRAY", type_length: 9, converted_type: "DECIMAL", precision: 20, scale: 0 },
      (id) => 7n * 10n ** 18n + BigInt(id),
      "7000000000000000101",
    ],
  ])("in a Parquet column %j keeps every digit", async (column, make, first) => {
    const schema = [
      { name: "root", num_children: 3 },
      { name: "auction", repetition_type: "REQUIRED", ...column },
      { name: "bidder", repetition_type: "REQUIRED", type: "BYTE_ARRAY", converted_type: "UTF8" },
      { name: "bid", repetition_type: "REQUIRED", type: "DOUBLE" },
    ];
    const columnData = schema
      .slice(1)
      .map(({ name }, rank) => ({ name, data: FOUR.map((row) => (rank ? row[rank] : make(row[0]))) }));
    const result = await resultOf({ "a.parquet": Buffer.from(parquetWriteBuffer({ schema, columnData })) });
    expect(result.bids).toBe(4);
    expect(result.auctions).toBe(3);
    expect(result.warnings.join()).toContain(`"${first}"`);
  });
});

describe("an amount", () => {
  test.each([
    ["US $1.20", 1.2],
    ["1,20 грн", 1.2],
    ["CHF 1'200.–", 1200],
    ["R$ 1,20", 1.2],
    ["1.200,- Kč", 1200],
    ["Rs. 1.20", 1.2],
    ["12:- kr", 12],
    ["1,20 руб.", 1.2],
    ["1.20 usd", 1.2],
    ["\u200f1.20 ₪", 1.2],
    ["\\N", null],
  ])("%s is %s", (text, amount) => {
    expect(new Amounts(false).read(text)).toBe(amount);
  });

  test.each(["1.2k", "3 M", "5%", "-1"])("%s is refused", (text) => {
    expect(() => new Amounts(false).read(text)).toThrow(/not an amount/);
  });

  test.each([true, false])("in micros gives the same result, with a note (floors logged: %s)", async (hasFloors) => {
    const rows = market(1, 900);
    const micros = rows.map(([auction, bidder, bid]) => [
      auction,
      bidder,
      ...[bid, probe.floor(auction, bidder)].map((each) => Math.round(1e6 * each)),
    ]);
    const result = await resultOf({ "a.csv": csv(micros, `auction,bidder,bid,${hasFloors ? "floor" : "other"}`) });
    expect(result.links).toEqual((await resultOf({ "a.csv": csv(rows) })).links);
    expect(result.links.length > 0).toBe(true);
    expect(result.files[0].notes.join()).toContain("micros");
  });
});

describe("parts", () => {
  const [first, second] = [csv(FOUR.slice(0, 2)), csv(FOUR.slice(2))];
  const zip = (files) =>
    Buffer.from(
      zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))),
    );
  test.each([
    [
      "a folder",
      {
        "d/_SUCCESS": "",
        "d/.part-0.crc": "x",
        "d/part-0.csv": first,
        "d/part-1.csv.gz": gzipSync(second),
        "d/part-2.csv": "",
      },
      3,
    ],
    ["a folder's files", { _SUCCESS: "", "part-0.csv": first, "part-1.csv": second }, 1],
    [
      "folders named by bidder",
      Object.fromEntries(
        FOUR.map(([auction, bidder, bid]) => [`d/bidder=${bidder}/${auction}.csv`, `auction,bid\n${auction},${bid}`]),
      ),
      0,
    ],
    [
      "a zip file",
      {
        "a.zip": zip({
          "x/1.csv": first,
          "x/2.csv.zst": zstd(second),
          "__MACOSX/x/._1.csv": "x",
          "README.txt": "Bids",
        }),
      },
      2,
    ],
    ["a zstd file", { "a.csv.zst": zstd(csv(FOUR)) }, 0],
    [
      "a JSON array",
      {
        "a.json": JSON.stringify(
          FOUR.map(([auction, bidder, bid]) => ({ auction, bidder, bid })),
          null,
          1,
        ),
      },
      0,
    ],
  ])("%s is read whole", async (_, files, passed) => {
    const result = await resultOf(files);
    expect(result.bids).toBe(4);
    expect(result.auctions).toBe(3);
    expect(result.agents).toBe(3);
    expect(result.passedFiles.length).toEqual(passed);
  });

  const changed = (bytes, at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
  test.each([
    [{ "a.zst": zstd("x", 900) }, /over the limit of 500 times its size/],
    [{ "a.zst": zstd(csv(FOUR), 0, 0xa8) }, /128 MB of memory/],
    [{ "a.zst": zstd(csv(FOUR)).subarray(0, 30) }, /zstd file is cut off/],
    [{ "a.zip": zip({ "1.csv": first }).subarray(0, 60) }, /cut off or damaged/],
    [{ "a.zip": changed(zipSync({ "1.csv": strToU8(first) }, { level: 0 }), 56) }, /checksum/],
    [{ "a.zip": zip({ "b.zip": zip({ "1.csv": first }) }) }, /inside another/],
    [{ "a.tgz": gzipSync(`${"x".padEnd(257, "\0")}ustar\0`.padEnd(1024, "\0")) }, /Unpack it with tar -xf/],
    [{ "d/_SUCCESS": "" }, /holds no table/],
    [{ "d/1.csv": first, "d/notes.txt": "Ask about day 2" }, /notes.txt.*no column "auction"/],
  ])("case %# is refused with its cause", async (files, cause) => {
    await expect(resultOf(files)).rejects.toThrow(cause);
  });

  test("a roster is read from them too, and from nested JSON", async () => {
    const [archive, lines] = saved({
      "r.zip": zip({ "1.csv": "agent\na", "2.csv": "agent\nb" }),
      "r.jsonl": '{"who":{"name":"a"}}\n{"who":{"name":"b"}}',
    });
    expect(await readRoster(archive)).toEqual(["a", "b"]);
    expect(await readRoster(lines, { agentColumn: "who.name" })).toEqual(["a", "b"]);
  });

  test("the result counts what was passed over, by file and cause", async () => {
    const { files } = await resultOf({
      "d/1.csv": `Bids of May\n${first}\n${second}\n104,dune,\n(5 rows)`,
      "d/2.csv": second,
    });
    expect(files.map(({ rows, passedOver }) => [rows, passedOver])).toEqual([
      [4, { "a title above the header": 1, "a repeated header": 1, "no amount": 1, "a total, a rule or a remark": 1 }],
      [2, {}],
    ]);
  });
});

describe("a roster's row", () => {
  test.each([
    ["Amber Roads\nBasil Paving\nPartners\nElm Asphalt", 4],
    ["Baltic Export AB\nAmber Roads\nBasil Paving", 3],
    ["Amber Roads\n\nBasil Paving\nCoral Works", 3],
    ["agent,spend\nReport 24 GmbH,3\nAmber Roads,5\n# 1 Roofing,2\nTotal,17", 4],
    ["agent,spend\nAmber Roads,5\n12 Records,2\nReport 24,3", 3],
    ["agent\nAmber Roads\nBasil Paving\n12 Records", 3],
  ])("is kept in %j", async (text, agents) => {
    expect(await readRoster(saved({ "r.csv": text })[0], { onNote() {} })).toHaveLength(agents);
  });

  test.each([
    [
      `agent,spend\n${range(300)
        .map((rank) => `a${rank},2`)
        .join("\n")}\nTotal,600`,
      300,
    ],
    ["agent;spend\na;1,50\nb;2,25\nTotal;3,75", 2],
    ["Bidder list 2026\n\nAmber Roads\nBasil Paving", 2],
    ["agent\na\nb\n(2 rows)", 2],
  ])("is passed over on evidence, and the library says so (%#)", async (text, agents) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    expect(await readRoster(saved({ "r.csv": text })[0])).toHaveLength(agents);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/passed over|taken as the header/)]]);
  });
});

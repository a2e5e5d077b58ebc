// Unpacking is right or refused, within limits that count through every layer.

import { gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { readRoster } from "../../dist/node.js";
import { saved, unpackedBytes, zipOf, zstd, zstdFixture } from "../support/files.js";

const rosterOf = (content, name = "file") => readRoster(saved({ [name]: content })[0]);
const patched = (bytes, change) => {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
};

test("a zstd match that reaches 102 MB back comes out right", async () => {
  // A frame that is to be skipped keeps the file within the limit on packing.
  const padding = Buffer.concat([Buffer.from("502a4d1800000400", "hex"), Buffer.alloc(1 << 18)]);
  const bytes = await unpackedBytes(saved({ far: Buffer.concat([zstdFixture("far-match.zst"), padding]) })[0]);
  const linesOf = (part) => part.toString().trim().split("\n");
  const [first, last] = [bytes.subarray(0, 10_000), bytes.subarray(-10_000)].map(linesOf);
  expect(bytes.length).toBeGreaterThan(102_000_000);
  expect(new Set(first).size).toBe(16);
  expect(last).toEqual(first.reverse());
});

test.each([
  [
    "a zstd frame for each line",
    Buffer.concat(["agent\n", ...Array(9000).fill("a\n"), "b\n"].map((line) => zstd(line))),
  ],
  ["a zip with an entry for its root", zipOf({ "/": "", "a.csv": "agent\na\nb" })],
  ["gzip twice", gzipSync(gzipSync("agent\na\nb"))],
  ["gzip with padding", Buffer.concat([gzipSync("agent\na\n"), gzipSync("b"), Buffer.alloc(512)])],
  [
    "Parquet packed by zstd",
    Buffer.from(
      parquetWriteBuffer({
        columnData: [{ name: "agent", data: ["a", "b"] }],
        codec: "ZSTD",
        compressors: { ZSTD: (page) => zstd(Buffer.from(page)) },
      }),
    ),
  ],
])("%s is read", async (_, content) => {
  expect(await rosterOf(content)).toEqual(["a", "b"]);
});

const SIXTY_MB = zstd("agent\na", 460);
const withMethod = (method) =>
  patched(zipOf({ "a.csv": "agent\na" }, 0), (zip) => {
    zip[8] = method;
    zip[zip.indexOf("PK\x01\x02") + 10] = method;
  });

test.each([
  ["bzip2 in a zip", withMethod(12), /packed with bzip2/],
  ["zstd parts of a zip that add up", zipOf({ "1.zst": SIXTY_MB, "2.zst": SIXTY_MB }), /500 times its size/],
  ["zstd in gzip", gzipSync(zstd("agent\na", 3000)), /500 times its size/],
  ["a large window in a second frame", Buffer.concat([zstd("agent\na\n"), zstd("b", 0, 0xa0)]), /128 MB of memory/],
  ["four layers", gzipSync(gzipSync(gzipSync(gzipSync("agent\na")))), /3 layers of packing/],
  [
    "a damaged second member",
    Buffer.concat([gzipSync("agent\na\n"), gzipSync("b").fill(7, 0, 1)]),
    /gzip file is cut off or damaged/,
  ],
  ["a line of 5,000 levels", `{"agent":${"[".repeat(5000)}${"]".repeat(5000)}}\n`, /line 1.*200 levels of nesting/],
  ["an array of 5,000 levels", `[{"agent":${"[".repeat(5000)}${"]".repeat(5000)}}]`, /200 levels of nesting/],
])("%s is refused by its cause", async (_, content, cause) => {
  await expect(rosterOf(content)).rejects.toThrow(cause);
});

test("gzip parts of a zip, and the files of a folder, count together", async () => {
  const part = gzipSync(Buffer.concat([Buffer.from("agent\na"), Buffer.alloc(60e6, "\n")]), { level: 1 });
  await expect(rosterOf(zipOf({ "1.gz": part, "2.gz": part }))).rejects.toThrow(/500 times its size/);
  const late = zstd("agent\na", 760);
  await expect(
    readRoster(saved({ "d/1.zst": Buffer.concat([zstd("agent\na"), zstd("", 5)]), "d/2.zst": late })[0]),
  ).rejects.toThrow(/2.zst.*500 times/);
});

test("the row that a workbook marks as a table's totals is no agent", async () => {
  const parts = unzipSync(
    await writeXlsx([
      ["agent", "age"],
      [101, 20],
      [102, 21],
      [0, 0],
    ]).toBuffer(),
  );
  const book = zipOf({
    ...parts,
    "xl/tables/table1.xml": '<table ref="A1:B4" totalsRowCount="1"/>',
    "xl/worksheets/_rels/sheet1.xml.rels":
      '<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/table" Target="../tables/table1.xml"/></Relationships>',
  });
  const [[path], notes] = [saved({ "a.xlsx": book }), []];
  expect(await readRoster(path, { onNote: (note) => notes.push(note) })).toEqual(["101", "102"]);
  expect(notes).toEqual([expect.stringMatching(/line 4.*a table's totals/)]);
  expect(await readRoster(path, { literal: true })).toEqual(["101", "102", "0"]);
});

import { mkdirSync } from "node:fs";
import { crc32 } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { readRoster } from "../../dist/node.js";
import { workspace } from "../support/command.js";

test("a daily file that holds its sibling's name is read", async () => {
  const { path, write } = workspace();
  mkdirSync(path("days"));
  write("days/2026-03-01", "agent,until\nada,2026-03-02\n");
  write("days/2026-03-02", "agent,until\nbo,2026-03-03\n");
  expect(await readRoster(path("days"))).toEqual(["ada", "bo"]);
});

test("a spreadsheet's error is no agent", async () => {
  await expect(readRoster(workspace().write("r.csv", "agent\nada\nErr:502\n"))).rejects.toThrow(
    /line 3.*spreadsheet's error/,
  );
});

test("a Parquet page is held to its checksum", async () => {
  const plain = Buffer.from(
    parquetWriteBuffer({
      codec: "UNCOMPRESSED",
      columnData: [{ name: "agent", data: ["amber", "basil"], type: "STRING" }],
    }),
  );
  const read = (bytes) => readRoster(workspace().write("r.parquet", bytes));
  // The writer gives no checksums. The page's header starts at byte 4 with three fields of two bytes, and field 4 goes after them.
  const { deserializeTCompactProtocol } = await import("hyparquet/src/thrift.js");
  const { parquetMetadata } = await import("hyparquet");
  const { ByteWriter } = await import("hyparquet-writer");
  const { writeMetadata } = await import("hyparquet-writer/src/metadata.js");
  const whole = new Uint8Array(plain).buffer;
  const reader = { view: new DataView(whole), offset: 4 };
  const { field_3: size } = deserializeTCompactProtocol(reader);
  const field = new ByteWriter();
  field.appendUint8(0x15);
  field.appendZigZag(crc32(plain.subarray(reader.offset, reader.offset + size)) | 0);
  const metadata = parquetMetadata(whole);
  const [column] = metadata.row_groups[0].columns;
  column.meta_data.total_compressed_size += BigInt(field.offset);
  const footer = new ByteWriter();
  writeMetadata(footer, metadata);
  const page = [
    plain.subarray(0, 10),
    Buffer.from(field.getBuffer()),
    Buffer.of(plain[10] - 0x10),
    plain.subarray(11, reader.offset + size),
  ];
  const sound = Buffer.concat([...page, Buffer.from(footer.getBuffer()), Buffer.from("PAR1")]);
  expect(await read(sound)).toEqual(["amber", "basil"]);
  sound.write("o", sound.indexOf("amber"));
  await expect(read(sound)).rejects.toThrow(/fails its checksum/);
});

test("--neighbours and --declared have the roster's header, or their own", async () => {
  const { write, ok } = workspace();
  write("r.csv", "driver,zone,group\na,1,x\nb,1,x\nc,1,\n");
  write("plain.csv", "agent,zone,group\na,1,x\nb,1,x\nc,1,\n");
  for (const file of ["r.csv", "plain.csv"])
    expect(
      await ok(
        `init s-${file} --roster r.csv --agent-column driver --neighbours ${file} --declared ${file} --error-rate 0.05`,
      ),
    ).toContain("3 agents");
});

test("a file that stacks several tables is refused by that cause, and a last semicolon in a cell of names is passed over", async () => {
  const { write, refused, ok, json } = workspace();
  write(
    "stack.tsv",
    "subjects\tPeriod\tSubject\tProfit\nsubjects\t1\t1\t0\nsubjects\t1\t2\t0\nsummary\tPeriod\nsummary\t1\n",
  );
  await refused(2, /line 4: another table starts here/, "init s --roster stack.tsv --agent-column Subject");
  await ok("init s --game line-up --roster", write("r.txt", "ada\nbo\ncy\n"));
  expect(
    await json("record s --round 1", write("a.csv", "agent,picked\nada,bo;cy;\nbo,nobody;\ncy,ada\n")),
  ).toMatchObject({ deviated: 2 });
});

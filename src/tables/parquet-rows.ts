/** The rows of a Parquet file. A row's number in the file stands for its line. */

import { crc32 } from "node:zlib";
import {
  type AsyncBuffer,
  asyncBufferFromFile,
  type ColumnMetaData,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { compressors as builtIn } from "hyparquet-compressors";
import { CahootsError } from "../core/errors.js";
import { MAX_NESTING } from "../core/limits.js";
import { printable, quoted } from "../core/text.js";
import { fileError } from "../disk/system-error.js";
import { tooDeep } from "./json-values.js";
import { firstStep, isNested, Records } from "./records.js";
import { checkRowCount, type Rows, type TableRequest, tellNote } from "./rows.js";
import type { Source } from "./source.js";

export async function parquetRows(source: Source, request: TableRequest): Promise<Rows> {
  const damaged = (error: Error): never => {
    if (error instanceof CahootsError) throw error;
    throw fileError(source.name, undefined, `this Parquet file is cut off or damaged (${printable(error.message)}).`);
  };
  const file = await asyncBufferFromFile(source.path);
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  if (!metadata.schema.every(({ name }) => typeof name === "string")) damaged(new Error("a column has no name"));
  if (request.limits) checkRowCount(source.name, Number(metadata.num_rows), request.limits);
  if (depthOf(metadata.schema) > MAX_NESTING) throw tooDeep(source.name, undefined);
  const schema = await (async () => parquetSchema(metadata))().catch(damaged);
  // The library refuses these kinds of value, even where they are not wanted, so they are read as plain bytes.
  for (const element of metadata.schema)
    if (/^(INTERVAL|BSON)$/.test(element.converted_type ?? ""))
      Object.assign(element, { converted_type: undefined, logical_type: undefined });
  const all = schema.children.map(({ element }) => element.name);
  const wanted = request.columns.map(({ header }) => firstStep(all, header)?.[0]);
  // With a column missing, all are read, to tell the user what there is.
  const isWhole = request.columns.every(({ isOptional }, column) => isOptional || wanted[column] !== undefined);
  const columns = isWhole ? all.filter((field) => wanted.includes(field)) : all;

  const decimals = takeOverDecimals(schema).filter(({ path }) => columns.includes(path[0]));

  const compressors = await compressorsFor(source, metadata);

  const forEach: Rows["forEach"] = async (visit) => {
    const records = new Records(source.name, request, visit);
    let line = 0;
    for (const group of metadata.row_groups) {
      for (const { meta_data: column } of group.columns)
        if (column && columns.includes(column.path_in_schema[0])) await checkPages(file, column).catch(damaged);
      const range = { rowStart: line, rowEnd: line + Number(group.num_rows) };
      const rows = await parquetReadObjects({ file, metadata, columns, compressors, utf8: false, ...range })
        .then((read) =>
          read.map((row) =>
            decimals.reduce((each, { path, scale }) => withDigits(each, path, scale) as typeof row, row),
          ),
        )
        .catch(damaged);
      for (const row of rows) records.add(row, ++line);
      tellNote(request, { about: "progress", share: line / Number(metadata.num_rows) });
    }
    records.finish();
  };
  const header = { line: 0, cells: request.columns.map((column) => column.header) };
  return { header, sample: [], forEach, hasNumbers: true, isRecords: true };
}

/** The library does not look at the checksums that a writer may give each page. */
async function checkPages(file: AsyncBuffer, column: ColumnMetaData): Promise<void> {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const view = new DataView(await file.slice(start, start + Number(column.total_compressed_size)));
  for (const reader = { view, offset: 0 }; reader.offset < view.byteLength - 1; ) {
    const { field_3: size, field_4: checksum } = deserializeTCompactProtocol(reader);
    if (checksum === undefined || !(size >= 0)) return;
    if (crc32(new Uint8Array(view.buffer, reader.offset, size)) !== checksum >>> 0)
      throw new Error(`a page of ${quoted(column.path_in_schema.join("."))} fails its checksum`);
    reader.offset += size;
  }
}

/** A list or a map takes two of a schema's levels, so this is no less than a row's depth. */
function depthOf(schema: readonly SchemaElement[]): number {
  const open: number[] = [];
  let depth = 0;
  for (const { num_children: children } of schema) {
    while (open.at(-1) === 0) open.pop();
    if (open.length > 0) open[open.length - 1]--;
    if (children) depth = Math.max(depth, open.push(children));
  }
  return depth;
}

/** Each page counts toward the file's limits before it is unpacked. */
async function compressorsFor({ name, allowance }: Source, { row_groups: groups }: FileMetaData): Promise<Compressors> {
  const hasZstd = groups?.some(({ columns }) => columns?.some((column) => column.meta_data?.codec === "ZSTD"));
  const zstd = hasZstd && (await import("./packing/zstd.js"));
  const all: Compressors = {
    ...builtIn,
    ...(zstd && { ZSTD: (page, length) => zstd.unzstdBlock(name, page, length) }),
  };
  return Object.fromEntries(
    Object.entries(all).map(([codec, unpack]) => [
      codec,
      (page: Uint8Array, length: number) => {
        allowance.spend(name, length);
        // A page of nulls alone has no values, and LZ4's reader fails on that.
        return length === 0 ? new Uint8Array() : unpack(page, length);
      },
    ]),
  );
}

/** The library turns a decimal into a float, which keeps 15 digits. Longer ones are marked as plain, to be read here. */
function takeOverDecimals({ element, children, path }: SchemaTree): { path: string[]; scale: number }[] {
  if (element.converted_type !== "DECIMAL" || Number(element.precision) <= 15)
    return children.flatMap(takeOverDecimals);
  Object.assign(element, { converted_type: undefined, logical_type: undefined });
  return [{ path, scale: element.scale ?? 0 }];
}

/** A schema's path also names the wrappers of a list, which a row does not have. */
function withDigits(value: unknown, path: readonly string[], scale: number): unknown {
  if (Array.isArray(value)) return value.map((item) => withDigits(item, path, scale));
  if (isNested(value)) {
    const step = path.findIndex((field) => Object.hasOwn(value, field));
    if (step >= 0) value[path[step]] = withDigits(value[path[step]], path.slice(step + 1), scale);
    return value;
  }
  if (value === null || value === undefined) return value;
  const whole =
    value instanceof Uint8Array
      ? BigInt.asIntN(8 * value.length, BigInt(`0x0${Buffer.from(value).toString("hex")}`))
      : BigInt(value as bigint);
  const digits = String(whole < 0 ? -whole : whole).padStart(scale + 1, "0");
  const fraction = digits.slice(digits.length - scale).replace(/0+$/, "");
  return `${whole < 0 ? "-" : ""}${digits.slice(0, digits.length - scale)}${fraction && `.${fraction}`}`;
}

/** The rows of a Parquet file. A row's number in the file stands for its line. */

import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { fileError } from "../disk/system-error.js";
import { CahootsError } from "../model/errors.js";
import { printable } from "../model/text.js";
import { firstStep } from "./paths.js";
import { Records } from "./records.js";
import { checkRowCount, type Rows, type TableRequest } from "./rows.js";
import type { Source } from "./source.js";

export async function parquetRows(source: Source, request: TableRequest): Promise<Rows> {
  const damaged = (error: Error): never => {
    if (error instanceof CahootsError) throw error;
    throw fileError(source.name, undefined, `this Parquet file is cut off or damaged (${printable(error.message)}).`);
  };
  const file = await asyncBufferFromFile(source.path);
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  if (request.limits) checkRowCount(source.name, Number(metadata.num_rows), request.limits);
  const all = parquetSchema(metadata).children.map(({ element }) => element.name);
  const wanted = request.columns.map(({ header }) => firstStep(all, header)?.[0]);
  // With a column missing, all are read, to tell the user what there is.
  const isWhole = request.columns.every(({ isOptional }, column) => isOptional || wanted[column] !== undefined);
  const columns = isWhole ? all.filter((field) => wanted.includes(field)) : all;

  const forEach: Rows["forEach"] = async (visit) => {
    const records = new Records(source.name, request, visit);
    let line = 0;
    for (const group of metadata.row_groups) {
      const range = { rowStart: line, rowEnd: line + Number(group.num_rows) };
      const rows = await parquetReadObjects({ file, metadata, columns, compressors, ...range }).catch(damaged);
      for (const row of rows) records.add(row, ++line);
      request.onProgress?.(line / Number(metadata.num_rows));
    }
    records.finish();
  };
  const header = { line: 0, cells: request.columns.map((column) => column.header) };
  return { header, sample: [], forEach, hasNumbers: true, isRecords: true };
}

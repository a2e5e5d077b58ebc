/** The rows of formats that name their fields: Parquet and JSON Lines. */

import { fileError } from "../disk/system-error.js";
import { CahootsError, InputError } from "../model/errors.js";
import { printable, quoted } from "../model/text.js";
import { decode, type Encoding } from "./decode.js";
import { findHeader, missingHeader, placesOf } from "./header.js";
import { checkRowCount, MAX_ROW_LENGTH, type Rows, rowTooLong, type TableRequest } from "./rows.js";
import type { Source } from "./source.js";

function asText(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  // Past this, JSON's numbers lose digits. That is shown as a spreadsheet would show it, so that an id is refused.
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential().toUpperCase();
  if (value instanceof Date) return value.toJSON();
  return typeof value === "object" ? "[a nested value]" : String(value);
}

/** A row's number in the file stands for its line. */
export async function parquetRows(source: Source, request: TableRequest): Promise<Rows> {
  const { asyncBufferFromFile, parquetMetadataAsync, parquetRead, parquetSchema } = await import("hyparquet");
  const { compressors } = await import("hyparquet-compressors");
  const damaged = (error: Error): never => {
    if (error instanceof CahootsError) throw error;
    throw fileError(source.name, undefined, `this Parquet file is cut off or damaged (${printable(error.message)}).`);
  };
  const file = await asyncBufferFromFile(source.path);
  const metadata = await parquetMetadataAsync(file).catch(damaged);
  if (request.limits) checkRowCount(source.name, Number(metadata.num_rows), request.limits);
  const fields = [{ line: 0, cells: parquetSchema(metadata).children.map(({ element }) => element.name) }];
  if (!findHeader(source.name, fields, request)) throw missingHeader(source.name, [fields], request);
  const [{ cells: all }] = fields;
  const columns = all.filter((_, index) => request.columns.some(({ header }) => placesOf(all, header).includes(index)));

  const forEach: Rows["forEach"] = async (visit) => {
    let line = 0;
    for (const group of metadata.row_groups) {
      let rows: unknown[][] = [];
      const range = { rowStart: line, rowEnd: line + Number(group.num_rows) };
      const onComplete = (read: unknown[][]): void => {
        rows = read;
      };
      await parquetRead({ file, metadata, columns, compressors, ...range, onComplete }).catch(damaged);
      for (const row of rows) visit(row.map(asText), ++line);
      request.onProgress?.(line / Number(metadata.num_rows));
    }
  };
  return { header: { line: 0, cells: columns }, sample: [], forEach, hasNumbers: true };
}

export function jsonRows(source: Source, encoding: Encoding, request: TableRequest): Rows {
  const { name } = source;
  const { columns, unnest = (object) => [object] } = request;
  const recordsOf = (text: string, line: number): Record<string, unknown>[] => {
    try {
      // A long whole number is an id, and keeps its digits only as text.
      const json = JSON.parse(text.replace(/(?<=[^\\]"\s*:\s*)\d{16,}(?=\s*[,}])/g, '"$&"'));
      if (typeof json !== "object" || !json || Array.isArray(json)) throw new SyntaxError();
      return unnest(json);
    } catch (error) {
      if (error instanceof InputError) throw fileError(name, line, error.message);
      const rule = "JSON Lines has one whole object on each line";
      throw fileError(name, line, `${quoted(text.trim())} is not a JSON object, or is cut off. ${rule}.`);
    }
  };

  const forEach: Rows["forEach"] = async (visit) => {
    const seen = new Set<number>();
    let first: Record<string, unknown> | undefined;
    let line = 0;
    const cellOf = (record: Record<string, unknown>, column: number): string => {
      const { header, isOptional } = columns[column];
      let key: string | undefined = header;
      if (!Object.hasOwn(record, key)) {
        const keys = Object.keys(record);
        key = isOptional && line > 100 && !seen.has(column) ? undefined : keys[placesOf(keys, header)[0]];
      }
      if (key === undefined) return "";
      seen.add(column);
      return asText(record[key]);
    };
    const checkFields = (wanted: TableRequest["columns"]): void => {
      if (!first || wanted.every((column, index) => column.isOptional || seen.has(index))) return;
      throw missingHeader(name, [[{ line: 1, cells: Object.keys(first) }]], request);
    };
    const read = (text: string): void => {
      line++;
      if (text.length > MAX_ROW_LENGTH) throw rowTooLong(name, line);
      for (const record of text.trim() === "" ? [] : recordsOf(text, line)) {
        const cells = columns.map((_, column) => cellOf(record, column));
        if (!first) {
          first = record;
          // An amount may be left out of any one line, but a name may not.
          checkFields(columns.map((column) => ({ ...column, isOptional: column.isOptional || !column.holdsNames })));
        }
        visit(cells, line);
      }
    };
    let rest = "";
    for await (const piece of decode(source, encoding, request.onProgress)) {
      const lines = (rest + piece).split("\n");
      rest = lines.pop() ?? "";
      for (const text of lines) read(text);
      if (rest.length > MAX_ROW_LENGTH) read(rest);
    }
    read(rest);
    checkFields(columns);
  };
  return { header: { line: 0, cells: columns.map(({ header }) => header) }, sample: [], forEach, hasNumbers: true };
}

/** The rows of a CSV or TSV file, or of a plain list. */

import { pipeline } from "node:stream/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { fileError } from "../disk/system-error.js";
import { MAX_AGENTS, MAX_NAME_LENGTH } from "../model/limits.js";
import { grouped, printable } from "../model/text.js";
import { decode, decodeHead, detectEncoding, type Encoding } from "./decode.js";
import {
  filledCells,
  findHeader,
  isBlank,
  missingHeader,
  type Row,
  type Rows,
  SAMPLE_ROWS,
  type Wanted,
} from "./header.js";
import type { Source } from "./source.js";

/** Text has no zero bytes, so with this delimiter a line is one cell. */
const WHOLE_LINE = "\0";
/** What surrounds a table that was pasted from a chat. */
const CODE_FENCE = /^```\w*\s*$/;
const MAX_ROW_BYTES = 1_000_000;

interface Reading {
  readonly delimiter: string;
  readonly sample: readonly Row[];
  readonly header: Row | undefined;
}

export async function textRows(source: Source, wanted: Wanted): Promise<Rows> {
  const encoding = await detectEncoding(source);
  const head = decodeHead(source, encoding);
  const declared = /^"?sep=(.)"?[,;\t ]*(\n|$)/i.exec(head)?.[1];
  const firstLine = declared ? 2 : 1;
  const read = (delimiter: string): Reading => {
    const sample = sampleRows(head, delimiter, firstLine);
    return { delimiter, sample, header: findHeader(sample, wanted) };
  };
  const readings = (declared ? [declared] : [",", ";", "\t"]).map(read);
  const { delimiter, sample, header } = choose(source.name, readings, wanted, declared ? undefined : read(WHOLE_LINE));
  await checkRowCount(source, encoding, firstLine - 1 + sample.filter((row) => row.line <= (header?.line ?? 0)).length);

  const forEach = async (visit: (cells: readonly string[], line: number) => void): Promise<void> => {
    let lastLine = (header?.line ?? firstLine) - 1;
    const parser = parse(
      csvOptions(delimiter, lastLine + 1, ({ cells, line }) => {
        lastLine = line;
        if (line !== header?.line) visit(cells, line);
      }),
    );
    try {
      await pipeline(decode(source, encoding), parser.resume());
    } catch (error) {
      throw error instanceof CsvError ? describe(error, source.name, lastLine + 1) : error;
    }
  };
  return { header, sample, forEach };
}

function csvOptions(delimiter: string, firstLine: number, visit: (row: Row) => void): Options {
  return {
    delimiter,
    record_delimiter: "\n",
    from_line: firstLine,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    ltrim: true,
    rtrim: delimiter !== WHOLE_LINE,
    max_record_size: MAX_ROW_BYTES,
    on_record: (cells: string[], { lines }): null => {
      // `lines` is where the row ends, and a quoted cell may span several.
      let line = lines;
      for (const cell of cells) if (cell.includes("\n")) line -= cell.split("\n").length - 1;
      if (!isBlank(cells) && !(cells.length === 1 && CODE_FENCE.test(cells[0]))) visit({ cells, line });
      return null;
    },
  };
}

function sampleRows(head: string, delimiter: string, firstLine: number): Row[] {
  const sample: Row[] = [];
  const text = head.split("\n", 5 * SAMPLE_ROWS).join("\n");
  try {
    parseAtOnce(
      text,
      csvOptions(delimiter, firstLine, (row) => sample.push(row)),
    );
  } catch (error) {
    // The delimiter is wrong or the sample ends inside a quote. A true fault shows again when the file is read.
    if (!(error instanceof CsvError)) throw error;
  }
  return sample.slice(0, SAMPLE_ROWS);
}

function choose(name: string, readings: readonly Reading[], wanted: Wanted, byLine: Reading | undefined): Reading {
  const width = (reading: Reading): number => reading.header?.cells.length ?? 0;
  const [headed] = readings.filter((reading) => reading.header).sort((a, b) => width(b) - width(a));
  // Under a header that stands alone, a comma is part of a name.
  if (headed) return width(headed) === 1 && byLine?.header ? byLine : headed;

  const mostly = ({ sample }: Reading, test: (row: Row) => boolean): boolean =>
    2 * sample.filter(test).length > sample.length;
  const isTable = readings.some((reading) => mostly(reading, (row) => filledCells(row) > 1));
  const padded = readings.find((reading) => mostly(reading, (row) => row.cells.length > 1));
  const list = padded ?? byLine ?? readings[0];
  if (wanted.bareList && !isTable && list.sample.length > 0) return list;
  throw missingHeader(
    name,
    readings.map((reading) => reading.sample),
    wanted,
  );
}

/** Counts lines before any is parsed, so that a table past the limit is refused quickly and in little memory. */
async function checkRowCount(source: Source, encoding: Encoding, linesAbove: number): Promise<void> {
  if (source.size < 2 * MAX_AGENTS) return;
  let rows = -linesAbove;
  let isLineStart = true;
  for await (const text of decode(source, encoding)) {
    for (let index = 0; index < text.length; index++) {
      const isEnd = text.charCodeAt(index) === 10;
      if (isLineStart && !isEnd) rows++;
      isLineStart = isEnd;
    }
    if (rows > MAX_AGENTS) {
      throw fileError(source.name, undefined, `it has more rows than the limit of ${grouped(MAX_AGENTS)} agents.`);
    }
  }
}

function describe(error: CsvError, name: string, line: number): Error {
  if (error.code === "CSV_QUOTE_NOT_CLOSED") {
    return fileError(name, line, "a quote opens and never closes. Close it, or check whether the file is cut off.");
  }
  if (error.code === "CSV_MAX_RECORD_SIZE") {
    const limits = `A name has a limit of ${grouped(MAX_NAME_LENGTH)} characters, and a row of 1 MB`;
    return fileError(name, line, `this row is too long, or a quote in it never closes. ${limits}.`);
  }
  return fileError(name, line, `its quotes are misplaced (${printable(error.message.slice(0, 80))}).`);
}

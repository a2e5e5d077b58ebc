/** The rows of a text table or of a plain list: which separator it has, and where its header is. */

import { InputError } from "../core/errors.js";
import { located } from "../disk/system-error.js";
import { decode, decodeHead, piecesOf } from "./decode.js";
import { findHeader, isCompany, isHeaderWord, missingHeader } from "./header.js";
import {
  checkRowCount,
  filled,
  isKnownName,
  passHalfLine,
  type Row,
  type Rows,
  SAMPLE_ROWS,
  type TableRequest,
} from "./rows.js";
import type { Source } from "./source.js";
import { SPACE, Splitter, WHOLE_LINE, WIDE_GAP } from "./splitter.js";

const USUAL = [",", ";", "\t", "|", "│"];
/** These are common inside names too, so they count only where every row has as many as the header. */
const RARE = ["\u001f", "\u0001", "，", "~", "^", ":", WIDE_GAP, SPACE];

interface Splitting {
  readonly delimiter: string;
  readonly sample: readonly Row[];
  readonly header: Row | undefined;
}

export async function textRows(
  source: Source,
  request: TableRequest & Required<Pick<TableRequest, "limits">>,
): Promise<Rows> {
  const { name } = source;
  const head = decodeHead(source, request)
    .split("\n", 5 * SAMPLE_ROWS)
    .join("\n");
  const declared = /^"?sep=(.)"?[,;\t ]*(\n|$)/i.exec(head)?.[1];
  const firstLine = declared ? 2 : 1;
  const read = (delimiter: string): Splitting => {
    const sample = sampleRows(head, delimiter, firstLine);
    return { delimiter, sample, header: findHeader(name, sample, request) };
  };
  const { delimiter, sample, header } = choose(name, read, declared, request);
  const above = firstLine - 1 + sample.filter((row) => row.line <= (header?.line ?? 0)).length;
  const leastRowBytes = 2 * request.columns.filter((column) => !column.isOptional).length;
  if (source.size >= leastRowBytes * request.limits.rows) await countLines(source, request, above);

  const forEach: Rows["forEach"] = async (visit, takeLine) => {
    const splitter = new Splitter(
      name,
      delimiter,
      header?.line ?? firstLine,
      (cells, line) => {
        if (line !== header?.line) visit(cells, line);
      },
      takeLine,
    );
    for await (const text of piecesOf(source, request)) splitter.write(text);
    const half = request.policy.rows === "events" && header && splitter.dropHalfLine(header.cells.length);
    if (half) passHalfLine(request, name, half);
    splitter.end();
  };
  return { header, sample, forEach, delimiter };
}

function sampleRows(head: string, delimiter: string, firstLine: number): Row[] {
  const sample: Row[] = [];
  let line = firstLine;
  // A title may have a stray quote, which must not hide the header below it.
  for (; sample.length === 0 && line < firstLine + 3; line++) {
    try {
      new Splitter("", delimiter, line, (cells, line) => sample.push({ cells, line })).write(`${head}\n`);
    } catch (error) {
      // The delimiter is wrong. A true fault shows again when the file is read.
      if (!(error instanceof InputError)) throw error;
    }
  }
  const skipped = head.split("\n").slice(firstLine - 1, line - 2);
  return [
    ...skipped.map((text, rank) => ({ cells: [text], line: firstLine + rank })),
    ...sample.slice(0, SAMPLE_ROWS),
  ].filter((row) => filled(row.cells).length > 0);
}

function choose(
  name: string,
  read: (delimiter: string) => Splitting,
  declared: string | undefined,
  request: TableRequest,
): Splitting {
  const readings = (declared ? [declared] : USUAL).map(read);
  const byLine = declared ? readings[0] : read(WHOLE_LINE);
  const width = (splitting: Splitting): number => splitting.header?.cells.length ?? 0;
  const [headed] = readings.filter((splitting) => splitting.header).sort((a, b) => width(b) - width(a));
  // Under a header that stands alone, a comma is part of a name.
  if (headed) return width(headed) === 1 && byLine.header ? byLine : headed;

  const firstText = byLine.sample[0]?.cells[0] ?? "";
  const rare = declared || isHeaderWord(firstText) ? undefined : RARE.map(read).find(isEven);
  if (rare) {
    const mark = rare.delimiter[0] === SPACE ? "spaces" : JSON.stringify(rare.delimiter);
    request.onNote?.(located(name, rare.header?.line, `the columns are taken to be split at ${mark}.`));
    return rare;
  }

  const mostly = ({ sample }: Splitting, test: (row: Row) => boolean): boolean =>
    2 * sample.filter(test).length > sample.length;
  const isTable = (splitting: Splitting): boolean =>
    mostly(splitting, (row) => filled(row.cells).length > 1) && !isNamesWithCommas(splitting, byLine, request);
  const padded = readings.find((splitting) => mostly(splitting, (row) => row.cells.length > filled(row.cells).length));
  const list = padded ?? byLine;
  if (request.bareList && !readings.some(isTable) && list.sample.length > 0) return list;
  throw missingHeader(
    name,
    readings.map((splitting) => splitting.sample),
    request,
  );
}

function isEven({ header, sample }: Splitting): boolean {
  if (!header || header.cells.length < 2) return false;
  const below = sample.filter((row) => row.line > header.line);
  const fitting = below.filter((row) => row.cells.length === header.cells.length);
  return (
    2 * fitting.length >= below.length &&
    below.length > 0 &&
    below.every((row) => row.cells.length <= header.cells.length)
  );
}

/** `Amber Paving, Inc.`: a space follows each comma, and the parts do not line up as columns. */
function isNamesWithCommas({ delimiter, sample }: Splitting, byLine: Splitting, request: TableRequest): boolean {
  const lines = byLine.sample.map((row) => row.cells[0].trim());
  if (delimiter !== "," || lines.some((line) => /,(\S|$)/.test(line))) return false;
  const isUneven = sample.some((row) => row.cells.length !== sample[0].cells.length);
  const hasSuffix = sample.some((row) => isCompany(row.cells[row.cells.length - 1].replace(/[.\s]/g, "")));
  const isHeaded = sample.slice(0, 3).some((row) => row.cells.length > 1 && row.cells.some(isHeaderWord));
  return !isHeaded && (isUneven || hasSuffix || lines.some((line) => isKnownName(request, line)));
}

/** Counts lines before any is parsed, so that a table past the limit is refused quickly and in little memory. */
async function countLines(
  source: Source,
  request: TableRequest & Required<Pick<TableRequest, "limits">>,
  linesAbove: number,
): Promise<void> {
  let rows = -linesAbove;
  for await (const text of decode(source, request, undefined, true)) {
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) if (text[end - 1] !== "\n") rows++;
    checkRowCount(source.name, rows, request.limits);
  }
}

/** The one reader behind rosters, truth files, answers and bid logs. */

import { MAX_AGENTS, MAX_TABLE_BYTES } from "../core/limits.js";
import { cleanName } from "../core/roster.js";
import { counted, quoted } from "../core/text.js";
import { fileError, located } from "../disk/system-error.js";
import { Body } from "./body.js";
import { isDateLike, isDigits, nameDamage } from "./cells.js";
import { decodeHead } from "./decode.js";
import { headerKey, listHeading, placesOf, titleAbove } from "./header.js";
import { jsonFormOf, jsonRows } from "./json-rows.js";
import type { ReadOptions } from "./options.js";
import { forEachPart } from "./parts.js";
import { firstStep } from "./records.js";
import {
  type Column,
  filled,
  isBlank,
  isKnownName,
  type Row,
  type Rows,
  type TableNote,
  type TableRequest,
  tellNote,
  type Visit,
} from "./rows.js";
import { type Source, sourceName, withSource } from "./source.js";
import { textRows } from "./text-rows.js";

const LIMITS = { rows: MAX_AGENTS, noun: "agents", bytes: MAX_TABLE_BYTES };
const LETTER_A = "A".charCodeAt(0);
/** How Excel is told that digits are text. */
const AS_FORMULA = /^="(.*)"$/s;

/** A row's clean cells, in the order asked for. An optional column that is not there gives undefined. */
export type Cells = readonly [string, ...(string | undefined)[]];

export function readTable(
  path: string,
  request: TableRequest,
  visit: (cells: Cells, line: number) => void,
): Promise<void> {
  const { columns, limits = LIMITS } = request;
  for (const [rank, column] of columns.entries()) {
    const twin = columns.slice(0, rank).find(({ header }) => headerKey(header) === headerKey(column.header));
    if (!twin?.flag || !column.flag) continue;
    throw fileError(sourceName(path), undefined, `${twin.flag} and ${column.flag} must name different columns.`);
  }
  return forEachPart(path, {
    mostBytes: limits.bytes,
    passFile: (name, cause) => tellNote(request, { about: "skipped-file", name, cause }),
    read(source, given, { rank, count }) {
      const keys = [...given.keys()];
      const fixed = columns.map(({ header }) => given.get(keys[placesOf(keys, header)[0]]));
      const listen = (note: TableNote): void =>
        tellNote(request, note.about === "progress" ? { ...note, share: (rank + note.share) / count } : note);
      const part = { ...request, limits, listen, onNote: (text: string) => listen({ about: "assumption", text }) };
      const own = columns.map((column, index) =>
        fixed[index] === undefined ? column : { ...column, isOptional: true },
      );
      listen({ about: "file", name: source.name });
      if (fixed.every((value) => value === undefined)) return readPart(source, part, visit);
      return readPart(source, { ...part, columns: own, shortcut: undefined }, (cells, line) =>
        visit(cells.map((cell, index) => cell || (fixed[index] ?? cell)) as unknown as Cells, line),
      );
    },
  });
}

async function readPart(
  source: Source,
  request: TableRequest & Required<Pick<TableRequest, "limits">>,
  visit: (cells: Cells, line: number) => void,
): Promise<void> {
  const { name } = source;
  const { columns } = request;
  const rows = await openRows(source, request);
  const { header, sample } = rows;
  const firstLine = noteStart(name, rows, request);
  const listColumn = sample.find((row) => row.line >= firstLine)?.cells.findIndex((cell) => cell.trim() !== "") ?? 0;
  const indices = columns.map((column, rank) =>
    rows.isRecords ? rank : header ? columnIndex(name, header, column) : rank ? -1 : listColumn,
  );
  tellNote(request, { about: "table", rows, indices });
  const width = header?.cells.length ?? listColumn + 1;
  const cellOf = cellReader(name, rows, request);
  const take: Visit = (cells, line) => {
    if (cells.length > width && !isBlank(cells.slice(width))) {
      const cure = "Put quotes round a cell that holds a comma or semicolon.";
      throw fileError(name, line, `this row has more cells than the ${counted(width, "column")} of the table. ${cure}`);
    }
    const clean: (string | undefined)[] = [];
    for (let rank = 0; rank < indices.length; rank++) {
      const isMissing = indices[rank] < 0 || (rows.isRecords && cells[rank] === undefined);
      clean.push(isMissing ? undefined : cellOf(cells, line, indices[rank], columns[rank].holdsNames === true));
    }
    visit(clean as unknown as Cells, line);
  };
  if (rows.isRecords) return rows.forEach(take);
  const body = new Body(name, rows, indices.find((index) => index >= 0) ?? 0, request, take);
  const takeLine = header && rows.delimiter && request.shortcut?.({ width, delimiter: rows.delimiter, indices });
  await rows.forEach(
    header ? body.add : (cells, line) => line >= firstLine && body.add(cells, line),
    takeLine ? body.guarded(takeLine) : undefined,
  );
  body.finish();
}

/** Says what was passed over above the data, or that nothing was, and returns the first line that can be data. */
function noteStart(name: string, { header, sample }: Rows, request: TableRequest): number {
  const note = (line: number, text: string): void => request.onNote?.(located(name, line, text));
  const textOf = (row: Row): string => filled(row.cells).join(" ");
  const heading = header ?? listHeading(sample, request);
  if (!heading) {
    if (sample.length === 0) return 1;
    const first = textOf(sample[0]);
    if (!isKnownName(request, first))
      note(sample[0].line, `there is no header, so every line is a name, from ${quoted(first)}.`);
    return 1;
  }
  const title = header ? titleAbove(name, sample, header) : sample.filter((row) => row.line < heading.line);
  const skipped =
    title.length > 0 ? ` Passed over ${counted(title.length, "row")} above it, from ${quoted(textOf(title[0]))}.` : "";
  if (title.length > 0)
    tellNote(request, { about: "skipped-rows", cause: "a title above the header", rows: title.length });
  const cure = `If it is a name, put the header ${quoted(request.columns[0].header)} above it.`;
  const told = header
    ? `the header.${skipped}`
    : `${quoted(textOf(heading))} is taken as the header.${skipped} ${cure}`;
  if (skipped || !header) tellNote(request, { about: "skipped", text: located(name, heading.line, told) });
  return heading.line + 1;
}

function cellReader(
  name: string,
  rows: Rows,
  request: TableRequest,
): (cells: readonly string[], line: number, index: number, holdsNames: boolean) => string {
  const { literal, onNote } = request;
  let hasNotedDate = false;
  return (cells, line, index, holdsNames) => {
    const fault = rows.fault?.(line, index, holdsNames);
    if (fault) throw fileError(name, line, fault);
    let text = cleanName(cells[index] ?? "");
    const first = text.charCodeAt(0);
    // A spreadsheet's damage starts with a sign or a digit, or is a date such as Jan-24, or an error such as Err:502.
    const startsWithLetter = first >= LETTER_A;
    if (startsWithLetter && text[3] !== "-" && text[3] !== ":") return text;
    if (text[0] === "=" && !literal && !isKnownName(request, text)) text = AS_FORMULA.exec(text)?.[1].trim() ?? text;
    if (!holdsNames || isDigits(text)) return text;
    const damage = nameDamage(text, literal);
    if (damage && !isKnownName(request, text)) throw fileError(name, line, damage);
    if (!hasNotedDate && isDateLike(text) && !isKnownName(request, text)) {
      hasNotedDate = true;
      onNote?.(
        located(name, line, `${quoted(text)} looks like a date. Check that a spreadsheet has not made it from a name.`),
      );
    }
    return text;
  };
}

async function openRows(source: Source, request: TableRequest & Required<Pick<TableRequest, "limits">>): Promise<Rows> {
  const refuse = (cause: string): Error => fileError(source.name, undefined, cause);
  const magic = source.head.subarray(0, 4).toString("hex");
  if (magic === "504b0304") return (await import("./xlsx-rows.js")).xlsxRows(source, request);
  if (magic === "50415231" && source.head[4] === 0x15)
    return (await import("./parquet-rows.js")).parquetRows(source, request);
  if (magic === "d0cf11e0") throw refuse("it is an old xls file, or has a password. Save it as xlsx or CSV.");
  const start = decodeHead(source, request);
  const form = jsonFormOf(start);
  if (form) return jsonRows(source, request, form);
  if (/^\s*(<(\?xml|!doctype|html|table)|%PDF-|\{\\rtf|[[{]\s*["{[])/i.test(start))
    throw refuse(
      "it is a document or JSON, not a table. Save it as CSV, TSV, xlsx, Parquet, or JSON with an object for each row.",
    );
  return textRows(source, request);
}

function columnIndex(name: string, header: Row, column: Column): number {
  const [index = -1, second] = placesOf(header.cells, column.header);
  if (second === undefined) return index;
  throw fileError(name, header.line, `the header has ${quoted(column.header)} twice. Rename or remove one.`);
}

/** Whether a JSON file has an object for each row, with this column, and is not one object that means something else. */
export function isJsonTable(path: string, column: string, options: ReadOptions): Promise<boolean> {
  return withSource(path, async (source) => {
    const head = decodeHead(source, options);
    const fields = [...(/^\s*\{[^{[]*/.exec(head)?.[0].matchAll(/"([^"]{1,200})"\s*:/g) ?? [])].map(([, name]) => name);
    return jsonFormOf(head) === "array" || firstStep(fields, column) !== undefined;
  });
}

/** Every row of a text table or a workbook that has this column, with all its cells by their headers. */
export async function readRecords(
  source: Source,
  column: string,
  options: ReadOptions,
): Promise<{ value: Record<string, string>; line: number }[] | undefined> {
  const request = {
    ...options,
    columns: [{ header: column, flag: "--text-column" }],
    policy: { rows: "events" } as const,
    limits: LIMITS,
  };
  const rows = await openRows(source, request);
  const { header } = rows;
  if (!header || rows.isRecords || filled(header.cells).length < 2) return undefined;
  const records: { value: Record<string, string>; line: number }[] = [];
  await rows.forEach((cells, line) => {
    if (!isBlank(cells.slice(header.cells.length)))
      throw fileError(
        source.name,
        line,
        "this row has more cells than the header. Put quotes round a cell that holds a comma.",
      );
    if (!isBlank(cells))
      records.push({
        value: Object.fromEntries(header.cells.map((name, index) => [name.trim(), (cells[index] ?? "").trim()])),
        line,
      });
  });
  return records;
}
